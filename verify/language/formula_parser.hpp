// Recursive descent over expressions and formulas, for one `let` or one claim.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "verify/language/ast.hpp"
#include "verify/language/scope.hpp"
#include "verify/language/tokens.hpp"

namespace eufl::language {

/// Takes a name, and returns its canonical spelling. `role` completes "expected ...".
std::string read_name(Tokens& tokens, std::string_view role);
/// The same, for a name that is being declared and so must not be built in.
std::string read_new_name(Tokens& tokens, std::string_view role);

class FormulaParser {
 public:
  FormulaParser(Tokens& tokens, Scope& scope, std::vector<std::string> variables = {});

  /// Brings a variable into scope. It hides a parameter or `let` of the same name.
  void declare(const Token& where, const std::string& name);
  const std::vector<std::string>& variables() const { return variables_; }

  ExprPtr expression();
  /// An expression, or the infinity of that end of a range.
  ExprPtr bound(bool is_upper);
  Formula formula();
  /// Counts the comparison against the limit for one claim.
  Formula comparison(ExprPtr left, Relation relation, ExprPtr right);

 private:
  Formula disjunction();
  Formula conjunction();
  Formula chain();
  Formula negated(const Formula& formula);
  bool opens_formula();
  /// Whether the token is this word, and no name hides its built-in meaning.
  bool is_keyword(const Token& token, std::string_view word);
  bool names_something(const std::string& name);

  ExprPtr product();
  ExprPtr signed_power();
  ExprPtr power();
  ExprPtr primary();
  ExprPtr conditional();
  ExprPtr as_condition(const Token& token, const Formula& formula) const;
  ExprPtr sum_or_integral(const Token& token, Op op);
  ExprPtr number(const Token& token, const std::string& text);
  ExprPtr constant_or_variable(const Token& token, const std::string& name);
  ExprPtr application(const Token& token, const std::string& name);
  ExprPtr built_in(const Token& token, Op op, const std::vector<ExprPtr>& operands);
  std::vector<ExprPtr> arguments();
  void require_arguments(const Token& token, std::size_t given, std::size_t wanted) const;
  ExprPtr within_depth(const Token& token, ExprPtr node) const;

  Tokens& tokens_;
  Scope& scope_;
  std::vector<std::string> variables_;
  std::vector<ExprPtr> bound_;  // the variables of the enclosing sums and integrals
  std::size_t nesting_ = 0;
  std::size_t open_conditions_ = 0;  // between `if` and `then`
  std::size_t open_branches_ = 0;    // between `then` and `else`
  std::size_t comparisons_ = 0;
};

}  // namespace eufl::language
