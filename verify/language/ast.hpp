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

  infinity,  // only as the upper bound of a range, or negated as the lower
  normal,    // Phi
  select,    // {g, A, B}: A where g > 0, else B. Made by expand().
  bound,     // the variable of a sum or an integral
  sum,       // {term, bound variable, first, last}
  integral,  // {integrand, bound variable, from, to}
  // Removed by expand().
  erf,
  sinh,
  cosh,
  tanh,
  log2,
  atan2,
  conditional,  // {condition, then, else}
  // The parts of such a condition, each with two operands. The first five are as in Relation.
  less,
  less_equal,
  equal,
  greater_equal,
  greater,
  conjunction,
  disjunction,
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
  std::string name;          // Op::bound, which `index` tells from others and from variables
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
ExprPtr make_bound(std::size_t index, std::string name);
ExprPtr make_operation(Op op, std::vector<ExprPtr> operands);
ExprPtr make_call(DefinitionPtr definition, std::vector<ExprPtr> arguments);

/// The spelling of a built-in function such as Op::sqrt or Op::min; empty for anything else.
std::string_view function_name(Op op);
std::optional<Op> function_named(std::string_view name);

/// Whether a bound of a range is `inf` or `-inf`.
bool is_infinite(const ExprPtr& bound);

enum class Relation { less, less_equal, equal, greater_equal, greater };

std::string_view relation_symbol(Relation relation);
/// Nothing unless the operation is a comparison in the condition of an `if`.
std::optional<Relation> relation_of(Op op);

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

/// True exactly where the formula is false.
Formula negation(const Formula& formula);
/// Its comparisons, in reading order.
std::vector<const Formula*> comparisons_in(const Formula& formula);

/// A quantified variable and its range, which includes its finite ends. The bounds use earlier
/// variables only.
struct Variable {
  std::string name;
  ExprPtr lower;
  ExprPtr upper;
  bool is_integer = false;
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

/// Those of `given`, then those of `show`.
std::vector<const Formula*> comparisons_in(const Claim& claim);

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

/// Whether the claim needs more than the language of release 1.0.
bool uses_additions(const Claim& claim);

/// The parameters and `let`s that the expressions use, directly or not, each after those it uses.
std::vector<DefinitionPtr> definitions_used(const std::vector<ExprPtr>& expressions);

}  // namespace eufl::language
