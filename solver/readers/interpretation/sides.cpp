#include "solver/readers/interpretation/sides.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "solver/readers/decoding/number_text.hpp"

namespace eufl::readers {
namespace {

// 2 if the table lists just this side, 1 if it lists more, and else 0.
int fit_of(const Sheet* table, const Side& side) {
  if (table == nullptr) return 0;
  const bool same_count = table->rows() == side.count;
  const bool by_order = side.names.empty() || (table->columns() == 1 && table->is_numeric(0));
  if (by_order && same_count) return 2;
  return match_names(*table, side.names).complete ? 1 + same_count : 0;
}

std::optional<Role> role_by_companions(const Sides& sides, const Companions& companions) {
  const int as_sites =
      fit_of(companions.sites, sides.first) + fit_of(companions.clients, sides.second);
  const int as_clients =
      fit_of(companions.clients, sides.first) + fit_of(companions.sites, sides.second);
  if (as_sites == as_clients) return std::nullopt;
  return as_sites > as_clients ? Role::site : Role::client;
}

bool are_numbers(const std::vector<std::string>& names) {
  return std::all_of(names.begin(), names.end(), is_number);
}

// Sites and clients may both be numbered from 1 without being the same.
bool are_same_places(const Sides& sides) {
  const std::vector<std::string>& first = sides.first.names;
  const std::vector<std::string>& second = sides.second.names;
  if (sides.first.count != sides.second.count) return false;
  if (first.empty() || second.empty()) return sides.costs_nothing_to_itself;
  return std::set(first.begin(), first.end()) == std::set(second.begin(), second.end()) &&
         (sides.costs_nothing_to_itself || !are_numbers(first));
}

}  // namespace

bool first_side_is_sites(const Sides& sides, const Companions& companions, const Job& job) {
  if (!job.options.rows.empty()) return job.options.rows == "sites";
  std::optional<Role> role = sides.stated;
  if (!role) role = role_by_companions(sides, companions);
  if (role) return role == Role::site;

  const std::optional<Heading> first = kind_of_names(sides.first.names);
  const std::optional<Heading> kind = first ? first : kind_of_names(sides.second.names);
  bool sites = sides.customary != Role::client;
  if (kind) {
    // "S1" may be a store, and a warehouse may be where goods go, but a customer is a client.
    const bool named_sites = (kind->role == Role::site) == first.has_value();
    const bool plain = kind->role == Role::client && kind->series != "c";
    if (!sides.customary || (plain && !kind->is_direction)) sites = named_sites;
    if (sites == named_sites && !kind->is_direction) return sites;
  }
  if (!job.options.mirror && !are_same_places(sides)) {
    std::vector<Advice> advice{{"clients", {{"--rows", "clients"}}},
                               {"sites", {{"--rows", "sites"}}}};
    if (!sites) std::swap(advice[0], advice[1]);
    job.warn(fmt::format("nothing says what {} are, so they are taken as {}", sides.first_title,
                         advice[1].meaning),
             advice);
  }
  return sites;
}

std::optional<Heading> kind_of_names(const std::vector<std::string>& names) {
  std::optional<Heading> kind;
  for (const std::size_t index : spread_sample(names.size(), 20)) {
    Heading heading = classify_heading(names[index]);
    if (is_one_of(heading.series, {"s", "w", "dc"})) heading.role = Role::site;
    if (heading.series == "c") heading.role = Role::client;
    if (heading.role != Role::site && heading.role != Role::client) return std::nullopt;
    if (kind && kind->role != heading.role) return std::nullopt;
    kind = std::move(heading);
  }
  return kind;
}

NameMatch match_names(const Sheet& table, const std::vector<std::string>& names,
                      std::optional<std::size_t> skipped_column) {
  const std::unordered_set<std::string> wanted(names.begin(), names.end());
  NameMatch best;
  for (std::size_t column = 0; column < table.columns() && !wanted.empty(); ++column) {
    if (column == skipped_column) continue;
    std::unordered_set<std::string> found;
    for (std::string& text : table.column_texts(column)) {
      table.job().step();
      if (wanted.contains(text)) found.insert(std::move(text));
    }
    if (found.size() > best.found) best = {column, found.size(), found.size() == wanted.size()};
  }
  return best;
}

bool companion_lists(const Companions& companions, const std::vector<std::string>& names) {
  const auto lists = [&](const Sheet* table) {
    return table != nullptr && match_names(*table, names).complete;
  };
  return !are_numbers(names) && (lists(companions.sites) || lists(companions.clients));
}

}  // namespace eufl::readers
