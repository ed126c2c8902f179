#include "verify/checker/polynomial.hpp"

#include <algorithm>
#include <utility>

#include "verify/checker/graph.hpp"

namespace eufl::claim_checker {

Polynomial constant_polynomial(const Rational& value) {
  return value.is_zero() ? Polynomial{} : Polynomial{{Monomial{}, value}};
}

Polynomial symbol_polynomial(std::size_t symbol) {
  Monomial monomial(symbol + 1);
  monomial[symbol] = 1;
  return {{monomial, 1}};
}

std::optional<Rational> as_constant(const Polynomial& polynomial) {
  if (polynomial.empty()) return Rational(0);
  if (!polynomial.rbegin()->first.empty()) return std::nullopt;
  return polynomial.begin()->second;
}

void Algebra::accumulate(Polynomial& sum, Monomial monomial, const Rational& coefficient) {
  while (!monomial.empty() && monomial.back() == 0) monomial.pop_back();
  const auto place = sum.try_emplace(std::move(monomial)).first;
  place->second += coefficient;
  const std::size_t size = place->second.bit_length() / 512 + place->first.size() / 16;
  spent_ += 1 + size + size * size / 8;
  if (spent_ > budget_) throw TooLarge("a polynomial is too large");
  if (place->second.is_zero()) sum.erase(place);
}

Polynomial Algebra::add(Polynomial sum, const Polynomial& other, const Rational& factor) {
  spent_ += sum.size() / 2;
  for (const auto& [monomial, coefficient] : other) accumulate(sum, monomial, coefficient * factor);
  return sum;
}

Polynomial Algebra::multiply(const Polynomial& left, const Polynomial& right) {
  Polynomial product;
  for (const auto& [first, first_coefficient] : left) {
    for (const auto& [second, second_coefficient] : right) {
      Monomial monomial = first;
      monomial.resize(std::max(first.size(), second.size()));
      for (std::size_t symbol = 0; symbol < second.size(); ++symbol) {
        monomial[symbol] += second[symbol];
        if (monomial[symbol] > 1000) throw TooLarge("a polynomial's degree is too high");
      }
      accumulate(product, std::move(monomial), first_coefficient * second_coefficient);
    }
  }
  return product;
}

std::vector<Polynomial> Algebra::collect(const Polynomial& polynomial, std::size_t symbol) {
  std::vector<Polynomial> coefficients(1);
  for (const auto& [monomial, coefficient] : polynomial) {
    Monomial rest = monomial;
    const std::size_t degree = symbol < rest.size() ? std::exchange(rest[symbol], 0) : 0;
    coefficients.resize(std::max(coefficients.size(), degree + 1));
    accumulate(coefficients[degree], std::move(rest), coefficient);
  }
  return coefficients;
}

Polynomial Algebra::substitute(const std::vector<Polynomial>& coefficients,
                               const Polynomial& numerator, const Polynomial& denominator) {
  Polynomial result = coefficients.back();
  Polynomial scale = constant_polynomial(1);
  for (std::size_t degree = coefficients.size() - 1; degree-- > 0;) {
    scale = multiply(scale, denominator);
    result = add(multiply(result, numerator), multiply(coefficients[degree], scale));
  }
  return result;
}

}  // namespace eufl::claim_checker
