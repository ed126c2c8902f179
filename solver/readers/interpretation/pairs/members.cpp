#include "solver/readers/interpretation/pairs/members.hpp"

#include <cmath>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "solver/readers/decoding/number_text.hpp"

namespace eufl::readers {
namespace {

constexpr std::size_t kLeadingRows = 2000;

// Of "origin_id" and "origin_name", the one that tells its members apart.
std::optional<std::size_t> headed_member(const Sheet& sheet, Role role) {
  const std::vector<std::size_t> columns = sheet.columns_with({role});
  for (const std::size_t column : columns) {
    if (sheet.heading(column).is_key) return column;
  }
  return columns.empty() ? std::nullopt : std::optional(columns.front());
}

bool is_member_heading(const Heading& heading) {
  return heading.role == Role::site || heading.role == Role::client;
}

bool may_name_members(const Sheet& sheet, std::size_t column) {
  const Role role = sheet.heading(column).role;
  if (role >= Role::x && role <= Role::distance && role != Role::weight) return false;
  if (!sheet.is_numeric(column)) return !sheet.cell(0, column).empty();
  if (role == Role::identifier || is_member_heading(sheet.heading(column))) return true;
  const std::set<std::string_view> values = sheet.sampled_values(column);
  return std::all_of(values.begin(), values.end(), [](std::string_view value) {
    const double number = estimate_number(value, DecimalMark::point);
    return number >= 0 && number == std::floor(number);
  });
}

// Among the leading rows. A list may repeat a few of its pairs.
bool lists_each_pair_once(const Members& first, const Members& second) {
  const std::size_t rows = first.of_row.size();
  std::unordered_set<std::size_t> pairs;
  for (std::size_t row = 0; row < rows; ++row) {
    pairs.insert(first.of_row[row] * second.count() + second.of_row[row]);
    if (row - pairs.size() + 1 > rows / 50) return false;
  }
  return true;
}

// Listed member by member, in one block or two.
bool is_grouped(const Members& members) {
  const std::vector<std::size_t>& of_row = members.of_row;
  const std::size_t runs = std::inner_product(of_row.begin() + 1, of_row.end(), of_row.begin(),
                                              std::size_t{1}, std::plus<>(), std::not_equal_to<>());
  return 3 * runs <= 2 * of_row.size() && runs <= 2 * members.count();
}

// The pair of columns that forms a product, or else a sparse list of names. It prefers telling
// headings, then text.
std::optional<MemberColumns> find_product(const Sheet& sheet) {
  constexpr std::size_t kMostColumns = 30;
  constexpr std::size_t kMostCandidates = 8;
  std::vector<std::size_t> candidates;
  for (std::size_t column = 0; column < sheet.columns() && sheet.columns() <= kMostColumns;
       ++column) {
    if (may_name_members(sheet, column)) candidates.push_back(column);
  }
  const auto rank = [&](std::size_t column) {
    const Heading& heading = sheet.heading(column);
    return is_member_heading(heading)     ? 0
           : !sheet.is_numeric(column)    ? 1
           : heading.role != Role::weight ? 2
                                          : 3;
  };
  std::stable_sort(candidates.begin(), candidates.end(),
                   [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); });
  candidates.resize(std::min(candidates.size(), kMostCandidates));
  for (const bool sparse : {false, true}) {
    for (std::size_t later = 1; later < candidates.size(); ++later) {
      for (std::size_t earlier = 0; earlier < later; ++earlier) {
        const auto [left, right] = std::minmax(candidates[earlier], candidates[later]);
        const bool found = sparse ? !sheet.is_numeric(left) && !sheet.is_numeric(right) &&
                                        form_sparse_list(sheet, left, right)
                                  : form_product(sheet, left, right);
        if (found) return MemberColumns{left, right};
      }
    }
  }
  return std::nullopt;
}

// Of three columns, those that are not the cost.
MemberColumns all_but_the_cost(const Sheet& sheet) {
  const auto likeness = [&](std::size_t column) {
    const Heading& heading = sheet.heading(column);
    if (heading.role == Role::cost || heading.role == Role::distance) return 3;
    if (!sheet.is_numeric(column) || is_member_heading(heading)) return 0;
    return may_name_members(sheet, column) ? 1 : 2;
  };
  std::size_t cost = 2;
  for (const std::size_t column : {1U, 0U}) {
    if (likeness(column) > likeness(cost)) cost = column;
  }
  return {cost == 0 ? 1U : 0U, cost == 2 ? 1U : 2U};
}

}  // namespace

int leaning_to_site(const Heading& heading) {
  if (!is_member_heading(heading)) return 0;
  return (heading.role == Role::site ? 1 : -1) * (heading.is_direction ? 1 : 2);
}

Members members_of(const Sheet& sheet, std::size_t column, std::size_t rows, std::size_t most) {
  Members members;
  std::unordered_map<std::string_view, std::size_t> known;
  for (std::size_t row = 0; row < std::min(rows, sheet.rows()) && known.size() <= most; ++row) {
    sheet.job().step();
    const auto [entry, is_new] = known.try_emplace(sheet.cell(row, column), known.size());
    members.of_row.push_back(entry->second);
    if (is_new) members.first_row.push_back(row);
  }
  return members;
}

bool form_product(const Sheet& sheet, std::size_t first, std::size_t second) {
  const std::size_t rows = sheet.rows();
  if (rows < 4 || !may_name_members(sheet, first) || !may_name_members(sheet, second)) return false;
  const Members left = members_of(sheet, first, kLeadingRows);
  const Members right = members_of(sheet, second, kLeadingRows);
  // Two columns of categories in a short table may pair off by chance.
  const bool orderly = rows >= 12 || is_grouped(left) || is_grouped(right) ||
                       (rows >= 6 && left.count() * right.count() == rows);
  if (!orderly || !lists_each_pair_once(left, right)) return false;
  // One of the two has few members, and a column with many is given up at once.
  const auto few = static_cast<std::size_t>(std::sqrt(2.0 * static_cast<double>(rows)));
  std::size_t fewer = members_of(sheet, first, rows, few).count();
  if (fewer > few) {
    std::swap(first, second);
    fewer = members_of(sheet, first, rows, few).count();
  }
  if (fewer > few || fewer < 2) return false;
  const std::size_t most = std::min((2 * rows - 1) / fewer, 3 * rows / 4);
  const std::size_t others = members_of(sheet, second, rows, most).count();
  return others >= 2 && others <= most;
}

bool form_sparse_list(const Sheet& sheet, std::size_t first, std::size_t second) {
  if (!may_name_members(sheet, first) || !may_name_members(sheet, second)) return false;
  const Members left = members_of(sheet, first, kLeadingRows);
  const Members right = members_of(sheet, second, kLeadingRows);
  const std::size_t rows = left.of_row.size();
  return rows >= 4 && std::max(left.count(), right.count()) < rows &&
         (is_grouped(left) || is_grouped(right)) && lists_each_pair_once(left, right);
}

std::optional<MemberColumns> find_member_columns(const Sheet& sheet,
                                                 const std::vector<std::size_t>& picked) {
  if (!picked.empty()) {
    if (picked.size() != 3) return std::nullopt;
    const bool headed =
        is_member_heading(sheet.heading(picked[0])) && is_member_heading(sheet.heading(picked[1]));
    return MemberColumns{picked[0], picked[1], headed};
  }
  if (sheet.columns() < 3) return std::nullopt;
  const std::optional<std::size_t> site = headed_member(sheet, Role::site);
  const std::optional<std::size_t> client = headed_member(sheet, Role::client);
  if (site && client) return MemberColumns{*site, *client, true};
  std::optional<MemberColumns> found = find_product(sheet);
  if (!found && sheet.columns() == 3) found = all_but_the_cost(sheet);
  if (found && leaning_to_site(sheet.heading(found->second)) >
                   leaning_to_site(sheet.heading(found->first))) {
    std::swap(found->first, found->second);
  }
  return found;
}

}  // namespace eufl::readers
