#include "verify/language/exact_value.hpp"

#include <algorithm>
#include <utility>

namespace eufl::language {
namespace {

constexpr std::size_t kLongestExactBits = 1U << 14U;

std::optional<Rational> exact_power(const Rational& base, const Rational& exponent) {
  if (!exponent.is_integer() || (base.is_zero() && exponent.sign() < 0)) return std::nullopt;
  if (abs(exponent) * base.bit_length() > kLongestExactBits) return std::nullopt;
  const auto small = exponent.numerator().to_int64();
  return small ? std::optional(pow(base, *small)) : std::nullopt;
}

std::optional<Rational> value_if(bool condition, int value) {
  return condition ? std::optional<Rational>(value) : std::nullopt;
}

// `b` repeats `a` for a function of one argument.
std::optional<Rational> exact_result(Op op, const Rational& a, const Rational& b) {
  switch (op) {
    case Op::negate:
      return -a;
    case Op::sqrt:
      return a.sign() < 0 ? std::nullopt : exact_sqrt(a);
    case Op::exp:
    case Op::cos:
      return value_if(a.is_zero(), 1);
    case Op::sin:
    case Op::tan:
    case Op::asin:
    case Op::atan:
      return value_if(a.is_zero(), 0);
    case Op::log:
    case Op::acos:
      return value_if(a == 1, 0);
    case Op::abs:
      return abs(a);
    case Op::floor:
      return Rational(floor(a));
    case Op::ceil:
      return Rational(ceil(a));
    case Op::add:
      return a + b;
    case Op::subtract:
      return a - b;
    case Op::multiply:
      return a * b;
    case Op::divide:
      return b.is_zero() ? std::nullopt : std::optional(a / b);
    case Op::power:
      return exact_power(a, b);
    case Op::min:
      return std::min(a, b);
    case Op::max:
      return std::max(a, b);
    default:
      return std::nullopt;
  }
}

}  // namespace

const std::optional<Rational>& ExactValues::of(const ExprPtr& expanded) {
  if (const auto found = known_.find(expanded); found != known_.end()) return found->second;
  std::optional<Rational> value = compute(*expanded);
  return known_.emplace(expanded, std::move(value)).first->second;
}

std::optional<Integer> ExactValues::integer(const ExprPtr& expanded) {
  const std::optional<Rational>& value = of(expanded);
  return value && value->is_integer() ? std::optional(value->numerator()) : std::nullopt;
}

std::optional<Rational> ExactValues::compute(const Expr& node) {
  if (node.op == Op::number) return node.value;
  if (node.operands.empty() || node.operands.size() > 2) return std::nullopt;
  const std::optional<Rational>& first = of(node.operands.front());
  const std::optional<Rational>& last = of(node.operands.back());
  if (!first || !last || first->bit_length() + last->bit_length() > 2 * kLongestExactBits) {
    return std::nullopt;
  }
  return exact_result(node.op, *first, *last);
}

}  // namespace eufl::language
