// A coefficient of a series: a number within an interval, which may also be known exactly as a
// normal form. The exact value serves to see that terms cancel.
#pragma once

#include <optional>

#include "verify/checker/normal_form.hpp"

namespace eufl::claim_checker {

class Coefficient {
 public:
  Coefficient(NormalForm& forms, const Rational& value, Precision precision);
  Coefficient(NormalForm& forms, std::optional<Polynomial> exact, Interval range);

  const std::optional<Polynomial>& exact() const { return exact_; }
  /// Undefined if an operation may have left its domain.
  const Interval& range() const { return range_; }
  std::optional<Rational> rational() const { return exact_ ? as_constant(*exact_) : std::nullopt; }
  bool is_zero() const { return range_.is_zero(); }

  friend Coefficient operator+(const Coefficient& a, const Coefficient& b);
  friend Coefficient operator*(const Coefficient& a, const Coefficient& b);
  /// Op::multiply is taken for a square.
  static Coefficient of(Op op, const Coefficient& u, const Coefficient& v);

 private:
  NormalForm* forms_;
  std::optional<Polynomial> exact_;
  Interval range_;
};

}  // namespace eufl::claim_checker
