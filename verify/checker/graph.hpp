// Expressions as a flat list of operations in which equal subexpressions are one node and rational
// constants are folded exactly. A node agrees with its expression wherever that is defined; where
// it is defined is the business of cases.hpp.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <tuple>
#include <vector>

#include "interval/rational.hpp"
#include "support/stop_condition.hpp"
#include "verify/language/ast.hpp"

namespace eufl::claim_checker {

using language::Op;
using NodeId = std::size_t;
using VariableSet = std::uint64_t;
inline constexpr std::size_t kMostVariables = 64;

inline VariableSet only(std::size_t variable) {
  return VariableSet{1} << variable;
}

inline std::size_t first_of(VariableSet variables) {
  return static_cast<std::size_t>(std::countr_zero(variables));
}

template <class Visit>
void for_each_variable(VariableSet set, Visit visit) {
  for (; set != 0; set &= set - 1) visit(first_of(set));
}

/// A claim or a step needs more work than the checker is willing to do.
struct TooLarge : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Node {
  Op op = Op::number;
  NodeId left = 0;    // operands precede their node
  NodeId right = 0;   // equal to `left` if there is one operand
  long exponent = 0;  // Op::power: two or more if it is repeated multiplication of `left`, else 0
  Rational value;     // Op::number
  VariableSet variables = 0;
  bool repeats = false;     // some variable occurs more than once
  bool integrates = false;  // it is an integral, or is computed from one
  NodeId test = left;       // Op::select: the value is `left` where this is positive, else `right`

  bool has_operands() const { return op != Op::number && op != Op::pi && op != Op::variable; }
  bool is_binary() const { return op >= Op::add && op <= Op::max && exponent == 0; }
  /// Whether enclose_constants() gives its value.
  bool is_constant() const { return variables == 0 && !integrates; }
};

/// How far a walk goes down from a node.
enum class Reach {
  everything,
  outside_integrals,
  unconditional,  // nor into the branches of a select: these nodes are defined wherever it is
};

/// The value of an operation on rationals, if it is defined, plainly rational and not huge.
std::optional<Rational> fold(Op op, const Rational& left, const Rational& right);

class Graph {
 public:
  /// Long work on this graph, or on a copy, throws Stopped once `stop` is reached.
  explicit Graph(const StopCondition& stop = {}) : stop_(stop) {}

  NodeId number(const Rational& value);
  NodeId pi();
  NodeId variable(std::size_t index);
  NodeId unary(Op op, NodeId operand);
  NodeId binary(Op op, NodeId left, NodeId right);
  NodeId integer_power(NodeId base, long exponent);
  NodeId select(NodeId test, NodeId if_positive, NodeId otherwise);
  /// The mean of `integrand` as the variable goes from 0 to 1: Op::integral, with the variable as
  /// its right operand. The node does not depend on that variable.
  NodeId mean(NodeId integrand, NodeId variable);
  /// The node's operation on other operands.
  NodeId rebuild(const Node& node, NodeId left, NodeId right, NodeId test);

  const Node& operator[](NodeId id) const { return nodes_[id]; }
  std::size_t size() const { return nodes_.size(); }
  /// One more than the highest variable's index.
  std::size_t dimension() const { return dimension_; }
  VariableSet variables_of_integrals() const { return variables_of_integrals_; }
  const StopCondition& stop() const { return stop_; }
  /// Null unless the node is a rational constant. Adding a node invalidates the pointer.
  const Rational* rational(NodeId id) const;
  /// The roots and all that they are computed from, operands first.
  std::vector<NodeId> below(const std::vector<NodeId>& roots,
                            Reach reach = Reach::everything) const;

 private:
  NodeId intern(Node node);
  void count_work();

  StopCondition stop_;
  std::size_t work_ = 0;
  std::size_t number_bits_ = 0;
  std::size_t dimension_ = 0;
  VariableSet variables_of_integrals_ = 0;
  std::vector<Node> nodes_;
  std::map<Rational, NodeId> numbers_;
  std::map<std::tuple<Op, NodeId, NodeId, NodeId, long, VariableSet>, NodeId> operations_;
};

}  // namespace eufl::claim_checker
