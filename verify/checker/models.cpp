#include "verify/checker/models.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "verify/checker/taylor.hpp"

namespace eufl::claim_checker {
namespace {

// Every coefficient is a sum of at most four products, so it is rounded at most five times on any
// path, each time by at most 2^-52 of the sizes involved, or by an underflow.
double rounding_allowance(double size) {
  return size * 0x1p-49 + 0x1p-1000;
}

FastInterval exactly_at(double value) {
  return FastInterval::between(value, value);
}

double magnitude_of(FastInterval x) {
  return abs(x).upper_double();
}

double middle_of_interval(FastInterval x) {
  return x.lower_double() / 2 + x.upper_double() / 2;
}

}  // namespace

bool Models::evaluate(const Enclosure<FastInterval>& enclosure, const Box& box) {
  free_ = 0;
  for (std::size_t i = 0; i < box.size(); ++i) free_ |= box[i].is_fixed() ? 0 : only(i);
  count_ = static_cast<std::size_t>(std::popcount(free_));
  if (count_ > kMostModelled) return false;
  length_ = (count_ + 1) * (count_ + 2) / 2;
  for (const NodeId id : enclosure.schedule()) {
    const Node& node = graph_[id];
    Model& result = models_[id];
    result.terms.resize(length_);
    const bool scales_left = node.op == Op::multiply && graph_[node.right].is_constant();
    if (node.op == Op::variable) {
      const std::size_t index = first_of(node.variables);
      set_constant(enclosure.coordinate(index).range, result);
      if ((free_ & only(index)) == 0 || !std::isfinite(result.error)) continue;
      result.size += result.error;
      result.terms[place_of(index)] = std::exchange(result.error, 0);
    } else if (scales_left || (node.op == Op::multiply && graph_[node.left].is_constant())) {
      scale(operand(scales_left ? node.left : node.right, enclosure),
            enclosure.range(scales_left ? node.right : node.left), result);
    } else if (node.op == Op::select || node.op == Op::integral) {
      set_constant(FastInterval(), result);
    } else {
      compute(node, operand(node.left, enclosure), operand(node.right, enclosure), result);
    }
  }
  return true;
}

std::size_t Models::place_of(std::size_t variable) const {
  return 1 + static_cast<std::size_t>(std::popcount(free_ & (only(variable) - 1)));
}

const Model& Models::operand(NodeId id, const Enclosure<FastInterval>& enclosure) {
  if (graph_[id].is_constant() && models_[id].terms.size() != length_)
    set_constant(enclosure.range(id), models_[id]);
  return models_[id];
}

void Models::compute(const Node& node, const Model& u, const Model& v, Model& result) {
  if (node.op == Op::add || node.op == Op::subtract)
    return add(u, v, node.op == Op::add ? 1 : -1, result);
  if (node.op == Op::negate) return scale(u, exactly_at(-1), result);
  if (node.op == Op::multiply || node.exponent == 2) return multiply(u, v, result);
  if (node.op == Op::divide) {
    if (compose(Op::divide, v, {}, factor_)) return multiply(u, factor_, result);
  } else if (node.op == Op::sqrt || node.op == Op::power) {
    const FastInterval exponent = node.op == Op::sqrt  ? exactly_at(0.5)
                                  : node.exponent != 0 ? FastInterval(node.exponent, 53)
                                                       : range_of(v);
    if (compose(node, u, exponent, result)) return;
  } else if (node.op != Op::abs && node.op != Op::floor && !node.is_binary()) {
    if (compose(node, u, {}, result)) return;
  }
  const FastInterval left = range_of(u);
  if (node.op == Op::abs && left.is_nonzero())
    return scale(u, exactly_at(left.is_positive() ? 1 : -1), result);
  set_constant(apply_where_defined(node, left, range_of(v)), result);
}

Models::Sizes Models::sizes_of(const Model& u) const {
  Sizes sizes;
  for (std::size_t k = 1; k <= count_; ++k) sizes.linear += std::abs(u.terms[k]);
  for (std::size_t k = count_ + 1; k < length_; ++k) sizes.quadratic += std::abs(u.terms[k]);
  return sizes;
}

FastInterval Models::range_of(const Model& u) const {
  const Sizes sizes = sizes_of(u);
  const double reach = sizes.linear + sizes.quadratic + u.error;
  if (!std::isfinite(reach + u.size)) return FastInterval::between(-kInfinity, kInfinity);
  return exactly_at(u.terms[0]) + FastInterval::between(-reach, reach);
}

void Models::set_constant(FastInterval value, Model& result) const {
  result.terms.assign(length_, 0);
  result.terms[0] = value.is_bounded() ? middle_of_interval(value) : 0;
  result.size = std::abs(result.terms[0]);
  result.error = value.is_bounded() ? magnitude_of(value - exactly_at(result.terms[0])) : kInfinity;
}

void Models::add(const Model& u, const Model& v, double sign, Model& result) const {
  for (std::size_t k = 0; k < length_; ++k) result.terms[k] = u.terms[k] + sign * v.terms[k];
  const double size = u.size + v.size;
  result.error = u.error + v.error + rounding_allowance(size);
  result.size = size + rounding_allowance(size);
}

void Models::scale(const Model& u, FastInterval factor, Model& result) const {
  const double middle = middle_of_interval(factor);
  for (std::size_t k = 0; k < length_; ++k) result.terms[k] = u.terms[k] * middle;
  const double size = u.size * std::abs(middle);
  result.error = u.error * magnitude_of(factor) +
                 u.size * magnitude_of(factor - exactly_at(middle)) + rounding_allowance(size);
  result.size = size + rounding_allowance(size);
}

// The result is neither operand.
void Models::multiply(const Model& u, const Model& v, Model& result) const {
  const double* a = u.terms.data();
  const double* b = v.terms.data();
  double* product = result.terms.data();
  product[0] = a[0] * b[0];
  for (std::size_t k = 1; k < length_; ++k) product[k] = a[0] * b[k] + a[k] * b[0];
  double* next = product + count_ + 1;
  for (std::size_t i = 1; i <= count_; ++i) {
    *next++ += a[i] * b[i];
    for (std::size_t j = i + 1; j <= count_; ++j) *next++ += a[i] * b[j] + a[j] * b[i];
  }
  const Sizes of_u = sizes_of(u);
  const Sizes of_v = sizes_of(v);
  const double size_u = std::abs(a[0]) + of_u.linear + of_u.quadratic;
  const double size_v = std::abs(b[0]) + of_v.linear + of_v.quadratic;
  const double size = size_u * size_v;
  result.error = of_u.linear * of_v.quadratic + of_u.quadratic * (of_v.linear + of_v.quadratic) +
                 u.error * (size_v + v.error) + v.error * size_u + rounding_allowance(size);
  result.size = size + rounding_allowance(size);
}

// With w = u - c for u's constant term c, f(u) is f(c) + w (f'(c) + w f''(c)/2), and Lagrange's
// rest.
bool Models::compose(Operation operation, const Model& u, FastInterval exponent, Model& result) {
  const FastInterval range = range_of(u);
  if (!range.is_bounded()) return false;
  const auto coefficients = [&](FastInterval at, std::size_t count) {
    const auto of = [&](Op op, FastInterval a, FastInterval b) {
      if (op == Op::multiply) return square(a);
      return op == Op::power ? apply(operation, a, b) : apply(op, a, b);
    };
    return taylor_coefficients(
        operation.op == Op::sqrt ? Op::power : operation.op, at, exponent, count,
        [](long n) { return FastInterval(n, 53); }, of);
  };
  const FastInterval centre = exactly_at(u.terms[0]);
  const std::vector<FastInterval> between = coefficients(range, 4);
  const std::vector<FastInterval> at_centre = coefficients(centre, 3);
  if (!between[0].is_defined() || !between[3].is_bounded()) return false;
  Model& w = rest_;
  w = u;
  w.terms[0] = 0;
  Model inner;
  Model constant;
  inner.terms.resize(length_);
  scale(w, at_centre[2], inner);
  set_constant(at_centre[1], constant);
  add(inner, constant, 1, inner);
  result.terms.resize(length_);
  multiply(w, inner, result);
  set_constant(at_centre[0] + between[3] * pow(range - centre, 3), constant);
  add(result, constant, 1, result);
  return true;
}

double Models::bound_of_rest(const Model& model) const {
  double bound = model.terms[0] + model.error;
  const double* next = model.terms.data() + count_ + 1;
  for (std::size_t i = 1; i <= count_; ++i) {
    bound += std::max(*next++, 0.0);
    for (std::size_t j = i + 1; j <= count_; ++j) bound += std::abs(*next++);
  }
  return bound;
}

// A coordinate in which the polynomial is monotone is fixed at its better end. The others are
// bounded one by one, and their products by the coefficients' sizes.
double Models::upper_bound(Model model) const {
  if (!std::isfinite(model.error + model.size)) return kInfinity;
  std::array<FastInterval, kMostModelled> linear;
  std::array<std::array<double, kMostModelled>, kMostModelled> quadratic{};
  const double* next = model.terms.data() + count_ + 1;
  for (std::size_t i = 0; i < count_; ++i) {
    linear[i] = exactly_at(model.terms[i + 1]);
    for (std::size_t j = i; j < count_; ++j) quadratic[i][j] = quadratic[j][i] = *next++;
  }
  double bound = model.terms[0] + model.error;
  for (std::size_t turn = 0; turn < 3 * count_; ++turn) {
    const std::size_t i = turn % count_;
    double sway = std::abs(quadratic[i][i]);
    for (std::size_t j = 0; j < count_; ++j) sway += std::abs(quadratic[i][j]);
    if (!(abs(linear[i]).lower_double() > sway)) continue;
    const double end = linear[i].is_positive() ? 1 : -1;
    bound += magnitude_of(linear[i]) + quadratic[i][i];
    for (std::size_t j = 0; j < count_; ++j) {
      linear[j] += exactly_at(end * quadratic[i][j]);
      quadratic[i][j] = quadratic[j][i] = 0;
    }
    linear[i] = exactly_at(0);
  }
  for (std::size_t i = 0; i < count_; ++i) {
    const double slope = magnitude_of(linear[i]);
    const double bend = quadratic[i][i];
    bound += slope < -2 * bend ? slope * slope / -bend / 4 : slope + bend;
    for (std::size_t j = 0; j < i; ++j) bound += std::abs(quadratic[i][j]);
  }
  return bound;
}

bool Models::contradicts(const Case& goal, const std::vector<proof::Term>& terms) {
  Model sum;
  set_constant(exactly_at(0), sum);
  factor_.terms.resize(length_);
  for (const proof::Term& term : terms) {
    const NodeId node = goal.facts[term.fact].node;
    if (graph_[node].is_constant()) return false;
    scale(models_[node], FastInterval(term.weight, 53), factor_);
    add(sum, factor_, 1, sum);
  }
  return upper_bound(std::move(sum)) < 0;
}

}  // namespace eufl::claim_checker
