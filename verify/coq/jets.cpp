#include "verify/coq/jets.hpp"

#include <algorithm>
#include <utility>

namespace eufl::coq {
namespace {

using Slopes = std::vector<std::optional<Interval>>;

Interval whole_number(int value, const Interval& like) {
  return Interval::from_doubles(value, value, like.precision());
}

Interval unknown(const Interval& like) {
  return Interval::undefined(like.precision());
}

Interval unit_span(const Interval& like) {
  return Interval::from_doubles(-1, 1, like.precision());
}

Interval complement(const Interval& x) {
  return whole_number(1, x) - square(x);
}

// Coq's root of a negative number is zero.
Interval total_sqrt(const Interval& x) {
  return sqrt(max(x, whole_number(0, x)));
}

// The Interval library shifts a larger angle by multiples of pi, and beyond the first period it
// knows only that the slope is at most one.
Interval wave(Op op, const Interval& x) {
  const auto exact = [op](const Interval& at) { return op == Op::sin ? sin(at) : cos(at); };
  const double reach = abs(x).upper_double();
  if (!x.is_defined() || reach < 1.5) return exact(x);
  Interval blur = differences(Interval::pi(x.precision()));
  if (reach >= 4.5) blur += differences(x);
  if (!(blur.upper_double() < 2.9)) return unit_span(x);
  return min(max(exact(x) + blur, whole_number(-1, x)), whole_number(1, x));
}

Interval tangent(const Interval& x) {
  return wave(Op::sin, x) / wave(Op::cos, x);
}

Interval arcsine(const Interval& x) {
  return whole_number(2, x) * atan(x / (whole_number(1, x) + sqrt(complement(x))));
}

Interval unary_range(const language::Expr& term, const Interval& x) {
  switch (term.op) {
    case Op::sqrt:
      return total_sqrt(x);
    case Op::exp:
      return exp(x);
    case Op::log:
      return log(x);
    case Op::sin:
    case Op::cos:
      return wave(term.op, x);
    case Op::tan:
      return tangent(x);
    case Op::asin:
      return arcsine(x);
    case Op::acos:
      return Interval::pi(x.precision()) / whole_number(2, x) - arcsine(x);
    case Op::atan:
      return atan(x);
    case Op::abs:
      return abs(x);
    case Op::floor:
      return floor(x);
    case Op::ceil:
      return ceil(x);
    default:
      return pow(x, term.operands[1]->value.numerator());
  }
}

Interval unary_slope(const language::Expr& term, const Interval& u, const Interval& v) {
  const Interval both = hull(u, v);
  const Interval one = whole_number(1, u);
  switch (term.op) {
    case Op::sqrt:
      return both.is_positive() ? one / (sqrt(u) + sqrt(v)) : unknown(u);
    case Op::exp:
      return exp(both);
    case Op::log:
      return both.is_positive() ? one / both : unknown(u);
    case Op::sin:
      return wave(Op::cos, both);
    case Op::cos:
      return -wave(Op::sin, both);
    case Op::tan:
      return one + square(tangent(both));
    case Op::asin:
      return one / sqrt(complement(both));
    case Op::acos:
      return -one / sqrt(complement(both));
    case Op::atan:
      return one / (one + square(both));
    case Op::abs:
      return both.is_nonnegative() ? one : both.is_nonpositive() ? -one : unit_span(u);
    case Op::floor:
    case Op::ceil:
      return unknown(u);
    default: {
      const Integer exponent = term.operands[1]->value.numerator();
      if (exponent == 2) return u + v;
      return Interval(exponent, u.precision()) * pow(both, std::max<Integer>(exponent - 1, 0));
    }
  }
}

Slopes scaled(const Interval& factor, Slopes slopes) {
  for (std::optional<Interval>& slope : slopes) {
    if (slope) *slope *= factor;
  }
  return slopes;
}

Slopes summed(Slopes a, const Slopes& b) {
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t i = 0; i < b.size(); ++i) {
    std::optional<Interval>& total = a[i];
    if (const std::optional<Interval>& term = b[i]) total = total ? *total + *term : *term;
  }
  return a;
}

Slopes combined(const Interval& s, const Interval& t, const Jet& a, const Jet& b) {
  return summed(scaled(s, a.slopes), scaled(t, b.slopes));
}

Jet negated(Jet a) {
  for (std::optional<Interval>& slope : a.slopes) {
    if (slope) slope = -*slope;
  }
  return {-a.at_x, -a.at_y, std::move(a.slopes)};
}

Jet unary_jet(const language::Expr& term, const Jet& a) {
  return {unary_range(term, a.at_x), unary_range(term, a.at_y),
          a.slopes.empty() ? Slopes() : scaled(unary_slope(term, a.at_x, a.at_y), a.slopes)};
}

Jet quotient_jet(const Jet& a, const Jet& b) {
  const Interval at_y = a.at_y / b.at_y;
  const Interval inverse = whole_number(1, at_y) / b.at_x;
  return {a.at_x / b.at_x, at_y, combined(inverse, -(at_y * inverse), a, b)};
}

Jet maximum_jet(const Jet& a, const Jet& b) {
  const auto is_above = [](const Jet& high, const Jet& low) {
    return (high.at_x - low.at_x).is_nonnegative() && (high.at_y - low.at_y).is_nonnegative();
  };
  if (is_above(a, b)) return a;
  if (is_above(b, a)) return b;
  const Interval share = abs(unit_span(a.at_x));
  return {max(a.at_x, b.at_x), max(a.at_y, b.at_y), combined(share, share, a, b)};
}

Jet real_power_jet(const Jet& base, const Jet& exponent) {
  if (base.at_x.is_positive() && base.at_y.is_positive()) {
    language::Expr function;
    function.op = Op::log;
    const Jet product = exponent * unary_jet(function, base);
    function.op = Op::exp;
    return unary_jet(function, product);
  }
  const auto range = [](const Interval& a, const Interval& b) {
    const Interval zero = whole_number(0, a);
    const auto top = a.upper_rational();
    if (!top || a.is_nonpositive()) return top ? zero : unknown(a);
    return b.is_positive() ? hull(zero, exp(b * log(Interval(*top, a.precision())))) : unknown(a);
  };
  return {range(base.at_x, exponent.at_x), range(base.at_y, exponent.at_y),
          combined(unknown(base.at_x), unknown(base.at_x), base, exponent)};
}

}  // namespace

Jet operator+(const Jet& a, const Jet& b) {
  return {a.at_x + b.at_x, a.at_y + b.at_y, summed(a.slopes, b.slopes)};
}

Jet operator*(const Jet& a, const Jet& b) {
  return {a.at_x * b.at_x, a.at_y * b.at_y, combined(b.at_x, a.at_y, a, b)};
}

Interval spread(const Jet& jet, const std::vector<Interval>& steps) {
  Interval total = whole_number(0, jet.at_x);
  for (std::size_t i = 0; i < jet.slopes.size(); ++i) {
    if (const std::optional<Interval>& slope = jet.slopes[i]) total += *slope * steps[i];
  }
  return total;
}

JetEvaluator::JetEvaluator(const Problem& problem, Precision precision)
    : problem_(problem), precision_(precision), jets_(problem.nodes.size()) {
  for (std::size_t i = 0; i < jets_.size(); ++i) {
    if (!problem.nodes[i].varies) jets_[i] = compute(problem.nodes[i]);
  }
}

void JetEvaluator::evaluate(const std::vector<Interval>& x, const std::vector<Interval>& y) {
  steps_ = x;
  for (std::size_t i = 0; i < x.size(); ++i) steps_[i] -= y[i];
  for (std::size_t i = 0; i < jets_.size(); ++i) {
    const Problem::Node& node = problem_.nodes[i];
    if (node.term->op == Op::variable) {
      const std::size_t variable = node.term->index;
      jets_[i] = {x[variable], y[variable], Slopes(variable)};
      jets_[i].slopes.emplace_back(Interval::from_doubles(1, 1, precision_));
    } else if (node.varies) {
      jets_[i] = compute(node);
    }
  }
  work_ += jets_.size();
}

Jet JetEvaluator::tightened(Jet jet) const {
  const Interval by_slopes = jet.at_y + spread(jet, steps_);
  if (by_slopes.is_defined()) jet.at_x = intersect(jet.at_x, by_slopes).value_or(jet.at_x);
  return jet;
}

Jet JetEvaluator::gap(std::size_t atom) const {
  return jets_[problem_.atoms[atom].right] + negated(jets_[problem_.atoms[atom].left]);
}

Jet JetEvaluator::compute(const Problem::Node& node) const {
  const language::Expr& term = *node.term;
  if (term.op == Op::number) return constant_jet(Interval(term.value, precision_));
  if (term.op == Op::pi) return constant_jet(Interval::pi(precision_));
  const Jet& a = jets_[node.operands.front()];
  const Jet& b = jets_[node.operands.back()];
  switch (term.op) {
    case Op::negate:
      return negated(tightened(a));
    case Op::add:
      return a + b;
    case Op::subtract:
      return a + negated(b);
    case Op::multiply:
      return a * b;
    case Op::divide:
      return quotient_jet(tightened(a), tightened(b));
    case Op::max:
      return maximum_jet(a, b);
    case Op::min:
      return negated(maximum_jet(negated(a), negated(b)));
    case Op::call:
      return real_power_jet(a, b);
    default:
      return unary_jet(term, tightened(a));
  }
}

}  // namespace eufl::coq
