#include "verify/language/derivative.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "support/input_error.hpp"
#include "verify/language/exact_value.hpp"

namespace eufl::language {
namespace {

// Its operands mean something only in their place.
bool is_sealed(const Expr& node) {
  return node.op == Op::select || node.op == Op::sum || node.op == Op::integral;
}

// As nodes_of, but without entering sealed nodes.
void collect_exposed(const ExprPtr& node, std::unordered_set<ExprPtr>& seen,
                     std::vector<ExprPtr>& nodes) {
  if (!seen.insert(node).second) return;
  if (!is_sealed(*node)) {
    for (const ExprPtr& operand : node->operands) collect_exposed(operand, seen, nodes);
  }
  nodes.push_back(node);
}

std::vector<ExprPtr> exposed_nodes(const ExprPtr& root) {
  std::unordered_set<ExprPtr> seen;
  std::vector<ExprPtr> nodes;
  collect_exposed(root, seen, nodes);
  return nodes;
}

// A null derivative stands for an expression that does not depend on the variable.
class Differentiator {
 public:
  explicit Differentiator(NodePool& pool) : pool_(pool), one_(pool.number(1)) {}

  ExprPtr run(const ExprPtr& expression, const ExprPtr& variable) {
    const std::vector<ExprPtr> nodes = exposed_nodes(expression);
    std::unordered_map<ExprPtr, ExprPtr> derivatives{{variable, one_}};
    for (const ExprPtr& node : nodes) {
      pool_.step();
      if (is_sealed(*node)) derivatives[node] = sealed_rule(node, variable);
      if (node->operands.empty() || is_sealed(*node)) continue;
      const ExprPtr first = derivatives[node->operands.front()];
      const ExprPtr last = derivatives[node->operands.back()];
      if (first || last) derivatives[node] = rule(node, first, last);
    }
    const ExprPtr& derivative = derivatives[expression];
    return keep_domain(derivative ? derivative : pool_.number(0), nodes);
  }

 private:
  ExprPtr sealed_rule(const ExprPtr& node, const ExprPtr& variable) {
    const auto mention = [&](const std::vector<ExprPtr>& roots, const ExprPtr& wanted) {
      const std::vector<ExprPtr> nodes = nodes_of(roots);
      for (std::size_t count = nodes.size() / 16; count > 0; --count) pool_.step();
      return std::ranges::count(nodes, wanted) > 0;
    };
    if (!mention({node}, variable)) return nullptr;
    if (node->op == Op::select)
      throw InputError("diff cannot differentiate if or atan2, which may jump");
    std::vector<ExprPtr> operands = node->operands;
    if (mention({operands[2], operands[3]}, variable)) {
      throw InputError(
          fmt::format("diff cannot differentiate in the ends of {}", function_name(node->op)));
    }
    // Leibniz's rule needs an integrand that is continuous in its own variable.
    const auto may_jump = [&](const ExprPtr& part) {
      if (part->op == Op::sum) return mention({part->operands[2], part->operands[3]}, operands[1]);
      return (part->op == Op::select || part->op == Op::floor || part->op == Op::ceil) &&
             mention({part}, operands[1]);
    };
    if (node->op == Op::integral && std::ranges::any_of(nodes_of({operands[0]}), may_jump)) {
      throw InputError("diff cannot differentiate an integral whose integrand may jump");
    }
    operands[0] = run(operands[0], variable);
    return pool_.operation(node->op, std::move(operands));
  }

  ExprPtr rule(const ExprPtr& node, const ExprPtr& du, const ExprPtr& dv) {
    const ExprPtr& u = node->operands.front();
    const ExprPtr& v = node->operands.back();
    switch (node->op) {
      case Op::negate:
        return minus(nullptr, du);
      case Op::add:
        return plus(du, dv);
      case Op::subtract:
        return minus(du, dv);
      case Op::multiply:
        return plus(times(du, v), times(u, dv));
      case Op::divide:
        return over(minus(du, times(node, dv)), v);
      case Op::power:
        return power_rule(node, du, dv);
      case Op::sqrt:
        return over(du, times(pool_.number(2), node));
      case Op::exp:
        return times(node, du);
      case Op::log:
        return over(du, u);
      case Op::sin:
        return times(apply(Op::cos, u), du);
      case Op::cos:
        return minus(nullptr, times(apply(Op::sin, u), du));
      case Op::tan:
        return times(plus(one_, power(node, 2)), du);
      case Op::asin:
        return over(du, apply(Op::sqrt, minus(one_, power(u, 2))));
      case Op::acos:
        return minus(nullptr, over(du, apply(Op::sqrt, minus(one_, power(u, 2)))));
      case Op::atan:
        return over(du, plus(one_, power(u, 2)));
      case Op::normal: {
        const ExprPtr turn = times(pool_.number(2), pool_.operation(Op::pi, {}));
        const ExprPtr bell = apply(Op::exp, over(power(u, 2), pool_.number(-2)));
        return times(over(bell, apply(Op::sqrt, turn)), du);
      }
      default:
        throw InputError(fmt::format("diff cannot differentiate {}, which is not smooth",
                                     function_name(node->op)));
    }
  }

  ExprPtr power_rule(const ExprPtr& node, const ExprPtr& du, const ExprPtr& dv) {
    const ExprPtr& base = node->operands[0];
    if (const auto exponent = exact_.integer(node->operands[1])) {
      // The base must still be differentiable.
      if (exponent->is_zero()) return times(pool_.number(0), du);
      return times(times(pool_.number(*exponent), power(base, *exponent - 1)), du);
    }
    const ExprPtr through_base = over(times(node->operands[1], du), base);
    return times(node, plus(times(dv, apply(Op::log, base)), through_base));
  }

  // The rules drop terms and turn log(u) into 1/u, which would widen the domain. Adding zero
  // times each partial operation that went missing restores it.
  ExprPtr keep_domain(ExprPtr derivative, const std::vector<ExprPtr>& original) {
    std::unordered_set<ExprPtr> present;
    std::unordered_set<ExprPtr> divisors;
    for (const ExprPtr& node : exposed_nodes(derivative)) {
      present.insert(node);
      if (node->op == Op::divide) divisors.insert(node->operands[1]);
    }
    for (const ExprPtr& node : original) {
      if (!is_partial(*node) || present.contains(node)) continue;
      if (node->op == Op::divide && !divisors.insert(node->operands[1]).second) continue;
      derivative = plus(derivative, times(pool_.number(0), node));
    }
    return derivative;
  }

  bool is_partial(const Expr& node) {
    if (node.op == Op::divide) return exact_.of(node.operands[1]).value_or(0).is_zero();
    if (node.op == Op::power) return exact_.integer(node.operands[1]).value_or(-1).sign() < 0;
    return node.op == Op::sqrt || node.op == Op::log || node.op == Op::tan || node.op == Op::asin ||
           node.op == Op::acos || is_sealed(node);
  }

  ExprPtr apply(Op op, const ExprPtr& u) { return pool_.operation(op, {u}); }

  ExprPtr plus(const ExprPtr& a, const ExprPtr& b) {
    if (!a || !b) return a ? a : b;
    return pool_.operation(Op::add, {a, b});
  }

  ExprPtr minus(const ExprPtr& a, const ExprPtr& b) {
    if (!b) return a;
    return a ? pool_.operation(Op::subtract, {a, b}) : apply(Op::negate, b);
  }

  ExprPtr times(const ExprPtr& a, const ExprPtr& b) {
    if (!a || !b) return nullptr;
    if (a == one_ || b == one_) return a == one_ ? b : a;
    return pool_.operation(Op::multiply, {a, b});
  }

  ExprPtr over(const ExprPtr& a, const ExprPtr& b) {
    return a ? pool_.operation(Op::divide, {a, b}) : nullptr;
  }

  ExprPtr power(const ExprPtr& base, const Integer& exponent) {
    if (exponent.is_zero()) return one_;
    return exponent == 1 ? base : pool_.operation(Op::power, {base, pool_.number(exponent)});
  }

  NodePool& pool_;
  ExprPtr one_;
  ExactValues exact_;
};

}  // namespace

ExprPtr differentiate(NodePool& pool, const ExprPtr& expression, const ExprPtr& variable) {
  return Differentiator(pool).run(expression, variable);
}

}  // namespace eufl::language
