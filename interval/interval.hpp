// Closed intervals with MPFR endpoints, rounded outward.
//
// The contract: the result contains f(x) for every x in the operands. If f may be undefined at
// even one such x, the result is *undefined*, and so is everything computed from it. Every
// is_... test is false on an undefined interval, so nothing can be concluded from one.
// Endpoints may be infinite; the members are always real numbers. A result has the larger of its
// operands' precisions.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>

#include "interval/big_float.hpp"
#include "interval/rational.hpp"

namespace eufl {

class Interval {
 public:
  Interval() : Interval(undefined(53)) {}
  Interval(const Rational& value, Precision precision);
  // These three are undefined unless lower <= upper and some real number lies between them.
  Interval(const Rational& lower, const Rational& upper, Precision precision);
  Interval(BigFloat lower, BigFloat upper);
  static Interval from_doubles(double lower, double upper, Precision precision);

  static Interval undefined(Precision precision) { return Interval(precision); }
  static Interval entire(Precision precision);
  static Interval pi(Precision precision);

  Precision precision() const { return lower_.precision(); }
  Interval with_precision(Precision precision) const;

  bool is_defined() const { return !mpfr_nan_p(lower()); }
  bool is_bounded() const { return mpfr_number_p(lower()) != 0 && mpfr_number_p(upper()) != 0; }
  bool is_point() const { return mpfr_equal_p(lower(), upper()) != 0; }
  // Each holds for every member.
  bool is_positive() const { return is_defined() && mpfr_sgn(lower()) > 0; }
  bool is_negative() const { return is_defined() && mpfr_sgn(upper()) < 0; }
  bool is_nonnegative() const { return is_defined() && mpfr_sgn(lower()) >= 0; }
  bool is_nonpositive() const { return is_defined() && mpfr_sgn(upper()) <= 0; }
  bool is_nonzero() const { return is_positive() || is_negative(); }
  bool is_zero() const { return is_nonnegative() && is_nonpositive(); }
  bool contains(const Rational& value) const;
  bool contains(const Interval& other) const;

  mpfr_srcptr lower() const { return lower_.get(); }
  mpfr_srcptr upper() const { return upper_.get(); }
  double lower_double() const;  // rounded down; NaN if undefined
  double upper_double() const;  // rounded up
  // Exact. Empty if undefined, infinite, or beyond 2^±kLargestExactExponent, where a rational
  // would take unbounded memory.
  std::optional<Rational> lower_rational() const;
  std::optional<Rational> upper_rational() const;
  static constexpr long kLargestExactExponent = 1L << 20;

  Interval& operator+=(const Interval& other);
  Interval& operator-=(const Interval& other);
  Interval& operator*=(const Interval& other);

  friend Interval operator-(const Interval& x);
  friend Interval operator+(const Interval& a, const Interval& b);
  friend Interval operator-(const Interval& a, const Interval& b);
  friend Interval operator*(const Interval& a, const Interval& b);
  friend Interval operator/(const Interval& a, const Interval& b);  // undefined if 0 is in b

 private:
  explicit Interval(Precision precision) : lower_(precision), upper_(precision) {}
  void undefine_unless_ordered();

  BigFloat lower_;
  BigFloat upper_;
};

Interval hull(const Interval& a, const Interval& b);
// Empty if they are disjoint; undefined if either is.
std::optional<Interval> intersect(const Interval& a, const Interval& b);

Interval abs(const Interval& x);
Interval min(const Interval& a, const Interval& b);
Interval max(const Interval& a, const Interval& b);
Interval floor(const Interval& x);
Interval ceil(const Interval& x);

Interval square(const Interval& x);
Interval sqrt(const Interval& x);
// Repeated multiplication: x^0 is 1 even at 0, and a negative power needs x != 0.
Interval pow(const Interval& x, const Integer& exponent);
// The real power: defined for x > 0, and for x = 0 with a positive exponent.
Interval pow(const Interval& x, const Interval& exponent);
Interval exp(const Interval& x);
Interval log(const Interval& x);
Interval sin(const Interval& x);
Interval cos(const Interval& x);
Interval tan(const Interval& x);
Interval asin(const Interval& x);
Interval acos(const Interval& x);
Interval atan(const Interval& x);

std::ostream& operator<<(std::ostream& stream, const Interval& x);

}  // namespace eufl
