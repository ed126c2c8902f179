// Finite sums of coefficients times scales, which stand for functions of small distances. At each
// point, the function is the sum for some choice of the coefficients that are not exact.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "verify/checker/series/scale.hpp"

namespace eufl::claim_checker {

struct SeriesTerm {
  Scale scale;
  Coefficient coefficient;
};

/// The heaviest term comes first, and no coefficient is zero.
using Series = std::vector<SeriesTerm>;

/// Each operation holds wherever it is defined. All may throw TooLarge.
class SeriesRing {
 public:
  /// A term stays exact if fewer than `order` others outweigh it.
  SeriesRing(NormalForm& forms, const std::vector<Rational>& reaches, std::size_t order,
             Precision precision);

  Coefficient number(const Rational& value) const { return {forms_, value, precision_}; }
  Coefficient somewhere_in(const Interval& range) const { return {forms_, std::nullopt, range}; }
  static Series constant(const Coefficient& value);
  Series constant(const Rational& value) const { return constant(number(value)); }

  Series sum(Series a, const Series& b, const Rational& factor = 1);
  Series product(const Series& a, const Series& b);
  /// Any operation but a select or an integral.
  Series apply(Operation operation, const Series& u, const Series& v);

  /// Terms of which none outweighs another by a bounded ratio, each with the lighter ones taken in.
  Series heads(const Series& u);
  Interval range(const Series& u);
  /// Whether `sign` times the value is positive, or at least zero if it `may_vanish`.
  bool has_sign(const Series& u, int sign, bool may_vanish);

 private:
  struct Factored {
    Scale scale;
    Series unit;  // keeps away from zero
    Interval range;
  };

  Series tidy(Series terms);
  bool take_in(SeriesTerm& head, const SeriesTerm& term);
  Series scaled(Series u, const Scale& scale) const;

  // In functions.cpp.
  std::optional<Series> expansion(Op op, const Series& u, const Series& v);
  std::optional<Factored> factored(const Series& u);
  std::optional<Series> by_taylor(Op op, const Series& u, const Interval& range,
                                  const Rational& exponent = 0);
  std::optional<Series> power(const Series& u, const Rational& exponent);
  std::optional<Series> logarithm(const Series& u);
  Series exponential(const Series& u);
  std::optional<Series> at_far_end(Op op, const Series& u);
  Series normal_tail(const Series& u);
  Series pi_times(const Rational& factor) const;

  NormalForm& forms_;
  Scales scales_;
  std::size_t order_;
  Precision precision_;
};

}  // namespace eufl::claim_checker
