// Expressions as a flat list of operations in which equal subexpressions are one node and rational
// constants are folded exactly. A node agrees with its expression wherever that is defined; where
// it is defined is the business of cases.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <tuple>
#include <vector>

#include "interval/rational.hpp"
#include "verify/language/ast.hpp"

namespace eufl::claim_checker {

using language::Op;
using NodeId = std::size_t;
using VariableSet = std::uint64_t;
inline constexpr std::size_t kMostVariables = 64;

inline VariableSet only(std::size_t variable) {
  return VariableSet{1} << variable;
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
  bool repeats = false;  // some variable occurs more than once

  bool has_operands() const { return op != Op::number && op != Op::pi && op != Op::variable; }
  bool is_binary() const { return op >= Op::add && exponent == 0; }
};

/// The value of an operation on rationals, if it is defined, plainly rational and not huge.
std::optional<Rational> fold(Op op, const Rational& left, const Rational& right);

class Graph {
 public:
  NodeId number(const Rational& value);
  NodeId pi();
  NodeId variable(std::size_t index);
  NodeId unary(Op op, NodeId operand);
  NodeId binary(Op op, NodeId left, NodeId right);
  NodeId integer_power(NodeId base, long exponent);

  const Node& operator[](NodeId id) const { return nodes_[id]; }
  std::size_t size() const { return nodes_.size(); }
  /// Null unless the node is a rational constant. Adding a node invalidates the pointer.
  const Rational* rational(NodeId id) const;
  /// The roots and all that they are computed from, operands first.
  std::vector<NodeId> below(const std::vector<NodeId>& roots) const;

 private:
  NodeId intern(Node node);

  std::vector<Node> nodes_;
  std::map<Rational, NodeId> numbers_;
  std::map<std::tuple<Op, NodeId, NodeId, long, VariableSet>, NodeId> operations_;
};

}  // namespace eufl::claim_checker
