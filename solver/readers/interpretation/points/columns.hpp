// Decides what each column of a table of points is. Flags come first, then headings, then the
// content. Two equally good candidates are an error, and a guess is reported as a warning.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "solver/readers/interpretation/points/packed.hpp"
#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

struct PointColumns {
  Metric metric = Metric::euclidean;
  std::vector<std::size_t> axes;       // for great-circle distance: latitude, longitude
  std::optional<PackedColumn> packed;  // in place of the axes
  std::optional<std::size_t> name;
  std::optional<std::size_t> capacity;
  std::optional<std::size_t> weight;
  std::optional<std::size_t> opening_cost;
  std::optional<std::size_t> kind;  // says for each row whether it is a site or a client
};

PointColumns choose_point_columns(const Sheet& sheet);

// Whether the headings of these columns name coordinates: x, latitude, or a series such as dim1.
bool has_coordinate_headings(const Sheet& sheet, const std::vector<std::size_t>& columns);

// Whether only a series such as F1, F2 does, which may as well be the names of facilities or zones.
bool has_lettered_headings(const Sheet& sheet, const std::vector<std::size_t>& columns);

// Those that --columns picks, for weighing evidence: it gives no warnings.
std::vector<std::size_t> flagged_columns(const Sheet& sheet);

}  // namespace eufl::readers
