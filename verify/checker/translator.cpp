#include "verify/checker/translator.hpp"

#include <algorithm>

namespace eufl::claim_checker {
namespace {

void require_few_cases(std::size_t count) {
  if (count > 10'000) throw TooLarge("more than 10,000 cases");
}

}  // namespace

Alternatives both(const Alternatives& first, const Alternatives& second) {
  require_few_cases(first.size() * second.size());
  Alternatives product;
  std::size_t facts = 0;
  for (const auto& left : first) {
    for (const auto& right : second) {
      facts += left.size() + right.size();
      if (left.size() + right.size() > 1000 || facts > 200'000) throw TooLarge("too many facts");
      product.push_back(left);
      product.back().insert(product.back().end(), right.begin(), right.end());
    }
  }
  return product;
}

Alternatives either(Alternatives first, const Alternatives& second) {
  require_few_cases(first.size() + second.size());
  for (const auto& facts : second) {
    if (std::find(first.begin(), first.end(), facts) == first.end()) first.push_back(facts);
  }
  return first;
}

NodeId Translator::translate(const language::ExprPtr& expression) {
  return visit(*expression).node;
}

Translator::Translation Translator::visit(const language::Expr& expression) {
  if (expression.op > Op::max) throw TooLarge("this operation is not supported yet");
  if (expression.op == Op::number) return {graph_.number(expression.value), false};
  if (expression.op == Op::pi) return {graph_.pi(), false};
  if (expression.op == Op::variable) return {variables_.at(expression.index), true};
  if (const auto known = translated_.find(&expression); known != translated_.end()) {
    return known->second;
  }
  Translation result = visit(*expression.operands.at(0));
  if (expression.operands.size() == 1) {
    result.node = unary(expression.op, result.node);
  } else {
    const Translation right = visit(*expression.operands[1]);
    if (expression.op == Op::divide) undefined_where(equal(right.node, graph_.number(0)));
    result.node = expression.op == Op::power
                      ? power(result.node, right)
                      : graph_.binary(expression.op, result.node, right.node);
    result.uses_variable |= right.uses_variable;
  }
  return translated_[&expression] = result;
}

NodeId Translator::unary(Op op, NodeId operand) {
  const NodeId zero = graph_.number(0);
  if (op == Op::sqrt || op == Op::log) undefined_where(exceeds(zero, operand, op == Op::sqrt));
  if (op == Op::tan) undefined_where(equal(graph_.unary(Op::cos, operand), zero));
  if (op == Op::asin || op == Op::acos) {
    undefined_where(exceeds(graph_.number(-1), operand, true));
    undefined_where(exceeds(operand, graph_.number(1), true));
  }
  return graph_.unary(op, operand);
}

NodeId Translator::power(NodeId base, Translation exponent) {
  const NodeId zero = graph_.number(0);
  const Rational* value = exponent.uses_variable ? nullptr : graph_.rational(exponent.node);
  if (value != nullptr && value->is_integer() && value->bit_length() <= 63) {
    const long integer = value->numerator().to_int64().value_or(0);
    if (integer < 0) undefined_where(equal(base, zero));
    return graph_.integer_power(base, integer);
  }
  undefined_where(exceeds(zero, base, true));
  const Alternatives without_base = exceeds(zero, base, false);
  undefined_where(both(without_base, exceeds(zero, exponent.node, false)));
  return graph_.binary(Op::power, base, exponent.node);
}

void Translator::undefined_where(const Alternatives& condition) {
  undefined_ = either(std::move(undefined_), condition);
}

Alternatives Translator::exceeds(NodeId larger, NodeId smaller, bool strict) {
  const NodeId difference = graph_.binary(Op::subtract, larger, smaller);
  const Rational* value = graph_.rational(difference);
  if (value == nullptr) return {{{difference, strict}}};
  return Alternatives(value->sign() >= (strict ? 1 : 0) ? 1 : 0);
}

Alternatives Translator::equal(NodeId left, NodeId right) {
  const Alternatives at_least = exceeds(left, right, false);
  return both(at_least, exceeds(right, left, false));
}

Alternatives Translator::compare(const language::Formula& comparison, bool truth) {
  using language::Relation;
  NodeId left = translate(comparison.left);
  NodeId right = translate(comparison.right);
  const Relation relation = comparison.relation;
  if (relation == Relation::equal) {
    if (truth) return equal(left, right);
    Alternatives above = exceeds(left, right, true);
    return either(std::move(above), exceeds(right, left, true));
  }
  if (relation == Relation::less || relation == Relation::less_equal) std::swap(left, right);
  const bool strict = relation == Relation::less || relation == Relation::greater;
  return truth ? exceeds(left, right, strict) : exceeds(right, left, !strict);
}

Alternatives Translator::where(const language::Formula& formula, bool truth) {
  using Kind = language::Formula::Kind;
  if (formula.kind == Kind::comparison) return compare(formula, truth);
  const bool needs_all = (formula.kind == Kind::conjunction) == truth;
  Alternatives result(needs_all ? 1 : 0);
  for (const language::Formula& part : formula.parts) {
    const Alternatives next = where(part, truth);
    result = needs_all ? both(result, next) : either(std::move(result), next);
  }
  return result;
}

}  // namespace eufl::claim_checker
