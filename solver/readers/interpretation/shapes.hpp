// What numbers look like, whatever their headings say. All of it is judged from estimates of a
// sample, and only guides the choice of a reading.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "solver/readers/interpretation/evidence.hpp"
#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

struct Grid {
  std::size_t rows;
  std::size_t columns;
  std::function<double(std::size_t, std::size_t)> at;  // as Sheet::estimate
};

Grid grid_of(const Sheet& sheet, std::vector<std::size_t> columns);

// Square, with nothing but 0 or no value on the diagonal.
bool has_zero_diagonal(const Grid& grid);

// The strongest sign that the numbers are costs; its weight is 0 if there is none. Two or three
// columns are usually coordinates, and count only if `few_columns_count`.
Evidence likeness_to_costs(const Grid& grid, bool few_columns_count);

// Of the finite numbers in a column.
struct Extent {
  double low;
  double high;
  bool whole;

  bool within(double bound) const { return low <= high && low >= -bound && high <= bound; }
};
Extent extent_of(const Grid& grid, std::size_t column);

// In range, and unlike made-up points, which gather at the origin.
bool resemble_degrees(const Extent& latitude, const Extent& longitude);

}  // namespace eufl::readers
