#include "verify/coq/terms.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace eufl::coq {

Substitution by_position(const std::vector<ExprPtr>& values) {
  Substitution result;
  for (std::size_t i = 0; i < values.size(); ++i) result[i] = values[i];
  return result;
}

std::vector<std::size_t> variables_in(const std::vector<ExprPtr>& terms) {
  std::vector<std::size_t> indices;
  for (const ExprPtr& node : language::nodes_of(terms)) {
    if (node->op == Op::variable) indices.push_back(node->index);
  }
  std::ranges::sort(indices);
  return indices;
}

bool has_guards(const language::Expr& term) {
  return term.op == Op::conditional || term.op == Op::sum || term.op == Op::integral;
}

Terms::Terms() {
  const ExprPtr body = language::make_operation(Op::power, {variable(0), variable(1)});
  real_power_ = std::make_shared<const language::Definition>(
      language::Definition{"real_power", {"base", "exponent"}, body});
  keeping_ = std::make_shared<const language::Definition>(
      language::Definition{"keeping", {"dropped", "value"}, variable(1)});
}

ExprPtr Terms::number(const Rational& value) {
  return numbers_.try_emplace(value, language::make_number(value)).first->second;
}

ExprPtr Terms::variable(std::size_t index) {
  return variables_.try_emplace(index, language::make_variable(index)).first->second;
}

ExprPtr Terms::bound(std::size_t index, const std::string& name) {
  return bounds_.try_emplace({index, name}, language::make_bound(index, name)).first->second;
}

ExprPtr Terms::operation(Op op, std::vector<ExprPtr> operands) {
  return intern(op, nullptr, std::move(operands));
}

ExprPtr Terms::call(const DefinitionPtr& definition, std::vector<ExprPtr> arguments) {
  return intern(Op::call, definition, std::move(arguments));
}

ExprPtr Terms::real_power(ExprPtr base, ExprPtr exponent) {
  return call(real_power_, {std::move(base), std::move(exponent)});
}

ExprPtr Terms::keeping(ExprPtr dropped, ExprPtr value) {
  if (dropped->operands.empty() && !dropped->definition) return value;
  return call(keeping_, {std::move(dropped), std::move(value)});
}

ExprPtr Terms::intern(Op op, const DefinitionPtr& definition, std::vector<ExprPtr> operands) {
  ExprPtr& term = compounds_[{op, definition, operands}];
  if (term) return term;
  return term = definition ? language::make_call(definition, std::move(operands))
                           : language::make_operation(op, std::move(operands));
}

DefinitionPtr Terms::define(language::Definition definition) {
  DefinitionPtr& known =
      definitions_[{definition.name, definition.arguments.size(), definition.body}];
  if (!known) known = std::make_shared<const language::Definition>(std::move(definition));
  return known;
}

DefinitionPtr Terms::define_derivative(language::Definition formula, const Derivative& meaning) {
  DefinitionPtr& known =
      derivative_definitions_[{meaning.function, meaning.argument, formula.arguments.size()}];
  if (!known) known = std::make_shared<const language::Definition>(std::move(formula));
  derivatives_[known] = meaning;
  return known;
}

const Derivative* Terms::derivative(const DefinitionPtr& definition) const {
  const auto found = derivatives_.find(definition);
  return found == derivatives_.end() ? nullptr : &found->second;
}

ExprPtr Terms::substitute(const ExprPtr& term, const Substitution& values) {
  std::map<ExprPtr, ExprPtr> images;
  for (const auto& [index, value] : values) images[variable(index)] = value;
  for (const ExprPtr& node : language::nodes_of({term})) {
    std::vector<ExprPtr> operands = node->operands;
    for (ExprPtr& operand : operands) operand = images.at(operand);
    images.try_emplace(node,
                       operands.empty() ? node : intern(node->op, node->definition, operands));
  }
  return images.at(term);
}

ExprPtr Terms::unfold(const ExprPtr& call) {
  return substitute(call->definition->body, by_position(call->operands));
}

void Terms::for_each_unfolded(std::vector<ExprPtr> terms,
                              const std::function<void(const language::Expr&)>& visit) {
  for (std::set<ExprPtr> seen; !terms.empty();) {
    const ExprPtr term = std::move(terms.back());
    terms.pop_back();
    if (!seen.insert(term).second) continue;
    visit(*term);
    terms.insert(terms.end(), term->operands.begin(), term->operands.end());
    if (term->definition && !is_real_power(term->definition)) terms.push_back(unfold(term));
  }
}

}  // namespace eufl::coq
