// The evidence that a table is a list of pairs.
#include <fmt/core.h>

#include "solver/readers/interpretation/pairs/members.hpp"
#include "solver/readers/interpretation/points/columns.hpp"
#include "solver/readers/interpretation/table_readers.hpp"

namespace eufl::readers {
namespace {

// The headings "site", "client 1", "client 2" are those of a matrix.
bool has_headings_of_pairs(const Sheet& sheet, const MemberColumns& members, bool has_costs) {
  const bool numbered =
      !sheet.heading(members.first).series.empty() || !sheet.heading(members.second).series.empty();
  const std::size_t sites = sheet.columns_with({Role::site}).size();
  const std::size_t clients = sheet.columns_with({Role::client}).size();
  const bool several = sheet.columns_with({Role::site, Role::client}).size() > 4;
  return members.headed && !numbered && !several && (has_costs || (sites == 1) == (clients == 1));
}

bool is_listed_by_companion(const Sheet& sheet, std::size_t column, const Companions& companions) {
  const std::set<std::string_view> names = sheet.sampled_values(column);
  return companion_lists(companions, {names.begin(), names.end()});
}

}  // namespace

Proposal propose_pairs(const Sheet& sheet, const Companions& companions) {
  Proposal proposal{"pairs", {"a list of site, client and cost", {{"--format", "pairs"}}}};
  const std::vector<std::size_t> picked = flagged_columns(sheet);
  const std::optional<MemberColumns> members = find_member_columns(sheet, picked);
  if (!members) {
    proposal.add(kExcluded, "no two columns name sites and clients");
    return proposal;
  }
  const std::size_t first = members->first;
  const std::size_t second = members->second;
  bool has_numbers = false;
  bool has_costs = false;
  bool has_distances = false;
  for (const std::size_t column : picked.empty() ? all_positions(sheet.columns()) : picked) {
    if (column == first || column == second || !sheet.is_numeric(column)) continue;
    const Role role = sheet.heading(column).role;
    has_numbers = true;
    has_costs = has_costs || role == Role::cost || role == Role::distance || role == Role::weight;
    // Beside points, a cost is an opening cost, if they need one.
    has_distances = has_distances || role == Role::distance ||
                    (role == Role::cost && sheet.job().options.needs_no_opening_costs());
  }

  if (has_headings_of_pairs(sheet, *members, has_costs)) {
    proposal.add(kNamed, "its headings name a site and a client");
  }
  if (!has_numbers) return proposal;
  const auto is_text = [&](std::size_t column) {
    return !sheet.is_numeric(column) && !sheet.is_empty(column);
  };
  const auto is_headed = [&](std::size_t column) {
    return sheet.heading(column).role == Role::site || sheet.heading(column).role == Role::client;
  };
  const bool alone = picked.size() == 3 || sheet.columns() == 3;
  const bool product = form_product(sheet, first, second);
  const bool has_text = is_text(first) || is_text(second);
  if (alone && is_text(first) && is_text(second)) {
    proposal.add(sheet.has_header() ? kPattern : 2 * kPattern,
                 "each row has two names and a number, though the headings do not say so");
  } else if (!picked.empty() && has_text) {
    proposal.add(kPattern, "--columns picks a name");
  }
  if (!product && !((alone || has_distances) && form_sparse_list(sheet, first, second)))
    return proposal;

  // Points on a grid form a product too, and so do measurements by place and year.
  const bool explained = alone || is_headed(first) || is_headed(second) ||
                         (has_costs && is_text(first) == is_text(second));
  const bool telling = product && has_text && explained;
  proposal.add(
      telling ? kPattern : kHint,
      fmt::format("{} repeat as the members of pairs do",
                  sheet.describe_columns({std::min(first, second), std::max(first, second)})));
  if (!members->headed && (is_headed(first) || is_headed(second))) {
    proposal.add(kPattern, "a heading names a site or a client");
  }
  if (product && sheet.heading(first).text == "Var1" && sheet.heading(second).text == "Var2") {
    proposal.add(kNamed, "R gives these headings to the cells of a matrix");
  }
  if (has_distances) proposal.add(kHint, "a heading names a distance");
  if (!picked.empty() && product)
    proposal.add(kPattern, "--columns picks two lists of names and a number");
  if (is_listed_by_companion(sheet, first, companions) ||
      is_listed_by_companion(sheet, second, companions)) {
    proposal.add(2 * kPattern, "a second file lists the same names");
  }
  return proposal;
}

}  // namespace eufl::readers
