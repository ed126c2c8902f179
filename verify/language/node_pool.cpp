#include "verify/language/node_pool.hpp"

#include <fmt/core.h>

#include <utility>

#include "support/input_error.hpp"
#include "verify/language/limits.hpp"

namespace eufl::language {
namespace {

// Repeated division could otherwise double a number's length at each step.
bool is_short_number(const Expr* node) {
  constexpr std::size_t kLongestFoldedBits = 1U << 14U;
  return node != nullptr && node->op == Op::number &&
         node->value.bit_length() <= kLongestFoldedBits;
}

}  // namespace

ExprPtr NodePool::number(const Rational& value) {
  ExprPtr& node = numbers_[value];
  if (node) return node;
  number_bits_ += value.bit_length();
  if (number_bits_ > limits::kNumberBits) {
    throw InputError(fmt::format("its numbers take more than {} MiB", limits::kNumberBits >> 23U));
  }
  return node = make_number(value);
}

ExprPtr NodePool::fresh_bound(const std::string& name) {
  step();
  return make_bound(limits::kVariables + steps_, name);
}

ExprPtr NodePool::variable(std::size_t index) {
  ExprPtr& node = variables_[index];
  if (!node) node = make_variable(index);
  return node;
}

ExprPtr NodePool::operation(Op op, std::vector<ExprPtr> operands) {
  step();
  const Expr* first = operands.empty() ? nullptr : operands[0].get();
  const Expr* second = operands.size() < 2 ? nullptr : operands[1].get();
  // A parameter such as -1/3 then expands to the same node as its printed form.
  if (op == Op::negate && is_short_number(first)) return number(-first->value);
  if (op == Op::divide && is_short_number(first) && is_short_number(second) &&
      !second->value.is_zero()) {
    return number(first->value / second->value);
  }
  ExprPtr& node = operations_[{op, operands}];
  if (!node) node = make_operation(op, std::move(operands));
  if (node->depth > limits::kDepth) {
    throw InputError(fmt::format(
        "with its definitions written out, it is more than {} operations deep", limits::kDepth));
  }
  return node;
}

void NodePool::step() {
  if (steps_ % 64 == 63) stop_.throw_if_reached();
  if (++steps_ > limits::kClaimSteps) {
    throw InputError(fmt::format("with its definitions written out, it has more than {} operations",
                                 limits::kClaimSteps));
  }
}

}  // namespace eufl::language
