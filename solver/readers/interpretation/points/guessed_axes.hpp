// The coordinates of a table whose headings do not name them.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

// Every column of numbers that has no role yet and is nothing else, or only those of a series such
// as dim1, dim2. Warns of whatever makes the guess doubtful.
std::vector<std::size_t> guess_axes(const Sheet& sheet, const std::vector<std::string>& roles);

// For the series of a heading: "dim", "pc", ...
bool is_coordinate_series(const std::string& series);

}  // namespace eufl::readers
