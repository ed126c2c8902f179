// A non-negative real number between two doubles, for the millions of distances on which MPFR
// would be too slow. Every operation rounds outward. Past the range of doubles, `lower` stays
// finite and `upper` becomes infinite.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>

#include "interval/directed.hpp"
#include "interval/rational.hpp"

namespace eufl {

struct Magnitude {
  double lower = 0;
  double upper = 0;

  static Magnitude exactly(double value) { return {value, value}; }
  static Magnitude of(const Rational& value) {
    return {value.to_double_down(), value.to_double_up()};
  }
  // From the correctly rounded results of one operation on each side.
  static Magnitude outward(double lower, double upper) {
    return {std::max(0.0, next_down(lower)), next_up(upper)};
  }
};

inline Magnitude operator+(Magnitude a, Magnitude b) {
  return Magnitude::outward(a.lower + b.lower, a.upper + b.upper);
}

// max(0, a - b)
inline Magnitude excess(Magnitude a, Magnitude b) {
  return Magnitude::outward(a.lower - b.upper, std::max(0.0, a.upper - b.lower));
}

// An exact product of two exact numbers stays exact, so whole costs keep a width of zero.
inline Magnitude operator*(Magnitude a, Magnitude b) {
  if (a.upper == 0 || b.upper == 0) return {};
  const double lower = a.lower * b.lower;
  constexpr double kNoUnderflow = 0x1p-900;
  if (a.lower == a.upper && b.lower == b.upper && lower > kNoUnderflow &&
      std::fma(a.lower, b.lower, -lower) == 0) {
    return {lower, lower};
  }
  return Magnitude::outward(lower, a.upper * b.upper);
}

// Needs 0 < b.lower and a finite b.upper.
inline Magnitude operator/(Magnitude a, Magnitude b) {
  return Magnitude::outward(a.lower / b.upper, a.upper / b.lower);
}

inline Magnitude sqrt(Magnitude a) {
  return Magnitude::outward(std::sqrt(a.lower), std::sqrt(a.upper));
}

// Of min(sine, 1). Uses no function of the C library but sqrt, whose rounding is specified.
inline Magnitude asin(Magnitude sine) {
  const Magnitude one = Magnitude::exactly(1);
  const Magnitude two = Magnitude::exactly(2);
  sine = {std::min(sine.lower, 1.0), std::min(sine.upper, 1.0)};
  double multiple = 1;
  for (; sine.upper > 0x1p-5; multiple *= 2) {  // sin(t/2) = sin t / sqrt(2 + 2 cos t)
    sine = sine / sqrt(two + two * sqrt(excess(one, sine * sine)));
  }
  // asin x = x (1 + x^2 1/6 (1 + x^2 9/20 (1 + ...))), and each bracket is between 1 and 2.
  const Magnitude square = sine * sine;
  Magnitude bracket{1, 2};
  for (int odd = 9; odd > 0; odd -= 2) {
    const double ratio = static_cast<double>(odd * odd) / ((odd + 1) * (odd + 2));
    bracket = one + square * Magnitude::outward(ratio, ratio) * bracket;
  }
  return sine * bracket * Magnitude::exactly(multiple);
}

// Encloses sqrt(x_1^2 + ... + x_n^2), given that sum computed in doubles such that no term met
// more than `roundings` roundings. The terms are not negative, so each rounding moves the sum by a
// factor of at most 1 ± 2^-53, or, on underflow, by less than 2^-1074.
inline Magnitude root_of_rounded_sum(double sum, std::size_t roundings) {
  const double slack = static_cast<double>(roundings + 2) * 0x1p-52;
  constexpr double kUnderflow = 0x1p-1000;
  const double finite_sum = std::min(sum, std::numeric_limits<double>::max());
  return sqrt(Magnitude::outward(finite_sum * (1 - slack) - kUnderflow,  //
                                 sum * (1 + slack) + kUnderflow));
}

// The length of a vector whose entries `difference` computes with at most two roundings each. Sums
// in eight lanes, so that the compiler may use vector instructions without reordering.
template <class Difference>
Magnitude length_of(std::size_t dimension, Difference difference) {
  constexpr std::size_t kLanes = 8;
  std::array<double, kLanes> lanes{};
  std::size_t axis = 0;
  for (; axis + kLanes <= dimension; axis += kLanes) {
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      lanes[lane] += difference(axis + lane) * difference(axis + lane);
    }
  }
  double sum = 0;
  for (; axis < dimension; ++axis) sum += difference(axis) * difference(axis);
  if (dimension >= kLanes) {
    for (const double lane : lanes) sum += lane;
  }
  // Two roundings in a difference, each squared; one in the square; then the additions.
  return root_of_rounded_sum(sum, 5 + std::min(dimension, dimension / kLanes + 2 * kLanes));
}

inline Magnitude distance_between(std::span<const double> a, std::span<const double> b) {
  return length_of(a.size(), [=](std::size_t axis) { return a[axis] - b[axis]; });
}

}  // namespace eufl
