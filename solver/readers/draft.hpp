// What the reader of one format returns, and the checks on numbers that all readers share. Options
// that mean the same for all formats are applied afterwards, in companions.cpp and terms.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "solver/instance/instance.hpp"
#include "solver/readers/job.hpp"

namespace eufl::readers {

// Opening costs and weights may still be empty. A file of points alone fills in the sites,
// whatever its purpose.
struct Draft {
  std::string format;
  InstanceData data;
  std::size_t sites = 0;
  std::size_t clients = 0;
  std::vector<std::string> axes;  // the headings of the coordinates, if they have any
  bool axes_reordered = false;    // from the order of their columns
  Capacities capacities;
  std::size_t stated_count = 0;  // how many sites the file says to open, if it does
};

// The metric that --metric asks for, if it is given.
std::optional<Metric> requested_metric(const ReadOptions& options);

// Entry [column * rows + row] of the result is entry [row * columns + column] of `entries`.
NumberArray transposed(const NumberArray& entries, std::size_t rows, std::size_t columns);

// What a number is for, which decides the values it may have.
enum class Quantity : std::uint8_t { coordinate, latitude, longitude, weight, cost };

Quantity axis_quantity(Metric metric, std::size_t axis);
std::string axis_role(Metric metric, std::size_t axis);

// Refuses a number of coordinates that the metric or limits.hpp does not allow.
void require_dimension(const InstanceData& data, const Job& job);

// Completes "'95' ..." if the last entry of `numbers` is no such quantity; else null.
const char* range_fault(const NumberArray& numbers, Quantity quantity);

// What is wrong with the last point of `coordinates` under the metric of `data`; else null.
const char* point_fault(const NumberArray& coordinates, const InstanceData& data);

}  // namespace eufl::readers
