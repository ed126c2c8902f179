// Builds expressions so that equal ones are the same node, and counts the work against limits.hpp.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "support/stop_condition.hpp"
#include "verify/language/ast.hpp"

namespace eufl::language {

class NodePool {
 public:
  explicit NodePool(const StopCondition& stop = {}) : stop_(stop) {}

  ExprPtr number(const Rational& value);
  ExprPtr variable(std::size_t index);
  /// A variable for a sum or an integral, unlike any other.
  ExprPtr fresh_bound(const std::string& name);
  /// The operands come from this pool.
  ExprPtr operation(Op op, std::vector<ExprPtr> operands);

  /// Counts one step of work. Throws InputError past the limit, or Stopped.
  void step();
  std::size_t steps() const { return steps_; }

 private:
  std::map<Rational, ExprPtr> numbers_;
  std::map<std::size_t, ExprPtr> variables_;
  std::map<std::pair<Op, std::vector<ExprPtr>>, ExprPtr> operations_;
  StopCondition stop_;
  std::size_t number_bits_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace eufl::language
