#include "verify/language/ast.hpp"

#include <algorithm>
#include <iterator>
#include <unordered_set>
#include <utility>

namespace eufl::language {
namespace {

constexpr std::pair<Op, std::string_view> kFunctionNames[] = {
    {Op::sqrt, "sqrt"}, {Op::exp, "exp"},     {Op::log, "log"},         {Op::sin, "sin"},
    {Op::cos, "cos"},   {Op::tan, "tan"},     {Op::asin, "asin"},       {Op::acos, "acos"},
    {Op::atan, "atan"}, {Op::abs, "abs"},     {Op::floor, "floor"},     {Op::ceil, "ceil"},
    {Op::min, "min"},   {Op::max, "max"},     {Op::derivative, "diff"}, {Op::normal, "Phi"},
    {Op::erf, "erf"},   {Op::sinh, "sinh"},   {Op::cosh, "cosh"},       {Op::tanh, "tanh"},
    {Op::log2, "log2"}, {Op::atan2, "atan2"}, {Op::sum, "sum"},         {Op::integral, "integral"}};

ExprPtr with_depth(Expr node) {
  if (node.definition) node.depth = node.definition->body->depth + 1;
  for (const ExprPtr& operand : node.operands)
    node.depth = std::max(node.depth, operand->depth + 1);
  return std::make_shared<const Expr>(std::move(node));
}

void collect_sides(const Formula& formula, std::vector<ExprPtr>& sides) {
  if (formula.kind == Formula::Kind::comparison) {
    sides.push_back(formula.left);
    sides.push_back(formula.right);
  }
  for (const Formula& part : formula.parts) collect_sides(part, sides);
}

struct Postorder {
  bool enters_definitions = false;
  std::unordered_set<const Expr*> seen;
  std::vector<ExprPtr> nodes;

  void visit(const ExprPtr& node) {
    if (!seen.insert(node.get()).second) return;
    if (enters_definitions && node->definition) visit(node->definition->body);
    for (const ExprPtr& operand : node->operands) visit(operand);
    nodes.push_back(node);
  }
};

std::vector<ExprPtr> postorder(const std::vector<ExprPtr>& roots, bool enters_definitions) {
  Postorder walk;
  walk.enters_definitions = enters_definitions;
  for (const ExprPtr& root : roots) walk.visit(root);
  return std::move(walk.nodes);
}

}  // namespace

ExprPtr make_number(Rational value) {
  Expr node;
  node.value = std::move(value);
  return with_depth(std::move(node));
}

ExprPtr make_variable(std::size_t index) {
  Expr node;
  node.op = Op::variable;
  node.index = index;
  return with_depth(std::move(node));
}

ExprPtr make_bound(std::size_t index, std::string name) {
  Expr node;
  node.op = Op::bound;
  node.index = index;
  node.name = std::move(name);
  return with_depth(std::move(node));
}

ExprPtr make_operation(Op op, std::vector<ExprPtr> operands) {
  Expr node;
  node.op = op;
  node.operands = std::move(operands);
  return with_depth(std::move(node));
}

ExprPtr make_call(DefinitionPtr definition, std::vector<ExprPtr> arguments) {
  Expr node;
  node.op = Op::call;
  node.definition = std::move(definition);
  node.operands = std::move(arguments);
  return with_depth(std::move(node));
}

std::string_view function_name(Op op) {
  for (const auto& [function, name] : kFunctionNames) {
    if (function == op) return name;
  }
  return {};
}

std::optional<Op> function_named(std::string_view name) {
  for (const auto& [function, spelling] : kFunctionNames) {
    if (spelling == name) return function;
  }
  return std::nullopt;
}

bool is_infinite(const ExprPtr& bound) {
  return (bound->op == Op::negate ? bound->operands[0] : bound)->op == Op::infinity;
}

std::optional<Relation> relation_of(Op op) {
  if (op < Op::less || op > Op::greater) return std::nullopt;
  return static_cast<Relation>(static_cast<int>(op) - static_cast<int>(Op::less));
}

std::string_view relation_symbol(Relation relation) {
  constexpr std::string_view kSymbols[] = {"<", "<=", "=", ">=", ">"};
  return kSymbols[static_cast<std::size_t>(relation)];
}

Formula make_comparison(ExprPtr left, Relation relation, ExprPtr right) {
  return {Formula::Kind::comparison, std::move(left), relation, std::move(right), {}};
}

Formula make_junction(Formula::Kind kind, std::vector<Formula> parts) {
  if (parts.size() == 1) return std::move(parts.front());
  Formula junction;
  junction.kind = kind;
  for (Formula& part : parts) {
    if (part.kind == kind) {
      std::move(part.parts.begin(), part.parts.end(), std::back_inserter(junction.parts));
    } else {
      junction.parts.push_back(std::move(part));
    }
  }
  return junction;
}

Formula negation(const Formula& formula) {
  using Kind = Formula::Kind;
  const auto with = [&](Relation relation) {
    return make_comparison(formula.left, relation, formula.right);
  };
  if (formula.kind != Kind::comparison) {
    std::vector<Formula> parts;
    parts.reserve(formula.parts.size());
    for (const Formula& part : formula.parts) parts.push_back(negation(part));
    return make_junction(formula.kind == Kind::conjunction ? Kind::disjunction : Kind::conjunction,
                         std::move(parts));
  }
  if (formula.relation == Relation::equal) {
    return make_junction(Kind::disjunction, {with(Relation::less), with(Relation::greater)});
  }
  constexpr Relation kOpposites[] = {Relation::greater_equal, Relation::greater, Relation::equal,
                                     Relation::less, Relation::less_equal};
  return with(kOpposites[static_cast<std::size_t>(formula.relation)]);
}

std::vector<const Formula*> comparisons_in(const Formula& formula) {
  if (formula.kind == Formula::Kind::comparison) return {&formula};
  std::vector<const Formula*> found;
  for (const Formula& part : formula.parts) {
    std::ranges::copy(comparisons_in(part), std::back_inserter(found));
  }
  return found;
}

std::vector<const Formula*> comparisons_in(const Claim& claim) {
  std::vector<const Formula*> found;
  if (claim.given) found = comparisons_in(*claim.given);
  std::ranges::copy(comparisons_in(claim.show), std::back_inserter(found));
  return found;
}

std::vector<ExprPtr> expressions_of(const Formula& formula) {
  std::vector<ExprPtr> sides;
  collect_sides(formula, sides);
  return sides;
}

std::vector<ExprPtr> expressions_of(const Claim& claim) {
  std::vector<ExprPtr> expressions;
  for (const Variable& variable : claim.variables) {
    expressions.push_back(variable.lower);
    expressions.push_back(variable.upper);
  }
  if (claim.given) collect_sides(*claim.given, expressions);
  collect_sides(claim.show, expressions);
  return expressions;
}

Formula rewrite(const Formula& formula, const Rewrite& change) {
  if (formula.kind == Formula::Kind::comparison) {
    ExprPtr left = change(formula.left);
    return make_comparison(std::move(left), formula.relation, change(formula.right));
  }
  Formula junction;
  junction.kind = formula.kind;
  for (const Formula& part : formula.parts) junction.parts.push_back(rewrite(part, change));
  return junction;
}

Claim rewrite(const Claim& claim, const Rewrite& change) {
  Claim result = claim;
  for (Variable& variable : result.variables) {
    variable.lower = change(variable.lower);
    variable.upper = change(variable.upper);
  }
  if (claim.given) result.given = rewrite(*claim.given, change);
  result.show = rewrite(claim.show, change);
  return result;
}

std::vector<ExprPtr> nodes_of(const std::vector<ExprPtr>& expressions) {
  return postorder(expressions, false);
}

bool uses_additions(const Claim& claim) {
  return std::ranges::any_of(claim.variables, &Variable::is_integer) ||
         std::ranges::any_of(postorder(expressions_of(claim), true),
                             [](const ExprPtr& node) { return node->op > Op::derivative; });
}

std::vector<DefinitionPtr> definitions_used(const std::vector<ExprPtr>& expressions) {
  std::unordered_set<const Definition*> listed;
  std::vector<DefinitionPtr> definitions;
  for (const ExprPtr& node : postorder(expressions, true)) {
    if (node->definition && listed.insert(node->definition.get()).second) {
      definitions.push_back(node->definition);
    }
  }
  return definitions;
}

}  // namespace eufl::language
