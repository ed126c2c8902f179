// Exact numbers of the form q1*sqrt(n1) + q2*sqrt(n2) + ..., which is what sums of Euclidean
// distances are. Equality and order are decided exactly.
//
// sqrt(a) and sqrt(b) are merged exactly when a*b is a perfect square. The roots that remain are
// linearly independent over the rationals, so a sum is zero only if it has no terms; otherwise
// intervals of rising precision find its sign. A pair of doubles that encloses the value settles
// most comparisons first. Objects are immutable apart from assignment, so threads may share them.
// Copies share their terms, so copying a long sum, or adding a rational to it, is cheap.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "interval/decimal.hpp"
#include "interval/interval.hpp"
#include "interval/rational.hpp"

namespace eufl {

class SqrtSum {
 public:
  struct Root {
    Integer radicand;           // positive, and not a perfect square
    std::uint64_t fingerprint;  // equal for roots that merge
    double lower;               // of the root
    double upper;
  };
  struct Term {
    Rational coefficient;  // not zero
    std::shared_ptr<const Root> root;
  };

  SqrtSum() = default;
  SqrtSum(Rational value);
  template <MachineInteger T>
  SqrtSum(T value) : SqrtSum(Rational(value)) {}
  static SqrtSum sqrt(const Rational& value);  // throws on a negative value
  // coefficient * sqrt(radicand). Throws on a negative radicand.
  static SqrtSum root(Rational coefficient, Integer radicand);
  // Faster than repeated += for many summands.
  static SqrtSum sum(std::vector<SqrtSum> summands);

  // The value is rational_part() plus each term's coefficient * sqrt(root->radicand).
  const Rational& rational_part() const { return rational_; }
  std::span<const Term> terms() const;
  bool is_rational() const { return !roots_; }
  bool is_zero() const { return is_rational() && rational_.is_zero(); }
  int sign() const;

  // The cheap enclosure. It can be wide after cancellation, or infinite.
  double lower_double() const { return lower_; }
  double upper_double() const { return upper_; }
  double to_double() const;  // good to about 12 digits, whatever cancels; a guide only
  Interval enclose(Precision precision) const;

  SqrtSum& operator+=(const SqrtSum& other);
  SqrtSum& operator-=(const SqrtSum& other);
  SqrtSum& operator*=(const SqrtSum& other);
  SqrtSum& operator/=(const Rational& divisor);
  SqrtSum operator-() const;

  friend SqrtSum operator+(SqrtSum a, const SqrtSum& b) { return std::move(a += b); }
  friend SqrtSum operator-(SqrtSum a, const SqrtSum& b) { return std::move(a -= b); }
  friend SqrtSum operator*(SqrtSum a, const SqrtSum& b) { return std::move(a *= b); }
  friend SqrtSum operator/(SqrtSum a, const Rational& b) { return std::move(a /= b); }
  friend bool operator==(const SqrtSum& a, const SqrtSum& b) { return a.compare(b) == 0; }
  friend std::strong_ordering operator<=>(const SqrtSum& a, const SqrtSum& b) {
    return a.compare(b) <=> 0;
  }

 private:
  struct Roots;

  int compare(const SqrtSum& other) const;
  void add(const SqrtSum& other, bool subtract);
  void scale(const Rational& factor);
  void set_terms(std::vector<Term> terms);
  void recompute_enclosure();

  Rational rational_;
  std::shared_ptr<Roots> roots_;  // none if there is no term
  double lower_ = 0;
  double upper_ = 0;
};

Integer floor(const SqrtSum& value);
// Exact if rational; else a rational on the given side, equal to the value in that many digits.
Rational rational_bound(const SqrtSum& value, Rounding rounding,
                        std::size_t significant_digits = 36);
// Without an exponent: exact if the expansion ends, else correctly rounded.
std::string to_plain_decimal(const SqrtSum& value, std::size_t significant_digits = 36,
                             Rounding rounding = Rounding::down);
std::string to_exact_string(const SqrtSum& value);  // "1.5 + 2*sqrt(3) - sqrt(5)"
std::ostream& operator<<(std::ostream& stream, const SqrtSum& value);

}  // namespace eufl
