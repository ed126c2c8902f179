// Builds expressions so that equal ones are the same node, and counts the work against limits.hpp.
#pragma once

#include <cstddef>
#include <map>
#include <tuple>
#include <vector>

#include "verify/language/ast.hpp"

namespace eufl::language {

class NodePool {
 public:
  ExprPtr number(const Rational& value);
  ExprPtr variable(std::size_t index);
  /// The operands come from this pool.
  ExprPtr operation(Op op, std::vector<ExprPtr> operands);

  /// Counts one step of work. Throws InputError past the limit.
  void step();
  std::size_t steps() const { return steps_; }

 private:
  std::map<Rational, ExprPtr> numbers_;
  std::map<std::size_t, ExprPtr> variables_;
  std::map<std::tuple<Op, const Expr*, const Expr*>, ExprPtr> operations_;
  std::size_t steps_ = 0;
};

}  // namespace eufl::language
