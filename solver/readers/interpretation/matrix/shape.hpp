// Which columns of a cost matrix are labels and which hold numbers, and what the labels say.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

struct MatrixShape {
  std::optional<std::size_t> labels;  // the column that names the rows
  std::vector<std::size_t> values;    // all others, but for remarks, numbering and coordinates
  // Those of `values` whose headings are also labels, if most are: a table between the same places.
  std::vector<std::size_t> repeating;
  // The heading of the labels, if it says what the rows are, as "site" and "site / client" do.
  std::optional<Heading> corner;
};

// `picked` is from --columns, and may be empty.
MatrixShape matrix_shape(const Sheet& sheet, const std::vector<std::size_t>& picked);

// Role::opening_cost, Role::weight, Role::capacity or Role::aside for a row or column with this
// label; Role::unknown if it holds connection costs.
Role margin_role(const Heading& label);

}  // namespace eufl::readers
