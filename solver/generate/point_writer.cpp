#include "solver/generate/point_writer.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <ostream>

#include "interval/decimal.hpp"
#include "solver/readers/limits.hpp"
#include "support/input_error.hpp"

namespace eufl::generate {
namespace {

void append_coordinate(std::string& row, std::int64_t millionths) {
  if (millionths < 0) row += '-';
  const std::int64_t size = std::abs(millionths);
  row += std::to_string(size / kUnit);
  if (size % kUnit == 0) return;
  const std::size_t point = row.size();
  row += std::to_string(kUnit + size % kUnit);  // The leading 1 keeps the zeros after it.
  row[point] = '.';
}

}  // namespace

void require_readable_size(std::size_t points, std::size_t dimension) {
  if (points > readers::kMostPoints || dimension > readers::kMostDimensions ||
      points * dimension > readers::kMostNumbers) {
    throw InputError(fmt::format(
        "{} points in {} dimensions are too many: the limits are {} points, {} dimensions and {} "
        "coordinates",
        points, dimension, readers::kMostPoints, readers::kMostDimensions, readers::kMostNumbers));
  }
}

PointWriter::PointWriter(std::ostream& out, std::size_t dimension, bool roles,
                         const std::optional<Rational>& opening_cost)
    : out_(out), cost_cell_(opening_cost ? to_plain_decimal(*opening_cost) + "," : "") {
  out << (roles ? "role,name," : "") << (opening_cost ? "cost," : "");
  for (std::size_t axis = 1; axis <= dimension; ++axis) {
    out << 'x' << axis << (axis < dimension ? ',' : '\n');
  }
}

void PointWriter::write_point(const Point& point) {
  write_row(cost_cell_, point);
}

void PointWriter::write_site(const std::string& name, const Point& point) {
  write_row("site," + name + "," + cost_cell_, point);
}

void PointWriter::write_client(const std::string& name, const Point& point) {
  write_row("client," + name + (cost_cell_.empty() ? "," : ",,"), point);
}

void PointWriter::write_row(std::string row, const Point& point) {
  for (const std::int64_t coordinate : point) {
    append_coordinate(row, coordinate);
    row += ',';
  }
  row.back() = '\n';
  out_ << row;
}

}  // namespace eufl::generate
