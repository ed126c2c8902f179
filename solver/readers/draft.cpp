#include "solver/readers/draft.hpp"

#include <fmt/core.h>

#include "solver/readers/limits.hpp"
#include "solver/readers/source.hpp"

namespace eufl::readers {
namespace {

bool last_is_within(const NumberArray& numbers, int least, int greatest) {
  const double estimate = numbers.approximate(numbers.size() - 1);
  if (estimate > least + 1 && estimate < greatest - 1) return true;
  const Rational value = numbers.exact(numbers.size() - 1);
  return value >= least && value <= greatest;
}

}  // namespace

std::optional<Metric> requested_metric(const ReadOptions& options) {
  if (options.metric.empty()) return std::nullopt;
  return metric_named(options.metric);
}

NumberArray transposed(const NumberArray& entries, std::size_t rows, std::size_t columns) {
  NumberArray result;
  result.reserve(entries.size());
  for (std::size_t column = 0; column < columns; ++column) {
    for (std::size_t row = 0; row < rows; ++row) result.push_copy(entries, row * columns + column);
  }
  return result;
}

Quantity axis_quantity(Metric metric, std::size_t axis) {
  if (metric != Metric::great_circle) return Quantity::coordinate;
  return axis == 0 ? Quantity::latitude : Quantity::longitude;
}

std::string axis_role(Metric metric, std::size_t axis) {
  if (metric != Metric::great_circle) return "coordinate";
  return axis == 0 ? "latitude" : "longitude";
}

void require_dimension(const InstanceData& data, const Job& job) {
  if (data.dimension == 0) job.fail("no column holds coordinates; name them with --columns", 1);
  if (data.dimension > kMostDimensions) {
    job.fail(fmt::format("{} coordinates a point are more than the limit of {}", data.dimension,
                         kMostDimensions),
             1);
  }
  if (data.metric == Metric::great_circle && data.dimension != 2) {
    job.fail(
        fmt::format("--metric great-circle needs a latitude and a longitude, not {}; pick "
                    "them with --columns",
                    counted(data.dimension, "coordinate")));
  }
}

const char* point_fault(const NumberArray& coordinates, const InstanceData& data) {
  if (data.metric != Metric::cosine) return nullptr;
  for (std::size_t back = 1; back <= data.dimension; ++back) {
    if (coordinates.sign(coordinates.size() - back) != 0) return nullptr;
  }
  return "a zero vector has no direction, so --metric cosine cannot measure it";
}

const char* range_fault(const NumberArray& numbers, Quantity quantity) {
  const bool negative = numbers.sign(numbers.size() - 1) < 0;
  switch (quantity) {
    case Quantity::coordinate:
      break;
    case Quantity::latitude:
      return last_is_within(numbers, -90, 90) ? nullptr : "is not a latitude, from -90 to 90";
    case Quantity::longitude:
      return last_is_within(numbers, -180, 360) ? nullptr : "is not a longitude, from -180 to 360";
    case Quantity::weight:
      return negative ? "is a negative weight" : nullptr;
    case Quantity::cost:
      return negative ? "is a negative cost" : nullptr;
  }
  return nullptr;
}

}  // namespace eufl::readers
