#include "solver/readers/draft.hpp"

#include <fmt/core.h>

#include "solver/readers/limits.hpp"
#include "solver/readers/source.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl::readers {
namespace {

bool last_is_within(const NumberArray& numbers, int least, int greatest) {
  const double estimate = numbers.approximate(numbers.size() - 1);
  if (estimate > least + 1 && estimate < greatest - 1) return true;
  const Rational value = numbers.exact(numbers.size() - 1);
  return value >= least && value <= greatest;
}

}  // namespace

bool Job::may_guess_matrix() const {
  return purpose != Purpose::clients && options.format != "points" && options.columns.empty() &&
         options.metric.empty();
}

void Job::note(const std::string& text) const {
  reading.notes.push_back(purpose == Purpose::clients ? printable(file) + ": " + text : text);
}

void Job::warn(const std::string& text) const {
  reading.warnings.push_back(printable(file) + ": " + text);
}

void Job::fail(const std::string& cause, std::size_t line) const {
  throw InputError({file, line}, cause);
}

void Job::refuse(const std::string& value, const std::string& flag,
                 const std::string& format) const {
  if (!value.empty()) fail(flag + " does not apply to " + format);
}

void Job::require_size(std::size_t rows, std::size_t columns, std::size_t line) const {
  if (rows > kMostPoints || columns > kMostPoints) {
    fail(fmt::format("more than the limit of {} sites or clients", kMostPoints), line);
  }
  if (rows * columns > kMostNumbers) {
    fail(fmt::format("{} by {} numbers are more than the limit of {}", rows, columns, kMostNumbers),
         line);
  }
}

void Job::record_columns(const std::vector<std::string>& headings,
                         const std::vector<std::string>& roles) const {
  constexpr std::size_t kShortestRun = 4;
  for (std::size_t first = 0, end = 0; first < roles.size(); first = end) {
    while (end < roles.size() && roles[end] == roles[first]) ++end;
    if (end - first < kShortestRun) end = first + 1;
    ColumnReading entry{file, std::to_string(first + 1), "", roles[first]};
    if (!headings.empty()) entry.heading = headings[first];
    if (end > first + 1) {
      entry.columns += "-" + std::to_string(end);
      if (!headings.empty()) entry.heading += " ... " + headings[end - 1];
    }
    reading.columns.push_back(std::move(entry));
  }
}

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
