// Carries expanded expressions and formulas into a Graph, and notes on the way every condition
// under which one of their operations would be undefined.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

#include "verify/checker/box.hpp"
#include "verify/checker/graph.hpp"

namespace eufl::claim_checker {

/// The node is defined, and its value is positive (strict) or at least zero.
struct Fact {
  NodeId node = 0;
  bool strict = false;

  bool operator==(const Fact&) const = default;
};

/// Holds where all the facts of some one member hold.
using Alternatives = std::vector<std::vector<Fact>>;

Alternatives both(const Alternatives& first, const Alternatives& second);
Alternatives either(Alternatives first, const Alternatives& second);

/// Where the test of a select is positive, or where it is not.
Alternatives sign_of(Graph& graph, NodeId test, bool positive);
/// Whether the node has a floor or a select that depends on one of the variables.
bool may_jump(const Graph& graph, NodeId node, VariableSet variables);

class Translator {
 public:
  /// The variables' values use `dimension` coordinates at most. Integrals take the next ones.
  explicit Translator(Graph& graph, std::size_t dimension = 0)
      : graph_(graph), first_spare_(dimension) {}

  /// Gives the next variable its value. An expression may use only variables that have one.
  void bind(NodeId value) { variables_.push_back(value); }
  /// Says where the coordinates lie, which bounds the terms of a sum whose ends depend on them.
  void confine(Box box) { box_ = std::move(box); }
  /// Holds the node's values on that box.
  Side range_of(NodeId node) const;
  /// From now on, the sides of this comparison count as equal. Returns the left minus the right.
  NodeId assume_equal(const language::Formula& comparison);

  NodeId translate(const language::ExprPtr& expression);
  /// Where the formula has the given truth value, provided that its expressions are defined.
  Alternatives where(const language::Formula& formula, bool truth);
  Alternatives exceeds(NodeId larger, NodeId smaller, bool strict);

  /// Where the operations translated since the last call are undefined though their operands are
  /// defined.
  Alternatives take_undefined() { return std::exchange(undefined_, {}); }

 private:
  struct Translation {
    NodeId node;
    bool uses_variable;
  };

  struct Guarded {
    Translation value;
    Alternatives undefined;
  };

  Translation visit(const language::Expr& expression);
  Translation operation(const language::Expr& expression);
  Guarded visit_apart(const language::Expr& expression);
  Translation select(const language::Expr& expression);
  Translation sum(const language::Expr& expression);
  Translation integral(const language::Expr& expression);
  NodeId unary(Op op, NodeId operand);
  NodeId power(NodeId base, Translation exponent);
  Alternatives compare(const language::Formula& comparison, bool truth);
  Alternatives equal(NodeId left, NodeId right);
  void undefined_where(const Alternatives& condition);

  Graph& graph_;
  std::vector<NodeId> variables_;
  std::unordered_map<const language::Expr*, Translation> translated_;
  std::vector<const language::Expr*> journal_;  // the keys of translated_, in order
  std::map<std::size_t, Translation> bound_;
  std::set<std::pair<NodeId, NodeId>> equal_;
  Alternatives undefined_;
  Box box_;
  std::size_t first_spare_;
  std::size_t open_integrals_ = 0;
  std::size_t visits_ = 0;
};

}  // namespace eufl::claim_checker
