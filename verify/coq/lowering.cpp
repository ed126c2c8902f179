#include "verify/coq/lowering.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "support/input_error.hpp"
#include "verify/checker/translator.hpp"
#include "verify/language/exact_value.hpp"
#include "verify/language/expand.hpp"
#include "verify/language/printer.hpp"

namespace eufl::coq {
namespace {

bool has_node(const ExprPtr& term, const std::function<bool(const ExprPtr&)>& test) {
  return std::ranges::any_of(language::nodes_of({term}), test);
}

// For integers in place of its bound variables.
bool is_always_integer(const ExprPtr& term) {
  if (term->op == Op::bound) return true;
  if (!has_node(term, [](const ExprPtr& node) { return node->op == Op::bound; })) {
    return repetitions(term).has_value();
  }
  if (term->op == Op::power)
    return term->operands[1]->op == Op::number && is_always_integer(term->operands[0]);
  const bool is_ring = term->op == Op::negate || (term->op >= Op::add && term->op <= Op::multiply);
  return is_ring && std::ranges::all_of(term->operands, is_always_integer);
}

class Lowering {
 public:
  /// If it `keeps_negative_powers`, the result is only fit to be differentiated.
  Lowering(Terms& terms, std::vector<std::string> names, bool keeps_negative_powers = false)
      : terms_(terms), names_(std::move(names)), keeps_negative_powers_(keeps_negative_powers) {}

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
    if (node.op == Op::variable || node.op == Op::bound) {
      const auto argument = within.arguments.find(node.index);
      return argument == within.arguments.end() ? terms_.variable(node.index) : argument->second;
    }
    if (node.op == Op::derivative) return derivative(node, within);
    if (node.op == Op::sum || node.op == Op::integral) return binding(node, within);
    if (node.op == Op::negate && node.operands[0]->op == Op::number) {
      return terms_.number(-node.operands[0]->value);
    }
    std::vector<ExprPtr> operands = node.operands;
    for (ExprPtr& operand : operands) operand = visit(operand, within);
    if (node.op == Op::call) return call(*node.definition, operands);
    if (node.op == Op::power) return power(operands[0], operands[1]);
    if (node.op == Op::conditional) return choice(*operands[0], operands[1], operands[2]);
    if (node.op == Op::select) {
      const std::vector<ExprPtr>& sides = operands[0]->operands;
      return if_then(Op::less, sides.at(1), sides.at(0), operands[1], operands[2]);
    }
    if (node.op >= Op::erf && node.op <= Op::atan2) return derived(node.op, std::move(operands));
    return terms_.operation(node.op, std::move(operands));
  }

  // A function such as sinh is a definition, in the operations that eufl computes it with.
  ExprPtr derived(Op op, std::vector<ExprPtr> arguments) {
    language::Definition function{std::string(language::function_name(op)), {"x"}, nullptr};
    std::vector<ExprPtr> variables{terms_.variable(0)};
    if (arguments.size() == 2) {
      function.arguments = {"y", "x"};
      variables.push_back(terms_.variable(1));
    }
    function.body =
        visit_with_free_variables(language::expand(language::make_operation(op, variables)));
    return terms_.call(terms_.define(std::move(function)), std::move(arguments));
  }

  ExprPtr if_then(Op relation, const ExprPtr& a, const ExprPtr& b, const ExprPtr& yes,
                  const ExprPtr& no) {
    return terms_.operation(Op::conditional, {terms_.operation(relation, {a, b}), yes, no});
  }

  ExprPtr choice(const language::Expr& condition, const ExprPtr& yes, const ExprPtr& no) {
    const ExprPtr& a = condition.operands[0];
    const ExprPtr& b = condition.operands[1];
    switch (condition.op) {
      case Op::conjunction:
        return choice(*a, choice(*b, yes, no), no);
      case Op::disjunction:
        return choice(*a, yes, choice(*b, yes, no));
      case Op::equal:
        return if_then(Op::less, b, a, no, if_then(Op::less, a, b, no, yes));
      case Op::greater:
        return if_then(Op::less, b, a, yes, no);
      case Op::greater_equal:
        return if_then(Op::less_equal, b, a, yes, no);
      default:
        return if_then(condition.op, a, b, yes, no);
    }
  }

  ExprPtr binding(const language::Expr& node, Call& within) {
    const ExprPtr variable = terms_.bound(names_.size(), node.operands[1]->name);
    names_.push_back(variable->name);
    Call inner{within.definition, within.arguments, {}};
    inner.arguments[node.operands[1]->index] = variable;
    binders_[variable] = node.op;
    const ExprPtr body = visit(node.operands[0], inner);
    binders_.erase(variable);
    return terms_.operation(node.op, {body, variable, visit(node.operands[2], within),
                                      visit(node.operands[3], within)});
  }

  ExprPtr power(const ExprPtr& base, const ExprPtr& exponent) {
    const auto is_bound_by = [&](Op op) {
      return has_node(exponent, [&](const ExprPtr& node) {
        const auto binder = binders_.find(node);
        return binder != binders_.end() && binder->second == op;
      });
    };
    if (is_bound_by(Op::integral)) return terms_.real_power(base, exponent);
    if (is_bound_by(Op::sum)) {
      if (!variables_in({exponent}).empty()) return terms_.real_power(base, exponent);
      if (is_always_integer(exponent)) return terms_.operation(Op::power, {base, exponent});
      throw InputError("an exponent in a sum may be an integer in some terms only");
    }
    const std::optional<Integer> whole = repetitions(exponent);
    if (!whole) return terms_.real_power(base, exponent);
    if (keeps_negative_powers_ && whole->sign() < 0)
      return terms_.operation(Op::power, {base, terms_.number(*whole)});
    ExprPtr result = terms_.operation(Op::power, {base, terms_.number(abs(*whole))});
    if (whole->sign() < 0) result = terms_.operation(Op::divide, {terms_.number(1), result});
    const bool is_surely_defined =
        language::ExactValues().of(language::expand(exponent)).has_value();
    return is_surely_defined ? result : terms_.keeping(exponent, result);
  }

  ExprPtr call(const language::Definition& definition, const std::vector<ExprPtr>& arguments) {
    ExprPtr& result = calls_[{&definition, arguments}];
    if (result) return result;
    if (depends_on_caller(definition)) {
      Call inner{&definition, by_position(arguments), {}};
      result = visit(definition.body, inner);
      const std::vector<std::size_t> used = variables_in({definition.body});
      for (std::size_t i = 0; i < arguments.size(); ++i) {
        if (std::ranges::count(used, i) == 0) result = terms_.keeping(arguments[i], result);
      }
      return result;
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
                 if (has_guards(*node)) return true;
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
    Call again = inner;
    const ExprPtr function = visit(node.operands[0], inner);
    // The derivatives of x^-1 and of 1/x^1 are different formulas, and eufl proves the first.
    const ExprPtr as_given = keeps_negative_powers_
                                 ? function
                                 : Lowering(terms_, names_, true).visit(node.operands[0], again);

    const auto has_cases = [](const ExprPtr& part) {
      return has_guards(*part) || part->op == Op::select;
    };
    if (!binders_.empty() || has_node(language::expand(function), has_cases)) {
      throw InputError("it has a diff of an if, a sum or an integral, or inside one");
    }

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
        Op::derivative,
        {terms_.substitute(as_given, renumbered), terms_.variable(meaning.argument)})));
    return terms_.call(terms_.define_derivative(std::move(formula), meaning), std::move(arguments));
  }

  Terms& terms_;
  std::vector<std::string> names_;  // the claim's variables, then those of diffs and sums
  bool keeps_negative_powers_;
  std::map<ExprPtr, Op> binders_;  // of the bound variables in scope
  std::map<std::pair<const language::Definition*, std::vector<ExprPtr>>, ExprPtr> calls_;
  std::map<const language::Definition*, DefinitionPtr> kept_;
  std::map<const language::Definition*, bool> depends_on_caller_;
};

}  // namespace

// The checker decides, so it is asked: it reads log(exp(2)) as 2, and a negative base would
// otherwise have another power here than there.
std::optional<Integer> repetitions(const ExprPtr& exponent) {
  const ExprPtr power = language::expand(
      language::make_operation(Op::power, {language::make_operation(Op::pi, {}), exponent}));
  claim_checker::Graph graph;
  claim_checker::Translator translator(graph);
  const std::vector<std::size_t> used = variables_in({power});
  for (std::size_t i = 0; !used.empty() && i <= used.back(); ++i)
    translator.bind(graph.variable(0));
  try {
    const claim_checker::NodeId result = translator.translate(power);
    if (graph[result].op == Op::power && graph[result].exponent == 0) return std::nullopt;
    return graph.rational(translator.translate(power->operands[1]))->numerator();
  } catch (const claim_checker::TooLarge&) {
    return std::nullopt;
  }
}

language::Claim lower(const language::Claim& claim, Terms& terms) {
  Lowering lowering(terms, language::variable_names(claim));
  return language::rewrite(
      claim, [&](const ExprPtr& side) { return lowering.visit_with_free_variables(side); });
}

}  // namespace eufl::coq
