#include "verify/language/derived.hpp"

#include <utility>

namespace eufl::language {
namespace {

class Deriver {
 public:
  explicit Deriver(NodePool& pool) : pool_(pool), one_(pool.number(1)), two_(pool.number(2)) {}

  ExprPtr function(Op op, const ExprPtr& u, const ExprPtr& v) {
    switch (op) {
      case Op::erf:
        return minus(times(two_, of(Op::normal, times(of(Op::sqrt, two_), u))), one_);
      case Op::sinh:
        return over(minus(of(Op::exp, u), of(Op::exp, of(Op::negate, u))), two_);
      case Op::cosh:
        return over(plus(of(Op::exp, u), of(Op::exp, of(Op::negate, u))), two_);
      case Op::tanh:
        return minus(one_, over(two_, plus(of(Op::exp, times(two_, u)), one_)));
      case Op::log2:
        return over(of(Op::log, u), of(Op::log, two_));
      default:
        return angle(u, v);
    }
  }

  // A later part of the condition need be defined only where the earlier ones leave it open.
  ExprPtr choice(const Expr& condition, const ExprPtr& yes, const ExprPtr& no) {
    const ExprPtr& a = condition.operands[0];
    const ExprPtr& b = condition.operands[1];
    switch (condition.op) {
      case Op::conjunction:
        return choice(*a, choice(*b, yes, no), no);
      case Op::disjunction:
        return choice(*a, yes, choice(*b, yes, no));
      case Op::less:
        return if_above(b, a, yes, no);
      case Op::less_equal:
        return if_above(a, b, no, yes);
      case Op::greater_equal:
        return if_above(b, a, no, yes);
      case Op::greater:
        return if_above(a, b, yes, no);
      default:
        return if_above(a, b, no, if_above(b, a, no, yes));
    }
  }

 private:
  // The branches meet on the diagonals, where neither is near a pole. The origin divides by zero.
  ExprPtr angle(const ExprPtr& y, const ExprPtr& x) {
    const ExprPtr zero = pool_.number(0);
    const ExprPtr pi = pool_.operation(Op::pi, {});
    const ExprPtr half_turn = if_above(zero, y, of(Op::negate, pi), pi);
    const ExprPtr flat = of(Op::atan, over(y, x));
    const ExprPtr steep = minus(over(half_turn, two_), of(Op::atan, over(x, y)));
    const ExprPtr size = of(Op::abs, y);
    return if_above(x, size, flat, if_above(of(Op::negate, x), size, plus(flat, half_turn), steep));
  }

  ExprPtr if_above(const ExprPtr& a, const ExprPtr& b, const ExprPtr& yes, const ExprPtr& no) {
    return pool_.operation(Op::select, {minus(a, b), yes, no});
  }
  ExprPtr of(Op op, const ExprPtr& u) { return pool_.operation(op, {u}); }
  ExprPtr plus(const ExprPtr& a, const ExprPtr& b) { return pool_.operation(Op::add, {a, b}); }
  ExprPtr minus(const ExprPtr& a, const ExprPtr& b) {
    return pool_.operation(Op::subtract, {a, b});
  }
  ExprPtr times(const ExprPtr& a, const ExprPtr& b) {
    return pool_.operation(Op::multiply, {a, b});
  }
  ExprPtr over(const ExprPtr& a, const ExprPtr& b) { return pool_.operation(Op::divide, {a, b}); }

  NodePool& pool_;
  ExprPtr one_;
  ExprPtr two_;
};

}  // namespace

ExprPtr in_basic_operations(NodePool& pool, Op op, std::vector<ExprPtr> operands) {
  if (op == Op::conditional) return Deriver(pool).choice(*operands[0], operands[1], operands[2]);
  if (op < Op::erf || op > Op::atan2) return pool.operation(op, std::move(operands));
  return Deriver(pool).function(op, operands.front(), operands.back());
}

}  // namespace eufl::language
