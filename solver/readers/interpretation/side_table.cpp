// A matrix or a list of pairs often comes with a table of its sites, for their opening costs, or
// of its clients, for their weights. Rows are matched by name, or by order where names are lacking.
#include <fmt/core.h>

#include <unordered_map>
#include <unordered_set>

#include "solver/readers/interpretation/table_readers.hpp"
#include "solver/readers/tables/cell_numbers.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

struct Join {
  std::vector<std::size_t> rows;        // of each member of the matrix
  std::vector<std::size_t> other_rows;  // that the matrix does not mention
  std::optional<std::size_t> key;
};

Join join_by_name(const Sheet& sheet, const std::vector<std::string>& names, std::size_t key,
                  const std::string& noun) {
  const std::unordered_set<std::string> wanted(names.begin(), names.end());
  std::unordered_map<std::string, std::size_t> row_of;
  Join join{.key = key};
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const std::string name = sheet.text(row, key);
    if (!row_of.emplace(name, row).second) sheet.fail(row, key, quote(name) + " is listed twice");
    if (!wanted.contains(name)) join.other_rows.push_back(row);
  }
  for (const std::string& name : names) {
    const auto found = row_of.find(name);
    if (found == row_of.end())
      sheet.fail_at_top(fmt::format("no row for the {} {}", noun, quote(name)));
    join.rows.push_back(found->second);
  }
  return join;
}

// `names` is filled from the table if the matrix has none.
Join join_rows(const Sheet& sheet, std::vector<std::string>& names, std::size_t count,
               std::optional<std::size_t> values, const std::string& noun) {
  if (const std::optional<std::size_t> key = match_names(sheet, names, values).column) {
    return join_by_name(sheet, names, *key, noun);
  }
  if (!names.empty() && sheet.columns() > 1) {
    sheet.fail_at_top(fmt::format("no column names the {}s, such as {}", noun, quote(names[0])));
  }
  if (sheet.rows() != count) {
    sheet.fail_at_top(fmt::format("{} for the {} of the matrix", counted(sheet.rows(), "row"),
                                  counted(count, noun)));
  }
  Join join{.rows = all_positions(count)};
  for (std::size_t column = 0; column < sheet.columns() && names.empty(); ++column) {
    if (sheet.is_numeric(column) || sheet.is_empty(column)) continue;
    names = sheet.column_texts(column);
    join.key = column;
  }
  sheet.job().note(fmt::format("the {}s are matched with the matrix by their order", noun));
  return join;
}

// Without a telling heading, the last column of a table of one or two.
std::vector<std::size_t> value_candidates(const Sheet& sheet, std::initializer_list<Role> roles) {
  const std::vector<std::size_t> headed = sheet.columns_with(roles);
  const std::size_t last = sheet.columns() - 1;
  const bool evident =
      last <= 1 && sheet.is_numeric(last) && sheet.heading(last).role == Role::unknown;
  return headed.empty() && evident ? std::vector{last} : headed;
}

void record_join(const Sheet& sheet, const Join& join, const std::string& noun,
                 std::optional<std::size_t> values, const std::string& role) {
  std::vector<std::string> roles(sheet.columns(), "ignored");
  if (join.key) roles[*join.key] = noun;
  if (values) roles[*values] = role;
  sheet.job().record_columns(sheet.heading_texts(), roles);
}

// `given` is the value of any flag that makes the question moot.
void warn_of_unread_numbers(const Sheet& sheet, const Join& join, const std::string& flag,
                            const std::string& given) {
  for (std::size_t column = 0; column < sheet.columns() && given.empty(); ++column) {
    const bool unknown = sheet.heading(column).role == Role::unknown && column != join.key;
    if (!unknown || !sheet.is_numeric(column)) continue;
    return sheet.job().warn(
        fmt::format("the numbers in {} are not used", sheet.describe_column(column)),
        {{"those", {{flag, sheet.column_list({column})}}}, {"none", {{flag, "none"}}}});
  }
}

// A table of sites may say which are open already. That is for the user to confirm.
void warn_of_unused_states(const Sheet& sheet) {
  const ReadOptions& options = sheet.job().options;
  if (!options.open.empty() || !options.closed.empty()) return;
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    if (!is_one_of(plain_letters(sheet.heading(column).text), {"open", "closed", "existing"}))
      continue;
    sheet.job().warn(sheet.describe_column(column) + " is not used; --open and --closed fix sites");
  }
}

}  // namespace

void join_site_table(const Sheet& sheet, Draft& draft) {
  const std::optional<std::size_t> costs =
      sheet.pick_column(value_candidates(sheet, {Role::opening_cost, Role::cost}),
                        "the opening cost", "--cost-column", sheet.job().options.cost_column);
  if (!costs && draft.data.opening_costs.empty() && !sheet.job().options.needs_no_opening_costs() &&
      sheet.job().options.cost_column != "none") {
    sheet.fail_at_top(
        "no column of opening costs; name it with --cost-column, or give --opening-cost X");
  }
  const Join join = join_rows(sheet, draft.data.site_names, draft.sites, costs, "site");
  if (costs)
    draft.data.opening_costs = read_number_column(sheet, *costs, join.rows, Quantity::cost);
  if (const std::vector<std::size_t> limits = sheet.columns_with({Role::capacity});
      !limits.empty()) {
    draft.capacities.limits = read_capacities(sheet, join.rows, {limits.front()});
  }
  warn_of_unused_states(sheet);
  if (!costs)
    warn_of_unread_numbers(sheet, join, "--cost-column",
                           sheet.job().options.cost_column + sheet.job().options.opening_cost);
  if (join.key && !join.other_rows.empty()) {
    sheet.job().warn(fmt::format("left out {} without connection costs, such as {}",
                                 counted(join.other_rows.size(), "site"),
                                 quote(sheet.cell(join.other_rows[0], *join.key))));
  }
  record_join(sheet, join, "site", costs, "opening cost");
}

void join_client_table(const Sheet& sheet, Draft& draft) {
  const std::optional<std::size_t> weights =
      sheet.pick_column(value_candidates(sheet, {Role::weight}), "the weight", "--weight-column",
                        sheet.job().options.weight_column);
  InstanceData& data = draft.data;
  Join join = join_rows(sheet, data.client_names, draft.clients, weights, "client");
  // A client that no pair mentions still has to be served, and cannot be.
  draft.clients += join.other_rows.size();
  sheet.job().require_room(draft.sites, draft.clients);
  if (join.key && !join.other_rows.empty()) {
    sheet.job().warn(fmt::format("no site can serve {} without connection costs, such as {}",
                                 counted(join.other_rows.size(), "client"),
                                 quote(sheet.cell(join.other_rows[0], *join.key))));
  }
  for (const std::size_t row : join.other_rows) {
    join.rows.push_back(row);
    data.client_names.push_back(sheet.text(row, join.key.value_or(0)));
    for (std::size_t site = 0; site < draft.sites; ++site) data.matrix.push_missing();
    if (!data.weights.empty()) data.weights.push_decimal(1);
  }
  if (weights) data.weights = read_number_column(sheet, *weights, join.rows, Quantity::weight);
  if (!weights)
    warn_of_unread_numbers(sheet, join, "--weight-column", sheet.job().options.weight_column);
  record_join(sheet, join, "client", weights, "weight");
}

}  // namespace eufl::readers
