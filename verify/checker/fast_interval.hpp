// Intervals of doubles, with the interface and the contract of the MPFR Interval, and some twenty
// times as fast. They use no function of the C library whose rounding is not specified.
//
// The lower end is stored negated, so both ends round upward. Use them inside a RoundingScope, in
// code compiled with -frounding-math.
#pragma once

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <limits>
#include <optional>

#include "interval/interval.hpp"

namespace eufl {

class RoundingScope {
 public:
  explicit RoundingScope(int mode) : before_(std::fegetround()) { std::fesetround(mode); }
  RoundingScope(const RoundingScope&) = delete;
  RoundingScope& operator=(const RoundingScope&) = delete;
  ~RoundingScope() { std::fesetround(before_); }

 private:
  int before_;
};

class FastInterval {
 public:
  FastInterval() = default;  // undefined
  FastInterval(long value, Precision /*unused*/)
      : ends_{static_cast<double>(-value), static_cast<double>(value)} {}
  FastInterval(const Rational& value, Precision precision);
  FastInterval(const Rational& lower, const Rational& upper, Precision precision)
      : ends_{FastInterval(lower, precision).ends_[0], FastInterval(upper, precision).ends_[1]} {}
  explicit FastInterval(const Interval& x) : ends_{-x.lower_double(), x.upper_double()} {}

  static FastInterval between(double lower, double upper) {
    return FastInterval(Ends{-lower, upper});
  }
  static FastInterval from_doubles(double lower, double upper, Precision /*unused*/) {
    return between(lower, upper);
  }
  static FastInterval undefined(Precision /*unused*/) { return {}; }
  static Precision precision() { return std::numeric_limits<double>::digits; }

  double lower_double() const { return -ends_[0]; }
  double upper_double() const { return ends_[1]; }
  bool is_defined() const { return !std::isnan(ends_[1]); }
  bool is_bounded() const { return std::isfinite(ends_[0]) && std::isfinite(ends_[1]); }
  bool is_point() const { return -ends_[0] == ends_[1]; }
  bool is_positive() const { return ends_[0] < 0; }
  bool is_negative() const { return ends_[1] < 0; }
  bool is_nonnegative() const { return ends_[0] <= 0; }
  bool is_nonpositive() const { return ends_[1] <= 0; }
  bool is_nonzero() const { return is_positive() || is_negative(); }

  FastInterval& operator+=(FastInterval other) { return *this = *this + other; }
  friend FastInterval operator-(FastInterval x) { return FastInterval(swapped(x.ends_)); }
  friend FastInterval operator+(FastInterval a, FastInterval b) {
    return FastInterval(a.ends_ + b.ends_);
  }
  friend FastInterval operator-(FastInterval a, FastInterval b) { return a + -b; }

  friend FastInterval operator*(FastInterval a, FastInterval b) {
    // With b's ends finite and not zero, no product below can be zero times infinity.
    const double size = std::abs(b.ends_[0] * b.ends_[1]);
    if (!(size > 0 && size < std::numeric_limits<double>::max())) return multiply_at_edges(a, b);
    const auto times = [&](double factor) {
      return factor > 0 ? a.ends_ * factor : swapped(a.ends_) * -factor;
    };
    return FastInterval(larger(times(-b.ends_[0]), times(b.ends_[1])));
  }

  friend FastInterval hull(FastInterval a, FastInterval b) {
    return a.is_defined() && b.is_defined() ? FastInterval(larger(a.ends_, b.ends_))
                                            : FastInterval();
  }

  friend std::optional<FastInterval> intersect(FastInterval a, FastInterval b) {
    if (!a.is_defined() || !b.is_defined()) return FastInterval();
    const Ends common = -larger(-a.ends_, -b.ends_);
    return -common[0] <= common[1] ? std::optional(FastInterval(common)) : std::nullopt;
  }

 private:
  using Ends = double __attribute__((vector_size(2 * sizeof(double))));

  explicit FastInterval(Ends ends) : ends_(ends) {}
  static Ends swapped(Ends ends) { return Ends{ends[1], ends[0]}; }
  static Ends larger(Ends a, Ends b) { return a > b ? a : b; }
  static FastInterval multiply_at_edges(FastInterval a, FastInterval b);

  Ends ends_{std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::quiet_NaN()};
};

/// A double near the value, found much faster than by Rational::to_double.
inline double approximate(const Rational& value) {
  return FastInterval(value, FastInterval::precision()).upper_double();
}

FastInterval operator/(FastInterval a, FastInterval b);
FastInterval abs(FastInterval x);
FastInterval min(FastInterval a, FastInterval b);
FastInterval max(FastInterval a, FastInterval b);
FastInterval floor(FastInterval x);
FastInterval square(FastInterval x);
FastInterval sqrt(FastInterval x);
FastInterval pow(FastInterval x, long exponent);  // the exponent is positive
FastInterval pow(FastInterval x, FastInterval exponent);
FastInterval exp(FastInterval x);
FastInterval log(FastInterval x);
FastInterval sin(FastInterval x);
FastInterval cos(FastInterval x);
FastInterval tan(FastInterval x);
FastInterval asin(FastInterval x);
FastInterval acos(FastInterval x);
FastInterval atan(FastInterval x);
FastInterval normal(FastInterval x);

}  // namespace eufl
