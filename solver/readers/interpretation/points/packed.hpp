// A column that holds a whole point in each cell.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "solver/readers/draft.hpp"
#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

struct PackedColumn {
  std::size_t column;
  Metric metric;
  std::size_t dimension;
  bool swapped;  // the longitude is written first
};

std::vector<std::size_t> packed_columns(const Sheet& sheet);

// The one that --columns names, as "place" or, with the order of its parts, as "place.2,place.1".
// Without the flag, the only one, if `wanted`.
std::optional<PackedColumn> choose_packed_column(const Sheet& sheet, bool wanted);
bool flag_names_packed_column(const Sheet& sheet);

void push_packed_point(NumberArray& coordinates, const Sheet& sheet, std::size_t row,
                       const PackedColumn& packed);

}  // namespace eufl::readers
