// Decides what each column of a table of points is. Flags come first, then headings, then the
// content. Two equally good candidates are an error, and a guess is reported as a warning.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "solver/readers/sheet.hpp"

namespace eufl::readers {

struct PointColumns {
  Metric metric = Metric::euclidean;
  std::vector<std::size_t> axes;  // for great-circle distance: latitude, longitude
  std::optional<std::size_t> name;
  std::optional<std::size_t> weight;
  std::optional<std::size_t> opening_cost;
  std::optional<std::size_t> kind;  // says for each row whether it is a site or a client
};

PointColumns choose_point_columns(const Sheet& sheet);

// What a cell of the `kind` column says.
std::optional<Purpose> row_purpose(std::string_view cell);

// Whether the headings name coordinates: x, latitude, or a series such as dim1, dim2.
bool has_coordinate_headings(const Sheet& sheet);

}  // namespace eufl::readers
