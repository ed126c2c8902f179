// What the reader of one format is given and what it returns. Options that mean the same for all
// formats (--opening-cost, --clients, --open) are applied afterwards, in read_instance.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "solver/readers/read_instance.hpp"

namespace eufl::readers {

enum class Purpose : std::uint8_t { sites_and_clients, sites, clients };

struct Job {
  std::string file;
  const ReadOptions& options;
  Purpose purpose;
  Reading& reading;

  bool wants_costs() const { return purpose != Purpose::clients; }
  bool wants_weights() const { return purpose != Purpose::sites; }
  // False once an option shows that the file holds points.
  bool may_guess_matrix() const;

  void note(const std::string& text) const;
  void warn(const std::string& text) const;
  [[noreturn]] void fail(const std::string& cause, std::size_t line = 0) const;
  // Refuses an option that was given, rather than ignore it.
  void refuse(const std::string& value, const std::string& flag, const std::string& format) const;
  // Refuses more sites, clients or numbers than limits.hpp allows.
  void require_size(std::size_t rows, std::size_t columns, std::size_t line = 0) const;
  // One role a column; `headings` may be empty. Runs of equal roles are joined.
  void record_columns(const std::vector<std::string>& headings,
                      const std::vector<std::string>& roles) const;
};

// Opening costs and weights may still be empty. A file of points alone fills in the sites,
// whatever its purpose.
struct Draft {
  InstanceData data;
  std::size_t sites = 0;
  std::size_t clients = 0;
  std::vector<std::string> axes;  // the headings of the coordinates, if they have any
  bool axes_reordered = false;    // from the order of their columns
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

// Whether a square table has zeros on its diagonal and unequal positive numbers elsewhere, as
// distances have and coordinates almost never. entry(row, column) gives NaN for a non-number.
template <class Entry>
bool resembles_distance_table(std::size_t size, Entry entry) {
  bool varied = false;
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t column = 0; column < size; ++column) {
      const double value = entry(row, column);
      // Two places may coincide, so a larger table is allowed more zeros.
      const bool fits = row == column ? value == 0 : value > 0 || (value == 0 && size > 8);
      if (!fits) return false;
      varied = varied || (row != column && value != 0 && value != entry(0, 1));
    }
  }
  return size >= 3 && varied;
}

inline constexpr const char* kSquareTableWarning =
    "read as a cost matrix, since it is square with a zero diagonal; if the rows are points, give "
    "--format points";

}  // namespace eufl::readers
