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

Interval value_at(const Polynomial& polynomial, const std::vector<Interval>& symbols,
                  Precision precision) {
  Interval sum(0, precision);
  for (const auto& [monomial, coefficient] : polynomial) {
    Interval term(coefficient, precision);
    for (std::size_t index = 0; index < monomial.size(); ++index) {
      if (monomial[index] == 1) term *= symbols[index];
      if (monomial[index] > 1) term *= pow(symbols[index], Integer(monomial[index]));
    }
    sum += term;
  }
  return sum;
}

Polynomial Algebra::mean(const Polynomial& polynomial, std::size_t symbol, const Rational& from,
                         const Rational& to) {
  Polynomial result;
  std::int64_t degree = 0;
  for (const Polynomial& factor : collect(polynomial, symbol)) {
    ++degree;
    result = add(std::move(result), factor,
                 (pow(to, degree) - pow(from, degree)) / (to - from) / degree);
  }
  return result;
}

void Algebra::spend(std::size_t amount) {
  spent_ += amount;
  if (spent_ > budget_) throw TooLarge("a polynomial is too large");
}

void Algebra::accumulate(Polynomial& sum, Monomial monomial, const Rational& coefficient) {
  while (!monomial.empty() && monomial.back() == 0) monomial.pop_back();
  const auto place = sum.try_emplace(std::move(monomial)).first;
  place->second += coefficient;
  const std::size_t size = place->second.bit_length() / 512 + place->first.size() / 16;
  spend(1 + size + size * size / 8);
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

std::pair<Polynomial, Polynomial> Algebra::divide(Polynomial dividend, const Polynomial& divisor) {
  const auto degree = [](const Monomial& monomial) {
    return monomial.empty() ? 0 : monomial.back();
  };
  const auto& [leading, scale] = *divisor.rbegin();
  Polynomial quotient;
  while (!dividend.empty() && degree(dividend.rbegin()->first) >= degree(leading)) {
    Monomial monomial = dividend.rbegin()->first;
    if (!monomial.empty()) monomial.back() -= degree(leading);
    Polynomial term;
    accumulate(term, std::move(monomial), dividend.rbegin()->second / scale);
    dividend = add(std::move(dividend), multiply(term, divisor), -1);
    quotient.merge(term);
  }
  return {std::move(quotient), std::move(dividend)};
}

Polynomial Algebra::common_divisor(Polynomial first, Polynomial second) {
  while (!second.empty()) {
    second = add({}, second, 1 / second.rbegin()->second);
    first = divide(std::move(first), second).second;
    std::swap(first, second);
  }
  return first;
}

}  // namespace eufl::claim_checker
