#include "verify/coq/lowering.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "verify/checker/translator.hpp"
#include "verify/language/expand.hpp"
#include "verify/language/printer.hpp"

namespace eufl::coq {
namespace {

// The checker decides which exponents mean repeated multiplication, so it is asked: it reads
// log(exp(2)) as 2, and a negative base would otherwise have another power here than there.
std::optional<Integer> repetitions(const ExprPtr& exponent) {
  const ExprPtr expanded = language::expand(exponent);
  if (!variables_in({expanded}).empty()) return std::nullopt;
  claim_checker::Graph graph;
  const Rational* value = graph.rational(claim_checker::Translator(graph).translate(expanded));
  if (value == nullptr || !value->is_integer() || value->bit_length() > 63) return std::nullopt;
  return value->numerator();
}

class Lowering {
 public:
  Lowering(Terms& terms, std::vector<std::string> names)
      : terms_(terms), names_(std::move(names)) {}

  ExprPtr visit_with_free_variables(const ExprPtr& node) {
    Call outside;
    return visit(node, outside);
  }

 private:
  struct Call {
    const language::Definition* definition = nullptr;  // null outside any body
    Substitution arguments;                            // a variable without one is itself
    std::map<ExprPtr, ExprPtr> done;
  };

  ExprPtr visit(const ExprPtr& node, Call& within) {
    ExprPtr& result = within.done[node];
    return result ? result : result = convert(*node, within);
  }

  ExprPtr convert(const language::Expr& node, Call& within) {
    if (node.op == Op::number) return terms_.number(node.value);
    if (node.op == Op::variable) {
      const auto argument = within.arguments.find(node.index);
      return argument == within.arguments.end() ? terms_.variable(node.index) : argument->second;
    }
    if (node.op == Op::derivative) return derivative(node, within);
    if (node.op == Op::negate && node.operands[0]->op == Op::number) {
      return terms_.number(-node.operands[0]->value);
    }
    std::vector<ExprPtr> operands = node.operands;
    for (ExprPtr& operand : operands) operand = visit(operand, within);
    if (node.op == Op::call) return call(*node.definition, operands);
    if (node.op == Op::power) return power(operands[0], operands[1]);
    return terms_.operation(node.op, std::move(operands));
  }

  ExprPtr power(const ExprPtr& base, const ExprPtr& exponent) {
    const std::optional<Integer> whole = repetitions(exponent);
    if (!whole) return terms_.real_power(base, exponent);
    ExprPtr product = terms_.operation(Op::power, {base, terms_.number(abs(*whole))});
    return whole->sign() < 0 ? terms_.operation(Op::divide, {terms_.number(1), product}) : product;
  }

  ExprPtr call(const language::Definition& definition, const std::vector<ExprPtr>& arguments) {
    ExprPtr& result = calls_[{&definition, arguments}];
    if (result) return result;
    if (depends_on_caller(definition)) {
      Call inner{&definition, by_position(arguments), {}};
      return result = visit(definition.body, inner);
    }
    DefinitionPtr& kept = kept_[&definition];
    if (!kept) {
      kept = terms_.define({definition.name, definition.arguments,
                            visit_with_free_variables(definition.body), definition.is_parameter});
    }
    return result = terms_.call(kept, arguments);
  }

  bool depends_on_caller(const language::Definition& definition) {
    const auto [known, is_new] = depends_on_caller_.try_emplace(&definition, false);
    if (!is_new) return known->second;
    return known->second = std::ranges::any_of(
               language::nodes_of({definition.body}), [this](const ExprPtr& node) {
                 if (node->op == Op::power) return !variables_in({node->operands[1]}).empty();
                 return node->definition ? depends_on_caller(*node->definition)
                                         : node->op == Op::derivative;
               });
  }

  // The formula becomes a function of the variables that it needs, the differentiated one last.
  ExprPtr derivative(const language::Expr& node, Call& within) {
    const std::size_t index = node.operands[1]->index;
    const std::size_t fresh = names_.size();
    names_.push_back(within.definition ? within.definition->arguments[index] : names_[index]);
    Call inner{within.definition, within.arguments, {}};
    inner.arguments[index] = terms_.variable(fresh);
    const ExprPtr function = visit(node.operands[0], inner);

    language::Definition formula;
    Substitution renumbered;
    std::vector<ExprPtr> arguments;
    for (const std::size_t used : variables_in({function, terms_.variable(fresh)})) {
      renumbered[used] = terms_.variable(arguments.size());
      arguments.push_back(used == fresh ? visit(node.operands[1], within) : terms_.variable(used));
      formula.arguments.push_back(names_[used]);
    }
    const Derivative meaning{terms_.substitute(function, renumbered), arguments.size() - 1};
    formula.name =
        "diff_" + (function->definition ? function->definition->name + "_" : "") + names_[fresh];
    formula.body = visit_with_free_variables(language::expand(language::make_operation(
        Op::derivative, {meaning.function, terms_.variable(meaning.argument)})));
    return terms_.call(terms_.define_derivative(std::move(formula), meaning), std::move(arguments));
  }

  Terms& terms_;
  std::vector<std::string> names_;  // the claim's variables, then one for each derivative
  std::map<std::pair<const language::Definition*, std::vector<ExprPtr>>, ExprPtr> calls_;
  std::map<const language::Definition*, DefinitionPtr> kept_;
  std::map<const language::Definition*, bool> depends_on_caller_;
};

}  // namespace

language::Claim lower(const language::Claim& claim, Terms& terms) {
  Lowering lowering(terms, language::variable_names(claim));
  return language::rewrite(
      claim, [&](const ExprPtr& side) { return lowering.visit_with_free_variables(side); });
}

}  // namespace eufl::coq
