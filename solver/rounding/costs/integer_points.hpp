// Exact Euclidean distances in machine integers. In the instances that exercise the rounding most
// sites tie, so nearly every pair needs its exact distance, and in high dimension rational
// coordinates make that a hundred times slower.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "solver/instance/instance.hpp"

namespace eufl::rounding {

class IntegerPoints {
 public:
  // Empty unless the instance is Euclidean and its coordinates are short decimals.
  static std::optional<IntegerPoints> of(const Instance& instance);

  SqrtSum distance(std::size_t site, std::size_t client) const;

 private:
  std::size_t dimension_ = 0;
  std::size_t first_client_ = 0;           // The sites come first.
  std::vector<std::int64_t> coordinates_;  // [point * dimension + axis]
  Rational unit_;
};

}  // namespace eufl::rounding
