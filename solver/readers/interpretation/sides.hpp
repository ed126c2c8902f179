// A matrix or a list of pairs has two sides: rows and columns, or origins and destinations. This
// decides which of them are the sites.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

// The tables of --sites and --clients, or null.
struct Companions {
  const Sheet* sites = nullptr;
  const Sheet* clients = nullptr;
};

struct Side {
  std::size_t count;
  const std::vector<std::string>& names;  // may be empty
};

struct Sides {
  Side first;
  Side second;
  std::string first_title;        // "the rows"
  std::optional<Role> stated;     // what the table itself says that the first are
  std::optional<Role> customary;  // what they are by custom, as origins are sites
  bool costs_nothing_to_itself = false;
};

// In order: --rows, the table, the companions, the names. Failing those it warns, unless both sides
// are the same places.
bool first_side_is_sites(const Sides& sides, const Companions& companions, const Job& job);

// What names such as "Depot 1" and "Depot 2" say that they are: sites, clients, or nothing.
std::optional<Heading> kind_of_names(const std::vector<std::string>& names);

// The column of `table` that holds most of the names, and how many of them it holds.
struct NameMatch {
  std::optional<std::size_t> column;
  std::size_t found = 0;
  bool complete = false;
};
NameMatch match_names(const Sheet& table, const std::vector<std::string>& names,
                      std::optional<std::size_t> skipped_column = std::nullopt);

// Whether a companion lists all of these names, which are no mere numbers.
bool companion_lists(const Companions& companions, const std::vector<std::string>& names);

}  // namespace eufl::readers
