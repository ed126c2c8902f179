// Writes generated points, one at a time, as the CSV that `eufl solve` reads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "interval/rational.hpp"

namespace eufl::generate {

// Coordinates are whole numbers of millionths, so that a file is the same on every machine.
using Point = std::vector<std::int64_t>;
inline constexpr std::int64_t kUnit = 1'000'000;

// Throws InputError if `eufl solve` would refuse so many coordinates.
void require_readable_size(std::size_t points, std::size_t dimension);

class PointWriter {
 public:
  // Writes the heading. With `roles`, sites and clients are separate, named rows. The cost, if
  // there is one, has a finite decimal expansion.
  PointWriter(std::ostream& out, std::size_t dimension, bool roles,
              const std::optional<Rational>& opening_cost);

  void write_point(const Point& point);  // Both a site and a client; without roles only.
  void write_site(const std::string& name, const Point& point);
  void write_client(const std::string& name, const Point& point);

 private:
  void write_row(std::string row, const Point& point);

  std::ostream& out_;
  std::string cost_cell_;  // With its comma; empty if there is no such column.
};

}  // namespace eufl::generate
