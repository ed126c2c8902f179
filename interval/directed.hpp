// One step outward from a double. A correctly rounded +, -, *, / or sqrt is within one step of
// the true result, so stepping its result down or up gives a rigorous bound.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>

namespace eufl {

inline double next_up(double value) {
  if (!(value < std::numeric_limits<double>::infinity())) return value;
  if (value == 0) return std::numeric_limits<double>::denorm_min();
  const auto bits = std::bit_cast<std::uint64_t>(value);
  return std::bit_cast<double>(value > 0 ? bits + 1 : bits - 1);
}

inline double next_down(double value) {
  return -next_up(-value);
}

}  // namespace eufl
