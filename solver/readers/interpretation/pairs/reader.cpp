// One row for each allowed pair: site, client, cost, as routing engines export it. Sites and
// clients are numbered in order of first appearance, and a pair that is not listed is forbidden.
#include <fmt/core.h>

#include <cstdint>
#include <limits>

#include "solver/readers/interpretation/pairs/members.hpp"
#include "solver/readers/interpretation/pairs/similar_names.hpp"
#include "solver/readers/interpretation/table_readers.hpp"
#include "solver/readers/tables/cell_numbers.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

// One of the two columns of names.
struct End : Members {
  std::size_t column;
  std::vector<std::string> names;
};

End read_end(const Sheet& sheet, std::size_t column) {
  End end{members_of(sheet, column, sheet.rows()), column};
  for (const std::size_t row : end.first_row) {
    if (sheet.cell(row, column).empty())
      sheet.fail(row, column, "the cell is empty; expected a name");
    end.names.push_back(sheet.text(row, column));
  }
  return end;
}

// Whether the column has one value for each member, though some member has several rows.
bool belongs_to(const Sheet& sheet, std::size_t column, const End& end) {
  std::vector<std::string_view> values(end.count());
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const std::string_view cell = sheet.cell(row, column);
    std::string_view& value = values[end.of_row[row]];
    if (value.empty()) value = cell;
    if (!cell.empty() && cell != value) return false;
  }
  return end.count() < sheet.rows();
}

bool same_entry(const NumberArray& numbers, std::size_t first, std::size_t second) {
  if (numbers.is_missing(first) || numbers.is_missing(second)) {
    return numbers.is_missing(first) == numbers.is_missing(second);
  }
  return numbers.exact(first) == numbers.exact(second);
}

// A value of each site or client, written on one of its rows or repeated on several.
NumberArray read_member_values(const Sheet& sheet, std::size_t column, const End& members,
                               Quantity quantity) {
  CellNumbers reader(sheet, {column});
  NumberArray values;
  std::vector<std::optional<std::size_t>> position(members.names.size());
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (lacks_value(sheet.cell(row, column))) continue;
    reader.push(values, row, column, quantity);
    std::optional<std::size_t>& first = position[members.of_row[row]];
    if (first && !same_entry(values, *first, values.size() - 1)) {
      sheet.fail(
          row, column,
          "an earlier row gives " + quote(members.names[members.of_row[row]]) + " another value");
    }
    first = values.size() - 1;
  }
  NumberArray result;
  for (std::size_t member = 0; member < position.size(); ++member) {
    const std::optional<std::size_t> found = position[member];
    if (!found) {
      sheet.fail(members.first_row[member], column, "no value for " + quote(members.names[member]));
    }
    result.push_copy(values, *found);
  }
  return result;
}

NumberArray read_pair_costs(const Sheet& sheet, std::size_t column, const End& sites,
                            const End& clients) {
  constexpr std::uint32_t kUnlisted = std::numeric_limits<std::uint32_t>::max();
  std::vector<std::uint32_t> row_of_pair(sites.names.size() * clients.names.size(), kUnlisted);
  CellNumbers reader(sheet, {column});
  NumberArray costs;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.written_cells(row) <= column) sheet.fail(row, column, "the row ends early");
    reader.push_cost_or_missing(costs, row, column);
    std::uint32_t& known =
        row_of_pair[clients.of_row[row] * sites.names.size() + sites.of_row[row]];
    if (known != kUnlisted && !same_entry(costs, known, row)) {
      sheet.fail(row, column,
                 fmt::format("row {} gives the pair {}, {} another cost", sheet.line_of(known),
                             quote(sites.names[sites.of_row[row]]),
                             quote(clients.names[clients.of_row[row]])));
    }
    known = static_cast<std::uint32_t>(row);
  }
  NumberArray matrix;
  matrix.reserve(row_of_pair.size());
  for (const std::uint32_t row : row_of_pair) {
    row == kUnlisted ? matrix.push_missing() : matrix.push_copy(costs, row);
  }
  return matrix;
}

class PairReader {
 public:
  explicit PairReader(const Sheet& sheet)
      : sheet_(sheet),
        job_(sheet.job()),
        picked_(sheet.choices().select_distinct("--columns", job_.options.columns)),
        roles_(sheet.columns(), "ignored") {}

  Draft read(const Companions& companions) {
    job_.refuse(job_.options.metric, "--metric", "a list of pairs");
    job_.refuse(job_.options.name_column, "--name-column", "a list of pairs");
    read_ends();
    const std::size_t cost = picked_.empty() ? find_cost_column() : picked_[2];
    roles_[cost] = "connection cost";
    const ReadOptions& options = job_.options;
    const auto prices = further_column(Role::opening_cost, "opening cost", "--cost-column",
                                       options.sites.empty() ? options.cost_column : "none");
    const auto weights = further_column(Role::weight, "weight", "--weight-column",
                                        options.clients.empty() ? options.weight_column : "none");
    if (!first_side_is_sites(sides(cost, prices, weights), companions, job_)) {
      std::swap(sites_, clients_);
    }

    Draft draft{.sites = sites_.count(), .clients = clients_.count()};
    InstanceData& data = draft.data;
    job_.require_room(draft.sites, draft.clients);
    data.matrix = read_pair_costs(sheet_, cost, sites_, clients_);
    if (prices) data.opening_costs = read_member_values(sheet_, *prices, sites_, Quantity::cost);
    if (weights) data.weights = read_member_values(sheet_, *weights, clients_, Quantity::weight);
    if (const std::vector<std::size_t> limits = free_columns({Role::capacity}); !limits.empty()) {
      draft.capacities.limits = read_capacities(sheet_, sites_.first_row, {limits.front()});
    }
    if (!weights) warn_of_unused_numbers();
    roles_[sites_.column] = "site";
    roles_[clients_.column] = "client";
    job_.record_columns(sheet_.heading_texts(), roles_);
    warn_of_similar_names(sites_.names, job_);
    warn_of_similar_names(clients_.names, job_);
    data.site_names = std::move(sites_.names);
    data.client_names = std::move(clients_.names);
    return draft;
  }

 private:
  void read_ends() {
    const std::optional<MemberColumns> members = find_member_columns(sheet_, picked_);
    if (!members) {
      sheet_.fail_at_top(picked_.empty() ? "cannot tell the site, the client and the cost apart; "
                                           "give --columns SITE,CLIENT,COST"
                                         : "for a list of pairs, --columns is SITE,CLIENT,COST");
    }
    sites_ = read_end(sheet_, members->first);
    clients_ = read_end(sheet_, members->second);
    roles_[sites_.column] = "site";
    roles_[clients_.column] = "client";
    if (job_.options.rows.empty()) return;
    // The flag is about the origins, or else about the column on the left.
    const auto rank = [&](const End& end) {
      const Heading& heading = sheet_.heading(end.column);
      return std::pair(heading.is_direction ? -leaning_to_site(heading) : 0, end.column);
    };
    if (rank(clients_) < rank(sites_)) std::swap(sites_, clients_);
  }

  std::vector<std::size_t> free_columns(std::initializer_list<Role> roles) const {
    std::vector<std::size_t> columns = sheet_.columns_with(roles);
    std::erase_if(columns, [&](std::size_t column) { return roles_[column] != "ignored"; });
    return columns;
  }

  bool belongs_to_one_end(std::size_t column) const {
    return belongs_to(sheet_, column, sites_) != belongs_to(sheet_, column, clients_);
  }

  // A column called "cost" beats distances and durations; an edge list calls its cost a weight.
  int rank_as_cost(std::size_t column) const {
    const Heading& heading = sheet_.heading(column);
    if (roles_[column] != "ignored") return 0;
    if (!sheet_.is_numeric(column) && !heading.exact) return sheet_.columns() == 3;
    if (heading.role == Role::cost) return 4;
    if (heading.role == Role::distance) return 3;
    if (heading.role == Role::weight) return 2;
    const bool index = sheet_.has_header() && heading.text.empty();
    return sheet_.columns() == 3 || (heading.role == Role::unknown && !index);
  }

  // The best by heading. If that is the same for all pairs of a member, the others are rivals.
  std::size_t find_cost_column() const {
    int best = 1;
    for (std::size_t column = 0; column < sheet_.columns(); ++column) {
      best = std::max(best, rank_as_cost(column));
    }
    std::vector<std::size_t> leaders;
    std::vector<std::size_t> varying;
    for (std::size_t column = 0; column < sheet_.columns(); ++column) {
      if (rank_as_cost(column) == best) leaders.push_back(column);
      if (rank_as_cost(column) > 0 && !belongs_to_one_end(column)) varying.push_back(column);
    }
    if (leaders.size() == 1 && varying.empty()) return leaders.front();
    std::vector<std::size_t> candidates;
    std::set_intersection(leaders.begin(), leaders.end(), varying.begin(), varying.end(),
                          std::back_inserter(candidates));
    if (candidates.empty()) candidates = varying.empty() ? leaders : varying;
    if (candidates.size() == 1) return candidates.front();
    if (candidates.empty())
      sheet_.fail_at_top("no column holds costs; give --columns SITE,CLIENT,COST");
    std::vector<Advice> choices;
    choices.reserve(candidates.size());
    for (const std::size_t column : candidates) {
      choices.push_back(
          {sheet_.describe_column(column),
           {{"--columns", sheet_.column_list({sites_.column, clients_.column, column})}}});
    }
    if (job_.options.rows.empty() && !stated_by_headings()) {
      for (const std::size_t column : candidates) {
        choices.push_back(
            {fmt::format("{}, with the sites in {}", sheet_.describe_column(column),
                         sheet_.describe_column(clients_.column)),
             {{"--columns", sheet_.column_list({clients_.column, sites_.column, column})}}});
      }
    }
    job_.ask(sheet_.describe_columns(candidates) + " could each be the cost", choices,
             sheet_.top_line());
  }

  std::optional<std::size_t> further_column(Role role, const std::string& what,
                                            const std::string& flag, const std::string& value) {
    std::vector<std::size_t> candidates = free_columns({role});
    if (role == Role::opening_cost && candidates.empty() && job_.options.opening_cost.empty()) {
      candidates = free_columns({Role::cost});
      std::erase_if(candidates, [&](std::size_t column) { return !belongs_to_one_end(column); });
    }
    const std::optional<std::size_t> column =
        sheet_.pick_column(candidates, "the " + what, flag, value);
    if (column && roles_[*column] != "ignored") {
      sheet_.fail_at_top(fmt::format("{} names the {}, but {} is the {}", flag, what,
                                     sheet_.describe_column(*column), roles_[*column]));
    }
    if (column) roles_[*column] = what;
    return column;
  }

  bool stated_by_headings() const {
    const int site = leaning_to_site(sheet_.heading(sites_.column));
    const int client = leaning_to_site(sheet_.heading(clients_.column));
    return site > client && (site == 2 || client == -2);
  }

  Sides sides(std::size_t cost, std::optional<std::size_t> prices,
              std::optional<std::size_t> weights) const {
    Sides sides{.first = {sites_.count(), sites_.names},
                .second = {clients_.count(), clients_.names},
                .first_title = "the names in " + sheet_.describe_column(sites_.column),
                .customary = Role::site,
                .costs_nothing_to_itself = true};
    if (!picked_.empty() || stated_by_headings()) {
      sides.stated = Role::site;
    } else if (prices && belongs_to_one_end(*prices)) {
      sides.stated = belongs_to(sheet_, *prices, sites_) ? Role::site : Role::client;
    } else if (weights && belongs_to_one_end(*weights)) {
      sides.stated = belongs_to(sheet_, *weights, sites_) ? Role::client : Role::site;
    }
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      if (sheet_.cell(row, sites_.column) != sheet_.cell(row, clients_.column)) continue;
      if (sheet_.estimate(row, cost) != 0) sides.costs_nothing_to_itself = false;
    }
    return sides;
  }

  // A number for each client may be its weight, under a heading that we do not know.
  void warn_of_unused_numbers() const {
    if (!job_.options.weight_column.empty() || !job_.options.clients.empty()) return;
    for (std::size_t column = 0; column < sheet_.columns(); ++column) {
      const bool unknown =
          roles_[column] == "ignored" && sheet_.heading(column).role == Role::unknown;
      if (!unknown || !sheet_.is_numeric(column) || !belongs_to(sheet_, column, clients_) ||
          belongs_to(sheet_, column, sites_))
        continue;
      return job_.warn(fmt::format("each client has a number in {}, which is not used",
                                   sheet_.describe_column(column)),
                       {{"weights", {{"--weight-column", sheet_.column_list({column})}}},
                        {"none", {{"--weight-column", "none"}}}});
    }
  }

  const Sheet& sheet_;
  const Job& job_;
  std::vector<std::size_t> picked_;
  std::vector<std::string> roles_;
  End sites_{};  // until the sides are settled, those that custom takes for the sites
  End clients_{};
};

}  // namespace

Draft read_pair_list(const Sheet& sheet, const Companions& companions) {
  return PairReader(sheet).read(companions);
}

}  // namespace eufl::readers
