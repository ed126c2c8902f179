// What each operation does to intervals: its range, and its slopes between two sets of operands.
#pragma once

#include <utility>

#include "interval/normal.hpp"
#include "verify/checker/box.hpp"
#include "verify/checker/graph.hpp"

namespace eufl::claim_checker {

/// What the functions below need of a node.
struct Operation {
  Operation(Op kind, long power = 0) : op(kind), exponent(power) {}
  Operation(const Node& node) : op(node.op), exponent(node.exponent) {}

  Op op;
  long exponent;
};

/// Undefined unless the operation is defined on all of its operands.
template <class I>
I apply(Operation node, const I& u, const I& v) {
  switch (node.op) {
    case Op::add:
      return u + v;
    case Op::subtract:
      return u - v;
    case Op::multiply:
      return u * v;
    case Op::divide:
      return u / v;
    case Op::power:
      if (node.exponent == 2) return square(u);
      return node.exponent == 0 ? pow(u, v) : pow(u, node.exponent);
    case Op::min:
      return min(u, v);
    case Op::max:
      return max(u, v);
    case Op::negate:
      return -u;
    case Op::abs:
      return abs(u);
    case Op::floor:
      return floor(u);
    case Op::sqrt:
      return sqrt(u);
    case Op::exp:
      return exp(u);
    case Op::log:
      return log(u);
    case Op::sin:
      return sin(u);
    case Op::cos:
      return cos(u);
    case Op::tan:
      return tan(u);
    case Op::asin:
      return asin(u);
    case Op::acos:
      return acos(u);
    case Op::atan:
      return atan(u);
    case Op::normal:
      return normal(u);
    default:
      return I::undefined(u.precision());
  }
}

/// Encloses the values at those operands for which the operation is defined. Always defined.
template <class I>
I apply_where_defined(Operation node, const I& u, const I& v) {
  const auto span = [&](double lower, double upper) {
    return I::from_doubles(lower, upper, u.precision());
  };
  const I tiny = span(1e-300, 1e-300);
  const auto reciprocal = [&](const I& positive) {
    return span(1, 1) / max(positive, tiny) + span(0, kInfinity);
  };
  I result = apply(node, u, v);
  if (result.is_defined()) return result;
  if (node.op == Op::sqrt || (node.op == Op::power && node.exponent == 0)) {
    result = apply(node, max(u, span(0, 0)), v);
  } else if (node.op == Op::asin || node.op == Op::acos) {
    result = apply(node, min(max(u, span(-1, -1)), span(1, 1)), v);
  } else if (node.op == Op::log) {
    result = log(max(u, tiny)) + span(-kInfinity, 0);
  } else if (node.op == Op::divide && (v.is_nonnegative() || v.is_nonpositive())) {
    result = v.is_nonnegative() ? u * reciprocal(v) : -u * reciprocal(-v);
  }
  return result.is_defined() ? result : span(-kInfinity, kInfinity);
}

/// The density of the standard normal distribution.
template <class I>
I bell(const I& u) {
  const I two(2, u.precision());
  return exp(-square(u) / two) / sqrt(two * acos(I(-1, u.precision())));
}

/// An operand or a result, at two points: any point of the box, and a point to compare with.
template <class I>
struct Values {
  I range;
  I centre;

  I between() const { return hull(range, centre); }
};

/// Encloses some s with f(u) - f(u0) = s (u - u0); undefined if no such enclosure is known.
template <class I>
I unary_slope(const Node& node, const Values<I>& u, const Values<I>& f, const I& one) {
  const I between = u.between();
  switch (node.op) {
    case Op::power: {
      if (node.exponent == 2) return u.centre + u.centre;
      return I(node.exponent, one.precision()) * pow(between, node.exponent - 1);
    }
    case Op::negate:
      return -one;
    case Op::abs:
      if (between.is_nonnegative()) return one;
      return between.is_nonpositive() ? -one : hull(-one, one);
    case Op::floor:
      return floor(between).is_point() ? I(0, one.precision()) : I::undefined(one.precision());
    case Op::sqrt:
      return one / (f.range + f.centre);
    case Op::exp:
      return f.between();
    case Op::log:
      return one / between;
    case Op::sin:
      return cos(between);
    case Op::cos:
      return -sin(between);
    case Op::tan:
      return one + square(tan(between));
    case Op::asin:
      return one / sqrt(one - square(between));
    case Op::acos:
      return -one / sqrt(one - square(between));
    case Op::atan:
      return one / (one + square(between));
    case Op::normal:
      return bell(between);
    default:
      return I::undefined(one.precision());
  }
}

/// Encloses some (s, t) with f(u, v) - f(u0, v0) = s (u - u0) + t (v - v0), for a quotient, a real
/// power, a min or a max.
template <class I>
std::pair<I, I> binary_slopes(Op op, const Values<I>& u, const Values<I>& v, const Values<I>& f,
                              const I& one) {
  if (op == Op::divide) return {one / v.range, -f.centre / v.range};
  const I left = u.between();
  const I right = v.between();
  if (op == Op::power) return {right * pow(left, right - one), pow(left, right) * log(left)};
  const I zero(0, one.precision());
  const I lead = op == Op::max ? left - right : right - left;
  if (lead.is_nonnegative()) return {one, zero};
  if (lead.is_nonpositive()) return {zero, one};
  return {hull(zero, one), hull(zero, one)};
}

}  // namespace eufl::claim_checker
