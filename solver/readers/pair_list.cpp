// One row for each allowed pair: site, client, cost, as routing engines export it. Sites and
// clients are numbered in order of first appearance, and a pair that is not listed is forbidden.
#include <fmt/core.h>

#include <cstdint>
#include <limits>
#include <unordered_map>

#include "solver/readers/cell_numbers.hpp"
#include "solver/readers/formats.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

struct PairColumns {
  std::size_t site = 0;
  std::size_t client = 1;
  std::size_t cost = 2;
};

// The distinct names of one column.
struct Members {
  std::vector<std::string> names;
  std::vector<std::size_t> first_row;
  std::vector<std::size_t> of_row;
};

// Of "origin_id" and "origin_name", the one that tells its members apart.
std::optional<std::size_t> member_column(const Sheet& sheet, Role role) {
  const std::vector<std::size_t> columns = sheet.columns_with({role});
  for (const std::size_t column : columns) {
    const std::string letters = plain_letters(sheet.heading(column).text);
    if (letters.ends_with("id") || letters.ends_with("index")) return column;
  }
  return columns.empty() ? std::nullopt : std::optional(columns.front());
}

// A column called "cost" beats distances and durations; an edge list calls its cost a weight.
std::vector<std::size_t> cost_candidates(const Sheet& sheet) {
  for (const Role role : {Role::cost, Role::distance, Role::weight}) {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < sheet.columns(); ++column) {
      const Heading& heading = sheet.heading(column);
      if (heading.role == role && (heading.exact || sheet.is_numeric(column))) {
        columns.push_back(column);
      }
    }
    if (!columns.empty()) return columns;
  }
  return {};
}

PairColumns choose_pair_columns(const Sheet& sheet) {
  const std::string& list = sheet.job().options.columns;
  if (!list.empty()) {
    const std::vector<std::size_t> picked = sheet.choices().select_distinct("--columns", list);
    if (picked.size() != 3) sheet.fail_at_top("for a list of pairs, --columns is SITE,CLIENT,COST");
    return {picked[0], picked[1], picked[2]};
  }
  const std::optional<std::size_t> site = member_column(sheet, Role::site);
  const std::optional<std::size_t> client = member_column(sheet, Role::client);
  const std::optional<std::size_t> cost =
      sheet.pick_column(cost_candidates(sheet), "the cost", "--columns SITE,CLIENT,COST", "");
  if (site && client && cost) return {*site, *client, *cost};
  if (sheet.columns() == 3 && site && client) return {*site, *client, 3 - *site - *client};
  if (sheet.columns() != 3 || cost.value_or(2) != 2) {
    sheet.fail_at_top(
        "cannot tell the site, the client and the cost apart; give --columns "
        "SITE,CLIENT,COST");
  }
  if (sheet.has_header() && !site && !client && sheet.job().options.format != "pairs") {
    sheet.job().warn("read as a list of site, client and cost, though the headings do not say so");
  }
  return site == 1 || client == 0 ? PairColumns{1, 0, 2} : PairColumns{};
}

Members read_members(const Sheet& sheet, std::size_t column) {
  Members members;
  std::unordered_map<std::string_view, std::size_t> known;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.cell(row, column).empty())
      sheet.fail(row, column, "the cell is empty; expected a name");
    const auto [entry, is_new] = known.try_emplace(sheet.cell(row, column), known.size());
    members.of_row.push_back(entry->second);
    if (!is_new) continue;
    members.names.push_back(sheet.text(row, column));
    members.first_row.push_back(row);
  }
  return members;
}

// Accented Latin letters all become one, whether the accent is a character of its own or not, and
// full-width letters become plain ones.
std::string similarity_key(std::string_view name) {
  if (is_number(name)) return fmt::format("{}", estimate_number(name, DecimalMark::point));
  std::string key;
  while (!name.empty()) {
    const std::string_view letter =
        name.substr(0, std::max<std::size_t>(1, utf8_character_length(name)));
    name.remove_prefix(letter.size());
    if (letter >= "\u0300" && letter <= "\u036F" && !key.empty()) {
      key.back() = 'q';
    } else if (letter >= "\u00C0" && letter <= "\u024F") {
      key += 'q';
    } else if (letter >= "\uFF01" && letter <= "\uFF5E") {
      key += static_cast<char>((letter[1] == '\xBC' ? 0x20 : 0x60) + (letter[2] & 0x3F));
    } else {
      key += letter;
    }
  }
  return plain_letters(key);
}

// "Leeds" and "leeds", or "1" and "1.0", stay two places, which is seldom meant.
void warn_of_similar_names(const Sheet& sheet, const Members& members) {
  std::unordered_map<std::string, const std::string*> known;
  for (const std::string& name : members.names) {
    const auto [entry, is_new] = known.try_emplace(similarity_key(name), &name);
    if (is_new) continue;
    return sheet.job().warn(
        fmt::format("{} and {} are read as different names", quote(*entry->second), quote(name)));
  }
}

bool same_entry(const NumberArray& numbers, std::size_t first, std::size_t second) {
  if (numbers.is_missing(first) || numbers.is_missing(second)) {
    return numbers.is_missing(first) == numbers.is_missing(second);
  }
  return numbers.exact(first) == numbers.exact(second);
}

// A value of each site or client, written on one of its rows or repeated on several.
NumberArray read_member_values(const Sheet& sheet, std::size_t column, const Members& members,
                               Quantity quantity) {
  CellNumbers reader(sheet, {column});
  NumberArray values;
  std::vector<std::optional<std::size_t>> position(members.names.size());
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.cell(row, column).empty()) continue;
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

NumberArray read_pair_costs(const Sheet& sheet, std::size_t column, const Members& sites,
                            const Members& clients) {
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

}  // namespace

bool is_pair_list(const Sheet& sheet) {
  const Job& job = sheet.job();
  if (job.purpose == Purpose::clients || !job.options.metric.empty()) return false;
  const bool has_sites = !sheet.columns_with({Role::site}).empty();
  const bool has_clients = !sheet.columns_with({Role::client}).empty();
  const bool has_costs = !cost_candidates(sheet).empty();
  const auto headed_once = [&](Role role) { return sheet.columns_with({role}).size() == 1; };
  if (headed_once(Role::x) || headed_once(Role::latitude)) return false;
  if (has_sites && has_clients) {
    // The headings "site", "client 1", "client 2" are those of a matrix.
    const Heading& client = sheet.heading(sheet.columns_with({Role::client}).front());
    const Heading& site = sheet.heading(sheet.columns_with({Role::site}).front());
    const bool numbered = !client.series.empty() || !site.series.empty();
    const bool several = sheet.columns_with({Role::site, Role::client}).size() > 4;
    if (!numbered && !several &&
        (has_costs || headed_once(Role::site) == headed_once(Role::client))) {
      return true;
    }
  }
  const bool two_names = sheet.columns() == 3 && !sheet.is_numeric(0) && !sheet.is_numeric(1);
  return two_names && sheet.is_numeric(2) && !sheet.is_empty(0) && !sheet.is_empty(1);
}

Draft read_pair_list(const Sheet& sheet) {
  const Job& job = sheet.job();
  job.refuse(job.options.metric, "--metric", "a list of pairs");
  job.refuse(job.options.rows, "--rows", "a list of pairs");
  job.refuse(job.options.name_column, "--name-column", "a list of pairs");
  const PairColumns columns = choose_pair_columns(sheet);
  std::vector<std::string> roles(sheet.columns(), "ignored");
  roles[columns.site] = "site";
  roles[columns.client] = "client";
  roles[columns.cost] = "connection cost";

  Members sites = read_members(sheet, columns.site);
  Members clients = read_members(sheet, columns.client);
  Draft draft{.sites = sites.names.size(), .clients = clients.names.size()};
  job.require_size(draft.sites, draft.clients);
  draft.data.matrix = read_pair_costs(sheet, columns.cost, sites, clients);

  const auto further_column = [&](Role role, const std::string& what, const std::string& flag,
                                  const std::string& value) {
    std::vector<std::size_t> candidates = sheet.columns_with({role});
    std::erase_if(candidates, [&](std::size_t column) { return roles[column] != "ignored"; });
    const std::optional<std::size_t> column =
        sheet.pick_column(candidates, "the " + what, flag, value);
    if (column && roles[*column] != "ignored") {
      sheet.fail_at_top(fmt::format("{} names the {}, but {} is the {}", flag, what,
                                    sheet.describe_column(*column), roles[*column]));
    }
    if (column) roles[*column] = what;
    return column;
  };
  if (job.options.sites.empty()) {
    if (const auto column = further_column(Role::opening_cost, "opening cost", "--cost-column",
                                           job.options.cost_column)) {
      draft.data.opening_costs = read_member_values(sheet, *column, sites, Quantity::cost);
    }
  }
  if (job.options.clients.empty()) {
    if (const auto column =
            further_column(Role::weight, "weight", "--weight-column", job.options.weight_column)) {
      draft.data.weights = read_member_values(sheet, *column, clients, Quantity::weight);
    }
  }
  job.record_columns(sheet.heading_texts(), roles);
  warn_of_similar_names(sheet, sites);
  warn_of_similar_names(sheet, clients);
  draft.data.site_names = std::move(sites.names);
  draft.data.client_names = std::move(clients.names);
  return draft;
}

}  // namespace eufl::readers
