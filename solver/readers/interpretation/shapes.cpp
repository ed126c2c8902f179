#include "solver/readers/interpretation/shapes.hpp"

#include <cmath>

namespace eufl::readers {
namespace {

constexpr std::size_t kSampledLines = 120;

// Whether `holds(row, column)` throughout a sample of the grid.
template <class Test>
bool throughout(const Grid& grid, Test holds) {
  const std::vector<std::size_t> columns = spread_sample(grid.columns, kSampledLines);
  for (const std::size_t row : spread_sample(grid.rows, kSampledLines)) {
    for (const std::size_t column : columns) {
      if (!holds(row, column)) return false;
    }
  }
  return true;
}

// Distances are positive and unequal, as coordinates beside a zero diagonal almost never are.
bool resembles_distances(const Grid& grid) {
  const auto is_positive = [&](std::size_t row, std::size_t column) {
    // Two places may coincide, so a larger table is allowed more zeros.
    return row == column || grid.at(row, column) > 0 ||
           (grid.at(row, column) == 0 && grid.rows > 8);
  };
  const auto is_like_the_first = [&](std::size_t row, std::size_t column) {
    const double value = grid.at(row, column);
    return row == column || value == 0 || value == grid.at(0, 1);
  };
  return grid.rows >= 3 && has_zero_diagonal(grid) && throughout(grid, is_positive) &&
         !throughout(grid, is_like_the_first);
}

const char* square_pattern(const Grid& grid) {
  const auto& at = grid.at;
  if (throughout(grid, [&](std::size_t a, std::size_t b) { return at(a, b) == at(b, a); })) {
    return "it is a symmetric square";
  }
  if (grid.rows < 3) return nullptr;
  if (has_zero_diagonal(grid)) return "it is square with a zero diagonal";
  if (throughout(grid, [&](std::size_t a, std::size_t b) { return at(a, a) <= at(a, b); })) {
    return "it is square, with its least numbers on the diagonal";
  }
  if (throughout(grid, [&](std::size_t a, std::size_t b) { return at(a, a) >= at(a, b); })) {
    return "it is square, with its largest numbers on the diagonal";
  }
  return nullptr;
}

// Features come in different units, and costs in one.
bool has_one_scale(const Grid& grid) {
  constexpr double kWidestRatio = 50;
  double least = HUGE_VAL;
  double greatest = 0;
  for (const std::size_t column : spread_sample(grid.columns, kSampledLines)) {
    const double high = extent_of(grid, column).high;
    least = std::min(least, high);
    greatest = std::max(greatest, high);
  }
  return greatest <= kWidestRatio * least;
}

bool gathers_at_zero(const Extent& extent) {
  return std::max(extent.low, -extent.high) <= (extent.high - extent.low) / 2;
}

}  // namespace

Grid grid_of(const Sheet& sheet, std::vector<std::size_t> columns) {
  const std::size_t count = columns.size();
  return {sheet.rows(), count,
          [&sheet, columns = std::move(columns)](std::size_t row, std::size_t column) {
            return sheet.estimate(row, columns[column]);
          }};
}

bool has_zero_diagonal(const Grid& grid) {
  if (grid.rows != grid.columns) return false;
  for (std::size_t index = 0; index < grid.rows; ++index) {
    const double value = grid.at(index, index);
    if (value != 0 && value != HUGE_VAL) return false;
  }
  return true;
}

Evidence likeness_to_costs(const Grid& grid, bool few_columns_count) {
  constexpr std::size_t kFewRows = 50;
  // Programs write -1 where they found no route.
  const auto is_cost = [&](std::size_t row, std::size_t column) {
    const double value = grid.at(row, column);
    return value >= 0 || (value == -1 && grid.columns > 3);
  };
  if (grid.rows == grid.columns && grid.rows >= 2) {
    if (resembles_distances(grid)) return {kPattern, "it is square with a zero diagonal"};
    if (const char* pattern = square_pattern(grid)) return {kHint, pattern};
  }
  const std::size_t fewest = few_columns_count ? 2 : grid.rows <= kFewRows ? 3 : 4;
  if (grid.columns < fewest || !throughout(grid, is_cost)) return {};
  if (grid.rows > kFewRows && !has_one_scale(grid)) return {};
  return {kHint, "its numbers could be costs"};
}

Extent extent_of(const Grid& grid, std::size_t column) {
  Extent extent{HUGE_VAL, -HUGE_VAL, true};
  for (const std::size_t row : spread_sample(grid.rows, kSampledLines)) {
    const double value = grid.at(row, column);
    if (!std::isfinite(value)) continue;
    extent = {std::min(extent.low, value), std::max(extent.high, value),
              extent.whole && value == std::floor(value)};
  }
  return extent;
}

bool resemble_degrees(const Extent& latitude, const Extent& longitude) {
  constexpr double kNearOrigin = 12;
  constexpr double kSpanOfTown = 2;
  if (!latitude.within(90) || !longitude.within(180) || latitude.whole || longitude.whole) {
    return false;
  }
  const bool anchored = gathers_at_zero(latitude) && gathers_at_zero(longitude);
  if (latitude.within(kNearOrigin) && longitude.within(kNearOrigin)) {
    const auto is_narrow = [](const Extent& extent) {
      return extent.high > extent.low && extent.high - extent.low < kSpanOfTown;
    };
    return !anchored && is_narrow(latitude) && is_narrow(longitude) &&
           !(latitude.within(kSpanOfTown) && longitude.within(kSpanOfTown));
  }
  // A continent may span the equator or the prime meridian, and then has negative degrees.
  return !anchored || latitude.low < 0 || longitude.low < 0 || !longitude.within(100);
}

}  // namespace eufl::readers
