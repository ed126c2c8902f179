#include "verify/language/expand.hpp"

#include <algorithm>
#include <bitset>
#include <limits>
#include <unordered_map>
#include <utility>

#include "verify/language/derivative.hpp"
#include "verify/language/derived.hpp"
#include "verify/language/limits.hpp"
#include "verify/language/node_pool.hpp"

namespace eufl::language {
namespace {

class Expander {
 public:
  explicit Expander(Replacements replacements = {}, const StopCondition& stop = {})
      : replacements_(std::move(replacements)), pool_(stop) {}

  ExprPtr operator()(const ExprPtr& node) { return visit(node, outermost_); }
  std::size_t steps() const { return pool_.steps(); }

 private:
  struct Frame {
    std::map<std::size_t, ExprPtr> values;  // a variable without one stands for itself
    std::unordered_map<const Expr*, ExprPtr> done;
    std::bitset<limits::kVariables> used;
  };

  ExprPtr visit(const ExprPtr& node, Frame& frame) {
    if (node->op == Op::number) return pool_.number(node->value);
    if (node->op == Op::variable) {
      if (node->index < frame.used.size()) frame.used.set(node->index);
      const auto bound = frame.values.find(node->index);
      return bound == frame.values.end() ? pool_.variable(node->index) : bound->second;
    }
    if (node->op == Op::bound) {
      const auto bound = frame.values.find(node->index);
      return bound == frame.values.end() ? node : bound->second;
    }
    if (const auto found = frame.done.find(node.get()); found != frame.done.end()) {
      return found->second;
    }
    ExprPtr result = node->op == Op::derivative ? derivative(*node, frame) : apply(*node, frame);
    return frame.done[node.get()] = std::move(result);
  }

  ExprPtr apply(const Expr& node, Frame& frame) {
    if (node.op == Op::sum || node.op == Op::integral) return with_fresh_variable(node, frame);
    std::vector<ExprPtr> operands;
    operands.reserve(node.operands.size());
    for (const ExprPtr& operand : node.operands) operands.push_back(visit(operand, frame));
    if (node.op == Op::call) return call(*node.definition, operands);
    return in_basic_operations(pool_, node.op, std::move(operands));
  }

  // An argument that is written out inside it may hold the variable of another sum.
  ExprPtr with_fresh_variable(const Expr& node, Frame& frame) {
    const ExprPtr variable = pool_.fresh_bound(node.operands[1]->name);
    Frame inner{frame.values, {}};
    inner.values[node.operands[1]->index] = variable;
    const ExprPtr body = visit(node.operands[0], inner);
    frame.used |= inner.used;
    return pool_.operation(
        node.op, {body, variable, visit(node.operands[2], frame), visit(node.operands[3], frame)});
  }

  ExprPtr call(const Definition& definition, const std::vector<ExprPtr>& arguments) {
    pool_.step();
    ExprPtr& result = calls_[{&definition, arguments}];
    if (result) return result;
    Frame frame;
    for (std::size_t i = 0; i < arguments.size(); ++i) frame.values[i] = arguments[i];
    const auto replaced = replacements_.find(definition.name);
    const bool is_replaced = arguments.empty() && replaced != replacements_.end();
    result = visit(is_replaced ? replaced->second : definition.body, frame);
    // An argument that the body ignores must still be defined.
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (i >= frame.used.size() || !frame.used[i]) result = with_domain_of(arguments[i], result);
    }
    return result;
  }

  ExprPtr with_domain_of(const ExprPtr& dropped, const ExprPtr& value) {
    if (dropped->operands.empty()) return value;
    const ExprPtr nothing = pool_.operation(Op::multiply, {pool_.number(0), dropped});
    return pool_.operation(Op::add, {value, nothing});
  }

  // The variable may stand for any expression, so differentiate in a fresh one and put that back.
  ExprPtr derivative(const Expr& node, Frame& frame) {
    const ExprPtr fresh = pool_.variable(next_fresh_--);
    Frame inner{frame.values, {}};
    inner.values[node.operands[1]->index] = fresh;
    const ExprPtr result = differentiate(pool_, visit(node.operands[0], inner), fresh);
    frame.used |= inner.used;
    const ExprPtr point = visit(node.operands[1], frame);
    Frame back{{{fresh->index, point}}, {}};
    const ExprPtr value = visit(result, back);
    // A derivative that is the same everywhere must still be taken at a point that is defined.
    return std::ranges::count(nodes_of({result}), fresh) > 0 ? value : with_domain_of(point, value);
  }

  Replacements replacements_;
  NodePool pool_;
  Frame outermost_;
  std::map<std::pair<const Definition*, std::vector<ExprPtr>>, ExprPtr> calls_;
  std::size_t next_fresh_ = std::numeric_limits<std::size_t>::max();
};

}  // namespace

Claim expand(const Claim& claim, const Replacements& replacements, const StopCondition& stop) {
  Expander expander(replacements, stop);
  return rewrite(claim, std::ref(expander));
}

ExprPtr expand(const ExprPtr& expression, const Replacements& replacements) {
  return Expander(replacements)(expression);
}

std::vector<ExprPtr> expand_together(const std::vector<ExprPtr>& expressions) {
  Expander expander;
  std::vector<ExprPtr> results;
  results.reserve(expressions.size());
  for (const ExprPtr& expression : expressions) results.push_back(expander(expression));
  return results;
}

std::size_t expansion_steps(const Claim& claim, const StopCondition& stop) {
  Expander expander({}, stop);
  for (const ExprPtr& expression : expressions_of(claim)) expander(expression);
  return expander.steps();
}

}  // namespace eufl::language
