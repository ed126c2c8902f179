// Finds the two columns of a list of pairs that name its members, from flags, headings or the data.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

// The distinct names of one column, in order of first appearance.
struct Members {
  std::vector<std::size_t> first_row;
  std::vector<std::size_t> of_row;

  std::size_t count() const { return first_row.size(); }
};

// Among the first `rows` rows. It stops once there are more than `most`.
Members members_of(const Sheet& sheet, std::size_t column, std::size_t rows,
                   std::size_t most = SIZE_MAX);

struct MemberColumns {
  std::size_t first;  // the sites, unless other evidence turns the two round
  std::size_t second;
  bool headed = false;  // as a site and a client
};

// `picked` is from --columns, and may be empty.
std::optional<MemberColumns> find_member_columns(const Sheet& sheet,
                                                 const std::vector<std::size_t>& picked);

// From -2 for a client to 2 for a site. "Facility" outranks "origin", which is one only by custom.
int leaning_to_site(const Heading& heading);

// Both columns repeat, no combination does, and most combinations occur.
bool form_product(const Sheet& sheet, std::size_t first, std::size_t second);

// The same with few of the combinations, listed member by member.
bool form_sparse_list(const Sheet& sheet, std::size_t first, std::size_t second);

}  // namespace eufl::readers
