// The elementary functions of a series. Each is brought to Taylor's formula about the constant
// term, by taking out a scale or by an identity. Failing that, only its range is kept.
#include <algorithm>
#include <utility>

#include "verify/checker/series/series.hpp"
#include "verify/checker/taylor.hpp"

namespace eufl::claim_checker {

Series SeriesRing::apply(Operation operation, const Series& u, const Series& v) {
  if (operation.exponent > 1) {
    const Series half =
        operation.exponent < 4 ? u : apply({Op::power, operation.exponent / 2}, u, u);
    const Series square = product(half, half);
    return operation.exponent % 2 == 0 ? square : product(square, u);
  }
  if (std::optional<Series> result = expansion(operation.op, u, v)) return std::move(*result);
  if (operation.op == Op::divide) {
    return product(
        u,
        constant(somewhere_in(apply_where_defined(Op::divide, Interval(1, precision_), range(v)))));
  }
  return constant(somewhere_in(apply_where_defined(operation, range(u), range(v))));
}

std::optional<Series> SeriesRing::expansion(Op op, const Series& u, const Series& v) {
  switch (op) {
    case Op::add:
    case Op::subtract:
      return sum(u, v, op == Op::add ? 1 : -1);
    case Op::negate:
      return sum({}, u, -1);
    case Op::multiply:
      return product(u, v);
    case Op::divide: {
      const std::optional<Series> reciprocal = power(v, -1);
      return reciprocal ? std::optional(product(u, *reciprocal)) : std::nullopt;
    }
    case Op::sqrt:
      return power(u, Rational(1, 2));
    case Op::power: {
      const auto exponent =
          v.size() == 1 && v[0].scale.is_one() ? v[0].coefficient.rational() : std::nullopt;
      if (auto result = exponent ? power(u, *exponent) : std::nullopt) return result;
      const std::optional<Series> size = logarithm(u);
      return size ? std::optional(exponential(product(v, *size))) : std::nullopt;
    }
    case Op::exp:
      return exponential(u);
    case Op::log:
      return logarithm(u);
    case Op::abs:
      return expansion(Op::max, u, sum({}, u, -1));
    case Op::min:
    case Op::max: {
      const Series lead = sum(u, v, -1);
      if (has_sign(lead, 1, true)) return op == Op::max ? u : v;
      return has_sign(lead, -1, true) ? std::optional(op == Op::max ? v : u) : std::nullopt;
    }
    case Op::floor: {
      const std::optional<Rational> top = floor(range(u)).upper_rational();
      for (int below = 0; top && below < 2; ++below) {
        const Series whole = constant(*top - below);
        if (has_sign(sum(u, whole, -1), 1, true) &&
            has_sign(sum(u, constant(*top - below + 1), -1), -1, false))
          return whole;
      }
      return sum(u, constant(somewhere_in(Interval(0, 1, precision_))), -1);
    }
    default: {
      std::optional<Series> result = by_taylor(op, u, range(u));
      return result ? result : at_far_end(op, u);
    }
  }
}

// Where the function has no Taylor series: at a pole, a root, or infinity.
std::optional<Series> SeriesRing::at_far_end(Op op, const Series& u) {
  const auto of = [&](Op function, const Series& x) { return apply(function, x, x); };
  if (op == Op::tan) return apply(Op::divide, of(Op::sin, u), of(Op::cos, u));
  if (op == Op::sin || op == Op::cos) return std::nullopt;
  if (has_sign(u, -1, false)) {
    const Series middle = op == Op::acos ? pi_times(1) : constant(op == Op::normal ? 1 : 0);
    return sum(middle, of(op, sum({}, u, -1)), -1);
  }
  if (!has_sign(u, 1, false)) return std::nullopt;
  if (op == Op::normal) return sum(constant(1), normal_tail(u), -1);
  const Series inner = op == Op::atan
                           ? apply(Op::divide, constant(1), u)
                           : of(Op::sqrt, sum(constant(Rational(1, 2)), u, Rational(-1, 2)));
  const std::optional<Series> angle =
      by_taylor(op == Op::atan ? op : Op::asin, inner, range(inner));
  if (!angle) return std::nullopt;
  return op == Op::acos ? sum({}, *angle, 2)
                        : sum(pi_times(Rational(1, 2)), *angle, op == Op::atan ? -1 : -2);
}

// 1 - Phi(u) for u > 0 is the density times 1/u - 1/u^3 + 3/u^5 - ..., between any two partial
// sums.
Series SeriesRing::normal_tail(const Series& u) {
  const Series reciprocal = apply(Op::divide, constant(1), u);
  const Series step = product(reciprocal, reciprocal);
  Series nested = constant(somewhere_in(Interval(0, 1, precision_)));
  for (std::size_t k = std::min<std::size_t>(order_, 4); k > 0; --k) {
    nested = sum(constant(1), product(step, nested), 1 - 2 * Rational(k));
  }
  const Series turn = pi_times(2);
  const Series bell = exponential(sum({}, product(u, u), Rational(-1, 2)));
  return apply(Op::divide, product(product(bell, reciprocal), nested), apply(Op::sqrt, turn, turn));
}

Series SeriesRing::pi_times(const Rational& factor) const {
  return constant(Coefficient::of(Op::acos, number(-1), number(-1)) * number(factor));
}

// `range` holds the values of u.
std::optional<Series> SeriesRing::by_taylor(Op op, const Series& u, const Interval& range,
                                            const Rational& exponent) {
  if (!range.is_bounded()) return std::nullopt;
  Coefficient centre = number(0);
  Series rest;
  for (const SeriesTerm& term : u) {
    if (term.scale.is_one()) centre = centre + term.coefficient;
    if (!term.scale.is_one()) rest.push_back(term);
  }
  const auto coefficients = [&](const Coefficient& at, std::size_t count) {
    return taylor_coefficients(
        op, at, number(exponent), count, [&](long n) { return number(n); }, Coefficient::of);
  };
  const std::size_t degree = rest.empty() ? 0 : order_;
  const std::vector<Coefficient> between =
      coefficients(rest.empty() ? centre : somewhere_in(hull(centre.range(), range)), degree + 1);
  const std::vector<Coefficient> at_centre = coefficients(centre, degree);
  const auto is_defined = [](const Coefficient& value) { return value.range().is_defined(); };
  if (!std::ranges::all_of(between, is_defined) || !std::ranges::all_of(at_centre, is_defined))
    return std::nullopt;
  Series result = constant(between.back());
  for (std::size_t k = degree; k-- > 0;)
    result = sum(product(result, rest), constant(at_centre[k]));
  return result;
}

std::optional<SeriesRing::Factored> SeriesRing::factored(const Series& u) {
  Series head = heads(u);
  if (head.size() != 1 || !head[0].coefficient.range().is_nonzero()) return std::nullopt;
  // The leading coefficient alone may not keep away from zero.
  const Series& whole =
      hull(u[0].coefficient.range(), head[0].coefficient.range()).is_nonzero() ? u : head;
  return Factored{head[0].scale, scaled(whole, scales_.quotient({}, head[0].scale)),
                  head[0].coefficient.range()};
}

std::optional<Series> SeriesRing::power(const Series& u, const Rational& exponent) {
  const std::optional<Factored> parts = factored(u);
  const auto scale = parts ? scales_.power(parts->scale, exponent) : std::nullopt;
  if (!parts || !scale) return std::nullopt;
  std::optional<Series> unit =
      by_taylor(exponent == -1 ? Op::divide : Op::power, parts->unit, parts->range, exponent);
  return unit ? std::optional(scaled(std::move(*unit), *scale)) : std::nullopt;
}

std::optional<Series> SeriesRing::logarithm(const Series& u) {
  const std::optional<Factored> parts = factored(u);
  std::optional<Series> result =
      parts ? by_taylor(Op::log, parts->unit, parts->range) : std::nullopt;
  if (!parts || !result) return std::nullopt;
  for (const auto& [powers, coefficient] : scales_.logarithm(parts->scale))
    result->push_back({{powers}, coefficient});
  return tidy(std::move(*result));
}

// The terms that grow go into the scale, if they are exact and have no exponential of their own.
Series SeriesRing::exponential(const Series& u) {
  Scale scale;
  Series bounded;
  Series wild;
  for (const SeriesTerm& term : u) {
    if (scales_.range(term.scale).is_bounded()) {
      bounded.push_back(term);
    } else if (!term.coefficient.exact() || !term.scale.growth.empty()) {
      wild.push_back(term);
    } else {
      Scale factor{{}, {{term.scale.powers, term.coefficient}}};
      for (std::size_t i = 0; i < kMostDistances; ++i) {
        const auto multiple =
            term.scale.powers == Powers::logarithm(i) ? term.coefficient.rational() : std::nullopt;
        if (multiple) factor = scales_.power({Powers::distance(i)}, -*multiple).value_or(factor);
      }
      scale = scales_.product(std::move(scale), factor);
    }
  }
  const Interval span = range(bounded);
  Series result = by_taylor(Op::exp, bounded, span).value_or(constant(somewhere_in(exp(span))));
  if (!wild.empty()) result = product(result, constant(somewhere_in(exp(range(wild)))));
  return scaled(std::move(result), scale);
}

}  // namespace eufl::claim_checker
