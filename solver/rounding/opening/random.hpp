// Exact draws. An event of rational probability p happens when a uniform real number falls below
// p, and that number's digits are drawn only until they differ from p's. So a probability of
// 2e-42 is exactly that. The standard fixes mt19937_64, so a seed means the same everywhere.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "interval/rational.hpp"

namespace eufl::rounding {

class Random {
 public:
  explicit Random(std::uint64_t seed);
  explicit Random(std::function<std::uint64_t()> next_word) : next_word_(std::move(next_word)) {}

  bool happens(Rational probability);
  // An index, in proportion to the non-negative `weights`, of which some is positive.
  std::size_t pick(const std::vector<Rational>& weights);
  // Uniform on 0, ..., count - 1.
  std::uint64_t below(std::uint64_t count);

 private:
  std::function<std::uint64_t()> next_word_;
};

}  // namespace eufl::rounding
