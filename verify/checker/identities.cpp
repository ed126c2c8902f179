// The identities of an extended normal form. Each takes a function of a sum or a product apart, so
// that equal values are written in the same symbols.
#include <algorithm>

#include "verify/checker/normal_form.hpp"

namespace eufl::claim_checker {
namespace {

constexpr int kLargestMultiple = 64;  // of a symbol's operand, that is written as a power of it
constexpr int kLargestTurns = 12;
constexpr int kLargestPrimeOfLog = 100;

std::optional<Rational> exact_root(const Rational& value, std::size_t degree) {
  Rational root;
  const bool is_exact = value.sign() >= 0 &&
                        mpz_root(mpq_numref(root.gmp()), mpq_numref(value.gmp()), degree) != 0 &&
                        mpz_root(mpq_denref(root.gmp()), mpq_denref(value.gmp()), degree) != 0;
  return is_exact ? std::optional(root) : std::nullopt;
}

}  // namespace

std::optional<Polynomial> NormalForm::by_identities(Operation operation, const Ranged& u,
                                                    const Ranged& v) {
  switch (operation.op) {
    case Op::power: {
      const auto exponent =
          operation.exponent != 0 ? Rational(operation.exponent) : as_constant(v.form);
      if (auto power = exponent ? rational_power(u, *exponent) : std::nullopt) return power;
      if (!u.range.is_positive()) return std::nullopt;
      return exponential(
          algebra_.multiply(exponent ? constant_polynomial(*exponent) : v.form, logarithm(u)));
    }
    case Op::exp:
      return exponential(u.form);
    case Op::log:
      return logarithm(u);
    case Op::sqrt:
      return root_of_product(u.form);
    case Op::cos:
      return turn(u.form).first;
    case Op::sin:
      return turn(u.form).second;
    case Op::tan: {
      const auto [cosine, sine] = turn(u.form);
      return algebra_.multiply(sine, reciprocal({cosine, cos(u.range)}));
    }
    case Op::acos:
      return algebra_.add(pi_times(Rational(1, 2)), odd_function(Op::asin, u), -1);
    case Op::asin:
    case Op::atan:
    case Op::normal:
      return odd_function(operation.op, u);
    default:
      return std::nullopt;
  }
}

Ranged NormalForm::ranged(Polynomial form) {
  Interval range = range_of(form);
  return {std::move(form), std::move(range)};
}

Polynomial NormalForm::symbol_for(Op op, const Ranged& u) {
  const Interval range = apply_where_defined(op, u.range, u.range);
  std::optional<Polynomial> simple = simplify(op, u, u, range);
  return simple ? std::move(*simple) : opaque(op, u, u.form, range);
}

const Symbol* NormalForm::lone_symbol(const Monomial& monomial) const {
  const bool is_lone =
      !monomial.empty() && symbol_polynomial(monomial.size() - 1).contains(monomial);
  return is_lone ? &symbols_[monomial.size() - 1] : nullptr;
}

Polynomial NormalForm::pi_times(const Rational& factor) {
  return algebra_.add(
      {}, intern({Op::pi, 0, {}, {}, side_around(Interval::pi(enclosure_.precision()))}), factor);
}

Polynomial NormalForm::whole_power(const Ranged& base, const Integer& exponent) {
  const Polynomial factor = exponent.sign() < 0 ? reciprocal(base) : base.form;
  Polynomial power = constant_polynomial(1);
  for (Integer left = abs(exponent); left > 0; left -= 1) power = algebra_.multiply(power, factor);
  return power;
}

// The power is defined, so the base is not zero under a negative exponent, nor negative under a
// root.
std::optional<Polynomial> NormalForm::rational_power(const Ranged& base, const Rational& exponent) {
  const auto degree = exponent.denominator().to_int64();
  const auto count = exponent.numerator().to_int64();
  if (!degree || !count || *degree > 1000 || abs(exponent) > 30'000) return std::nullopt;
  if (const auto value = as_constant(base.form)) {
    const auto root = *degree == 1 ? value : exact_root(*value, static_cast<std::size_t>(*degree));
    if (root && root->is_zero()) return *count > 0 ? std::optional(Polynomial{}) : std::nullopt;
    if (root && abs(Rational(*count)) * root->bit_length() < 30'000)
      return constant_polynomial(pow(*root, *count));
  }
  if (*degree > 2 || std::abs(*count) > kLargestMultiple) return std::nullopt;
  if (*degree == 1) return whole_power(base, *count);
  const Interval range = apply_where_defined(Op::sqrt, base.range, base.range);
  return whole_power({apply(Op::sqrt, base, base, range), range}, *count);
}

Polynomial NormalForm::exponential(const Polynomial& u) {
  Polynomial product = constant_polynomial(1);
  for (const auto& [monomial, coefficient] : u) {
    std::optional<Polynomial> factor;
    if (const Symbol* symbol = lone_symbol(monomial); symbol != nullptr && symbol->op == Op::log) {
      factor = rational_power({symbol->left, exp(range_of({{monomial, 1}}))}, coefficient);
    }
    if (!factor) {
      const bool is_small = abs(coefficient.numerator()) <= kLargestMultiple;
      const Rational unit = is_small ? 1 / Rational(coefficient.denominator()) : abs(coefficient);
      factor = whole_power(ranged(symbol_for(Op::exp, ranged({{monomial, unit}}))),
                           (coefficient / unit).numerator());
    }
    product = algebra_.multiply(product, *factor);
  }
  return product;
}

Polynomial NormalForm::logarithm_of_whole(Integer number) {
  const auto log_of = [&](const Rational& value) {
    return symbol_for(Op::log, ranged(constant_polynomial(value)));
  };
  Polynomial sum;
  for (int factor = 2; factor <= kLargestPrimeOfLog && number > 1; ++factor) {
    const auto count = mpz_remove(number.gmp(), number.gmp(), Integer(factor).gmp());
    if (count > 0) sum = algebra_.add(std::move(sum), log_of(factor), count);
  }
  return algebra_.add(std::move(sum), log_of(number));
}

Polynomial NormalForm::logarithm(const Ranged& u) {
  if (u.form.empty()) return symbol_for(Op::log, u);
  const auto& [monomial, leading] = *u.form.begin();
  const Rational content = abs(leading);
  Polynomial sum = algebra_.add(logarithm_of_whole(content.numerator()),
                                logarithm_of_whole(content.denominator()), -1);
  bool comes_apart = u.form.size() == 1 && leading.sign() > 0;
  for (std::size_t index = 0; index < monomial.size(); ++index) {
    comes_apart = comes_apart && (monomial[index] == 0 || range_of_symbol(index).is_nonnegative());
  }
  if (!comes_apart) {
    const Ranged rest{algebra_.add({}, u.form, 1 / content),
                      u.range / Interval(content, u.range.precision())};
    return algebra_.add(std::move(sum), symbol_for(Op::log, rest));
  }
  // The product is positive and no factor is negative, so each is positive.
  for (std::size_t index = 0; index < monomial.size(); ++index) {
    if (monomial[index] == 0) continue;
    const Symbol symbol = symbols_[index];
    const Rational share = symbol.op == Op::divide ? -1
                           : symbol.op == Op::sqrt ? Rational(1, 2)
                                                   : 1;
    const Polynomial part = symbol.op == Op::exp ? symbol.left
                            : share != 1         ? logarithm(ranged(symbol.left))
                                         : symbol_for(Op::log, ranged(symbol_polynomial(index)));
    sum = algebra_.add(std::move(sum), part, share * monomial[index]);
  }
  return sum;
}

std::optional<Polynomial> NormalForm::root_of_product(const Polynomial& u) {
  if (u.size() != 1 || u.begin()->second.sign() < 0) return std::nullopt;
  const auto& [monomial, coefficient] = *u.begin();
  for (std::size_t index = 0; index < monomial.size(); ++index) {
    if (monomial[index] != 0 && !range_of_symbol(index).is_nonnegative()) return std::nullopt;
  }
  Polynomial product = root_of_constant(coefficient);
  for (std::size_t index = 0; index < monomial.size(); ++index) {
    if (monomial[index] == 0) continue;
    const Ranged factor = ranged(symbol_polynomial(index));
    product = algebra_.multiply(product, whole_power(factor, monomial[index] / 2));
    if (monomial[index] % 2 == 1)
      product = algebra_.multiply(product, symbol_for(Op::sqrt, factor));
  }
  return product;
}

NormalForm::Turn NormalForm::turn(const Polynomial& angle) {
  Turn total{constant_polynomial(1), {}};
  const auto rotate = [&](const Turn& by, int direction) {
    total = {algebra_.add(algebra_.multiply(total.first, by.first),
                          algebra_.multiply(total.second, by.second), -direction),
             algebra_.add(algebra_.multiply(total.second, by.first),
                          algebra_.multiply(total.first, by.second), direction)};
  };
  for (const auto& [monomial, coefficient] : angle) {
    Rational size = abs(coefficient);
    const Symbol* symbol = lone_symbol(monomial);
    if (symbol != nullptr && symbol->op == Op::pi && (12 * size).is_integer()) {
      // A twelfth of pi is a third less a quarter.
      const Polynomial half = constant_polynomial(Rational(1, 2));
      const Integer twelfths = (12 * size).numerator() % 24;
      for (Integer left = twelfths % 3; left > 0; left -= 1) {
        rotate({half, root_of_constant(Rational(3, 4))}, coefficient.sign());
      }
      for (Integer left = (twelfths / 3 + 8 - twelfths % 3) % 8; left > 0; left -= 1) {
        const Polynomial root = root_of_constant(Rational(1, 2));
        rotate({root, root}, coefficient.sign());
      }
      continue;
    }
    const Integer count = size.numerator() <= kLargestTurns ? size.numerator() : 1;
    const Turn step = turn_of_term(monomial, size / count);
    for (Integer left = count; left > 0; left -= 1) rotate(step, coefficient.sign());
  }
  return {without_squares(std::move(total.first)), without_squares(std::move(total.second))};
}

NormalForm::Turn NormalForm::turn_of_term(const Monomial& monomial, const Rational& coefficient) {
  const Symbol* symbol = coefficient == 1 ? lone_symbol(monomial) : nullptr;
  if (symbol != nullptr && (symbol->op == Op::asin || symbol->op == Op::atan)) {
    const bool is_sine = symbol->op == Op::asin;
    const Polynomial side = symbol->left;
    const Polynomial root =
        symbol_for(Op::sqrt, ranged(algebra_.add(constant_polynomial(1),
                                                 algebra_.multiply(side, side), is_sine ? -1 : 1)));
    if (is_sine) return {root, side};
    const Polynomial cosine = reciprocal(ranged(root));
    return {cosine, algebra_.multiply(side, cosine)};
  }
  const Ranged angle = ranged({{monomial, coefficient}});
  return {symbol_for(Op::cos, angle), symbol_for(Op::sin, angle)};
}

// asin, atan, or Phi, which is odd about its value at 0.
Polynomial NormalForm::odd_function(Op op, const Ranged& u) {
  if (!u.form.empty() && u.form.begin()->second.sign() < 0) {
    return algebra_.add(constant_polynomial(op == Op::normal ? 1 : 0),
                        odd_function(op, {algebra_.add({}, u.form, -1), -u.range}), -1);
  }
  const std::optional<Rational> value = as_constant(u.form);
  if (op != Op::normal && value == Rational(1))
    return pi_times(Rational(1, op == Op::asin ? 2 : 4));
  if (op == Op::asin && value == Rational(1, 2)) return pi_times(Rational(1, 6));
  return symbol_for(op, u);
}

}  // namespace eufl::claim_checker
