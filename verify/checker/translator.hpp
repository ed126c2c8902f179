// Carries expanded expressions and formulas into a Graph, and notes on the way every condition
// under which one of their operations would be undefined.
#pragma once

#include <cstddef>
#include <unordered_map>
#include <utility>
#include <vector>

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

class Translator {
 public:
  explicit Translator(Graph& graph) : graph_(graph) {}

  /// Gives the next variable its value. An expression may use only variables that have one.
  void bind(NodeId value) { variables_.push_back(value); }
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

  Translation visit(const language::Expr& expression);
  NodeId unary(Op op, NodeId operand);
  NodeId power(NodeId base, Translation exponent);
  Alternatives compare(const language::Formula& comparison, bool truth);
  Alternatives equal(NodeId left, NodeId right);
  void undefined_where(const Alternatives& condition);

  Graph& graph_;
  std::vector<NodeId> variables_;
  std::unordered_map<const language::Expr*, Translation> translated_;
  Alternatives undefined_;
};

}  // namespace eufl::claim_checker
