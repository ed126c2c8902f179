// Expressions in the form in which they are shown to Coq. Equal terms are one node, names are kept,
// and nothing is folded, so that a term and its unfolding are convertible.
//
// The exponent of Op::power is a natural number here, or an integer that depends on the variable
// of a sum. Any other power is a call of
// real_power. A derivative is a call of a definition that holds its formula. The condition of an
// `if` is one comparison, < or <=. A bound variable's index is above those of the claim's own.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "verify/language/ast.hpp"

namespace eufl::coq {

using language::DefinitionPtr;
using language::ExprPtr;
using language::Op;

/// Terms for variables, by index.
using Substitution = std::map<std::size_t, ExprPtr>;
Substitution by_position(const std::vector<ExprPtr>& values);

/// The indices of the variables in the terms, in increasing order.
std::vector<std::size_t> variables_in(const std::vector<ExprPtr>& terms);

/// Whether it is an `if`, a sum or an integral.
bool has_guards(const language::Expr& term);

/// What a derivative's definition is meant to be: the derivative of `function`, a term in the same
/// arguments, with respect to one of them.
struct Derivative {
  ExprPtr function;
  std::size_t argument = 0;
};

class Terms {
 public:
  Terms();

  ExprPtr number(const Rational& value);
  ExprPtr variable(std::size_t index);
  ExprPtr bound(std::size_t index, const std::string& name);
  ExprPtr operation(Op op, std::vector<ExprPtr> operands);
  ExprPtr call(const DefinitionPtr& definition, std::vector<ExprPtr> arguments);
  ExprPtr real_power(ExprPtr base, ExprPtr exponent);
  bool is_real_power(const DefinitionPtr& definition) const { return definition == real_power_; }
  /// Is shown as `value`, but is defined only where `dropped` is.
  ExprPtr keeping(ExprPtr dropped, ExprPtr value);
  bool is_keeping(const DefinitionPtr& definition) const { return definition == keeping_; }

  /// Definitions that agree in name and body are one.
  DefinitionPtr define(language::Definition definition);
  DefinitionPtr define_derivative(language::Definition formula, const Derivative& meaning);
  /// Null for any other definition.
  const Derivative* derivative(const DefinitionPtr& definition) const;

  ExprPtr substitute(const ExprPtr& term, const Substitution& values);
  /// The body of the called definition, at the call's arguments.
  ExprPtr unfold(const ExprPtr& call);
  /// Visits each term once, and what each call but those of real_power unfolds to.
  void for_each_unfolded(std::vector<ExprPtr> terms,
                         const std::function<void(const language::Expr&)>& visit);

 private:
  ExprPtr intern(Op op, const DefinitionPtr& definition, std::vector<ExprPtr> operands);

  std::map<Rational, ExprPtr> numbers_;
  std::map<std::size_t, ExprPtr> variables_;
  std::map<std::tuple<Op, DefinitionPtr, std::vector<ExprPtr>>, ExprPtr> compounds_;
  std::map<std::tuple<std::string, std::size_t, ExprPtr>, DefinitionPtr> definitions_;
  std::map<std::tuple<ExprPtr, std::size_t, std::size_t>, DefinitionPtr> derivative_definitions_;
  std::map<DefinitionPtr, Derivative> derivatives_;
  std::map<std::pair<std::size_t, std::string>, ExprPtr> bounds_;
  DefinitionPtr real_power_;
  DefinitionPtr keeping_;
};

}  // namespace eufl::coq
