#include "verify/coq/obligations.hpp"

#include <algorithm>

#include "support/input_error.hpp"

namespace eufl::coq {

using language::Formula;
using language::make_comparison;
using language::Relation;

bool is_inequation(const Formula& formula) {
  if (formula.kind != Formula::Kind::disjunction || formula.parts.size() != 2) return false;
  const Formula& first = formula.parts[0];
  const Formula& second = formula.parts[1];
  return first.relation == Relation::less && second.relation == Relation::greater &&
         first.left == second.left && first.right == second.right;
}

Formula Guard::test() const {
  const language::Expr& comparison = *term->operands[0];
  const Formula first = make_comparison(
      comparison.operands[0], language::relation_of(comparison.op).value(), comparison.operands[1]);
  return is_first_branch ? first : language::negation(first);
}

Obligations ObligationFinder::of(const std::vector<ExprPtr>& expressions) {
  for (const ExprPtr& expression : expressions) visit(expression, nullptr);
  return std::exchange(found_, {});
}

ExprPtr ObligationFinder::differentiated(const ExprPtr& call) const {
  const Derivative& meaning = *terms_.derivative(call->definition);
  Substitution arguments = by_position(call->operands);
  arguments[meaning.argument] = terms_.variable(kBoundVariable);
  return terms_.substitute(meaning.function, arguments);
}

void ObligationFinder::visit(const ExprPtr& term, const ExprPtr& point) {
  if (!visited_.emplace(guards_, term, point).second) return;
  if (has_guards(*term)) return visit_guarded(term);
  for (const ExprPtr& operand : term->operands) visit(operand, point);
  if (term->definition && !terms_.is_real_power(term->definition)) {
    visit_call(term, point);
  } else if (!term->operands.empty()) {
    require_domain(term, point);
  }
}

void ObligationFinder::visit_call(const ExprPtr& call, const ExprPtr& point) {
  if (const Derivative* meaning = terms_.derivative(call->definition)) {
    if (!guards_.empty())
      throw InputError("it has a diff of an if, a sum or an integral, or inside one");
    const ExprPtr here = at(call, point);
    visit(differentiated(here), here->operands[meaning->argument]);
    if (required_.insert({guards_, Relation::equal, {here}}).second)
      found_.derivatives.push_back(here);
  }
  visit(terms_.unfold(call), point);
}

// No derivative is taken of these, nor inside them.
void ObligationFinder::visit_guarded(const ExprPtr& term) {
  const auto visit_under = [&](const ExprPtr& inner, bool is_first_branch) {
    guards_.push_back({term, is_first_branch});
    visit(inner, nullptr);
    guards_.pop_back();
  };
  const std::vector<ExprPtr>& operands = term->operands;
  if (term->op == Op::conditional) {
    visit(operands[0], nullptr);
    visit_under(operands[1], true);
    return visit_under(operands[2], false);
  }
  visit(operands[2], nullptr);
  visit(operands[3], nullptr);
  visit_under(operands[0], true);
  if (term->op == Op::integral) found_.conditions.push_back({guards_, {}, term});
}

// A root, an inverse sine or a real power has no derivative on the edge of its domain.
void ObligationFinder::require_domain(const ExprPtr& term, const ExprPtr& point) {
  const bool is_interior = point && std::ranges::count(variables_in({term}), kBoundVariable) > 0;
  const Relation below = is_interior ? Relation::less : Relation::less_equal;
  const ExprPtr zero = terms_.number(0);
  const auto operand = [&](std::size_t i) { return at(term->operands[i], point); };
  switch (term->op) {
    case Op::divide:
      return require_nonzero(operand(1));
    case Op::sqrt:
      return require(zero, below, operand(0));
    case Op::log:
      return require(zero, Relation::less, operand(0));
    case Op::tan:
      return require_nonzero(terms_.operation(Op::cos, {operand(0)}));
    case Op::asin:
    case Op::acos:
      require(terms_.number(-1), below, operand(0));
      return require(operand(0), below, terms_.number(1));
    case Op::power:
      if (term->operands[1]->op == Op::number) return;
      return require_either(make_comparison(zero, Relation::less_equal, operand(1)),
                            nonzero(operand(0)));
    case Op::call:  // real_power
      require(zero, below, operand(0));
      return require_either(make_comparison(zero, Relation::less, operand(0)),
                            make_comparison(zero, Relation::less, operand(1)));
    default:
      return;
  }
}

ExprPtr ObligationFinder::at(const ExprPtr& term, const ExprPtr& point) const {
  return point ? terms_.substitute(term, {{kBoundVariable, point}}) : term;
}

void ObligationFinder::require(const ExprPtr& left, Relation relation, const ExprPtr& right) {
  if (left->op == Op::number && right->op == Op::number && left->value < right->value) return;
  if (required_.insert({guards_, relation, {left, right}}).second) {
    found_.conditions.push_back({guards_, make_comparison(left, relation, right), nullptr});
  }
}

void ObligationFinder::require_either(Formula first, Formula second) {
  Formula either =
      language::make_junction(Formula::Kind::disjunction, {std::move(first), std::move(second)});
  if (required_.insert({guards_, either.parts[1].relation, language::expressions_of(either)})
          .second) {
    found_.conditions.push_back({guards_, std::move(either), nullptr});
  }
}

void ObligationFinder::require_nonzero(const ExprPtr& term) {
  if (term->op == Op::number && !term->value.is_zero()) return;
  const Formula either = nonzero(term);
  require_either(either.parts[0], either.parts[1]);
}

Formula ObligationFinder::nonzero(const ExprPtr& term) const {
  return language::make_junction(Formula::Kind::disjunction,
                                 {make_comparison(term, Relation::less, terms_.number(0)),
                                  make_comparison(term, Relation::greater, terms_.number(0))});
}

}  // namespace eufl::coq
