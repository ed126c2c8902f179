// Sparse polynomials with rational coefficients. All their arithmetic draws on one budget, so that
// no certificate can make a step run long.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "interval/interval.hpp"

namespace eufl::claim_checker {

/// The exponent of each symbol, without trailing zeros.
using Monomial = std::vector<std::size_t>;
/// Holds no zero coefficient.
using Polynomial = std::map<Monomial, Rational>;

Polynomial constant_polynomial(const Rational& value);
Polynomial symbol_polynomial(std::size_t symbol);
std::optional<Rational> as_constant(const Polynomial& polynomial);

/// Encloses its values, given those of its symbols.
Interval value_at(const Polynomial& polynomial, const std::vector<Interval>& symbols,
                  Precision precision);

/// Each method throws TooLarge once the budget is spent.
class Algebra {
 public:
  explicit Algebra(std::size_t budget) : budget_(budget) {}

  Polynomial add(Polynomial sum, const Polynomial& other, const Rational& factor = 1);
  Polynomial multiply(const Polynomial& left, const Polynomial& right);
  /// Entry k is the coefficient of symbol^k; there is at least one.
  std::vector<Polynomial> collect(const Polynomial& polynomial, std::size_t symbol);
  /// The sum over k of coefficients[k] numerator^k denominator^(degree - k).
  Polynomial substitute(const std::vector<Polynomial>& coefficients, const Polynomial& numerator,
                        const Polynomial& denominator);

  /// Its mean as the symbol goes from one value to another.
  Polynomial mean(const Polynomial& polynomial, std::size_t symbol, const Rational& from,
                  const Rational& to);
  /// The quotient and remainder of polynomials in one and the same symbol. The divisor is not zero.
  std::pair<Polynomial, Polynomial> divide(Polynomial dividend, const Polynomial& divisor);
  /// The greatest common divisor of two such, up to a factor.
  Polynomial common_divisor(Polynomial first, Polynomial second);

  /// Counts other work against the budget.
  void spend(std::size_t amount);
  std::size_t spent() const { return spent_; }

 private:
  void accumulate(Polynomial& sum, Monomial monomial, const Rational& coefficient);

  std::size_t budget_;
  std::size_t spent_ = 0;
};

}  // namespace eufl::claim_checker
