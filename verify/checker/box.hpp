// Boxes of coordinates, with exact ends.
#pragma once

#include <limits>
#include <vector>

#include "interval/interval.hpp"

namespace eufl::claim_checker {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// The range of one coordinate. An infinite end is open, and its number means nothing.
struct Side {
  Rational lower;
  Rational upper;
  bool lower_open = false;
  bool upper_open = false;
  bool no_lower = false;
  bool no_upper = false;
  bool whole = false;  // only its integers count; its finite ends are closed, and integers

  static Side entire() { return {0, 0, true, true, true, true}; }

  const Rational& end(bool is_upper) const { return is_upper ? upper : lower; }
  bool is_open(bool is_upper) const { return is_upper ? upper_open : lower_open; }
  bool is_infinite(bool is_upper) const { return is_upper ? no_upper : no_lower; }
  bool is_bounded() const { return !no_lower && !no_upper; }
  bool is_fixed() const { return is_bounded() && lower == upper; }
  bool is_empty() const {
    return is_bounded() && (lower > upper || (is_fixed() && (lower_open || upper_open)));
  }
  /// Of an unbounded side: its finite end, or 0.
  Rational middle() const;
  /// Keeps the part below the limit if `is_upper`, else the part above.
  void narrow(bool is_upper, const Rational& limit, bool strict);

  template <class I>
  I range(Precision precision) const {
    if (is_bounded()) return I(lower, upper, precision);
    return I(middle(), precision) +
           I::from_doubles(no_lower ? -kInfinity : 0, no_upper ? kInfinity : 0, precision);
  }

  bool operator==(const Side&) const = default;
};

using Box = std::vector<Side>;

/// A side that holds the interval.
Side side_around(const Interval& range);

}  // namespace eufl::claim_checker
