// The syntax tree of the claim language. It keeps the names of parameters and `let` definitions,
// so that reports and Coq theorems read as their author wrote them; expand.hpp removes those names
// for code that only computes. Nodes are immutable and shared, and a claim owns everything that it
// refers to. docs/claim-language.md gives the meaning of each construct.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "interval/rational.hpp"

namespace eufl::language {

enum class Op {
  // No operands.
  number,
  pi,
  variable,
  // One operand.
  negate,
  sqrt,
  exp,
  log,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  abs,
  floor,
  ceil,
  // Two operands.
  add,
  subtract,
  multiply,
  divide,
  power,
  min,
  max,
  // Removed by expand().
  call,        // a parameter or `let` name; the operands are its arguments
  derivative,  // of the first operand, with respect to the second, which is a variable
};

struct Expr;
struct Definition;
using ExprPtr = std::shared_ptr<const Expr>;
using DefinitionPtr = std::shared_ptr<const Definition>;

struct Expr {
  Op op = Op::number;
  std::vector<ExprPtr> operands;
  Rational value;            // Op::number
  std::size_t index = 0;     // Op::variable: into Claim::variables, or Definition::arguments
  DefinitionPtr definition;  // Op::call
  std::size_t depth = 1;     // of the tree below, the bodies of definitions included
};

/// A `let`, or a parameter: a constant whose body is one number.
struct Definition {
  std::string name;
  std::vector<std::string> arguments;
  ExprPtr body;
  bool is_parameter = false;
};

ExprPtr make_number(Rational value);
ExprPtr make_variable(std::size_t index);
ExprPtr make_operation(Op op, std::vector<ExprPtr> operands);
ExprPtr make_call(DefinitionPtr definition, std::vector<ExprPtr> arguments);

/// The spelling of a built-in function such as Op::sqrt or Op::min; empty for anything else.
std::string_view function_name(Op op);
std::optional<Op> function_named(std::string_view name);

enum class Relation { less, less_equal, equal, greater_equal, greater };

std::string_view relation_symbol(Relation relation);

struct Formula {
  enum class Kind { comparison, conjunction, disjunction };

  Kind kind = Kind::comparison;
  ExprPtr left;  // Kind::comparison
  Relation relation = Relation::equal;
  ExprPtr right;
  std::vector<Formula> parts;  // otherwise: two or more, none of the same kind as this one
};

Formula make_comparison(ExprPtr left, Relation relation, ExprPtr right);
/// Joins one or more parts, flattening those of the same kind. A single part is returned as it is.
Formula make_junction(Formula::Kind kind, std::vector<Formula> parts);

/// A quantified variable and its closed range. The bounds use earlier variables only.
struct Variable {
  std::string name;
  ExprPtr lower;
  ExprPtr upper;
};

/// What a claim says about itself. None of it changes what the claim means.
struct Metadata {
  std::string source;                 // source "Lemma 3.2"
  std::string description;            // about "one line"
  std::string repair;                 // repair "what to use instead"
  std::string group;                  // group "a heading shared by several claims"
  std::vector<std::string> theorems;  // for bifactor, unifactor
  bool printed = false;               // printed
};

/// For all values of the variables that satisfy `given`, `show` holds.
struct Claim {
  std::string id;
  Metadata metadata;
  std::vector<Variable> variables;
  std::optional<Formula> given;
  Formula show;
  std::size_t line = 0;
};

struct ClaimFile {
  std::vector<DefinitionPtr> definitions;  // the `let`s, in file order
  std::vector<Claim> claims;
};

/// Both sides of every comparison, in reading order.
std::vector<ExprPtr> expressions_of(const Formula& formula);
/// The bounds, then both sides of every comparison in `given` and `show`, in reading order.
std::vector<ExprPtr> expressions_of(const Claim& claim);

using Rewrite = std::function<ExprPtr(const ExprPtr&)>;
/// A copy in which `change` has replaced each of the expressions above.
Formula rewrite(const Formula& formula, const Rewrite& change);
Claim rewrite(const Claim& claim, const Rewrite& change);

/// Each distinct node once, after its operands. The bodies of definitions are not entered.
std::vector<ExprPtr> nodes_of(const std::vector<ExprPtr>& expressions);

/// The parameters and `let`s that the expressions use, directly or not, each after those it uses.
std::vector<DefinitionPtr> definitions_used(const std::vector<ExprPtr>& expressions);

}  // namespace eufl::language
