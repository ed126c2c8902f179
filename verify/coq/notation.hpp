// Writes terms and formulas in Coq's syntax, and chooses their names. Users' names are ASCII
// identifiers without primes, so a prime sets one apart from Coq's words and from its namesakes.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "verify/coq/obligations.hpp"
#include "verify/coq/terms.hpp"

namespace eufl::coq {

/// Names of variables, by index.
using LocalNames = std::map<std::size_t, std::string>;

/// The integers whose quotient Coq reads a number's text as.
struct Fraction {
  Integer numerator;
  Integer denominator;
};
Fraction as_written(const Rational& value);

/// Coq's x ^ n takes a unary n; larger exponents go to powerRZ.
bool is_infix_power(const language::Expr& term);

/// Any text, as a comment that cannot end early.
std::string comment(std::string_view text);

std::string formula_text(const language::Formula& formula,
                         const std::function<std::string(const ExprPtr&)>& side_text);

class Notation {
 public:
  explicit Notation(const Terms& terms);

  /// Names the definitions that the terms use, and appends the `Definition`s of the new ones.
  void declare(const std::vector<ExprPtr>& terms, std::string& out);
  /// The names of the definitions that the terms use.
  std::vector<std::string> names_used(const std::vector<ExprPtr>& terms) const;

  /// Takes a name for good.
  std::string global_name(const std::string& wanted);
  /// Distinct names that hide no global one.
  LocalNames local_names(const std::vector<std::string>& wanted) const;

  /// Throws InputError if the text would be unreasonably long.
  std::string text(const ExprPtr& term, const LocalNames& names) const;
  std::string text(const language::Formula& formula, const LocalNames& names) const;
  std::string text(const Condition& condition, LocalNames names) const;
  /// In brackets, unless it is one word.
  std::string argument(const ExprPtr& term, const LocalNames& names) const;

 private:
  void write(const language::Expr& term, int loosest, const LocalNames& names,
             std::string& out) const;
  void write_guarded(const language::Expr& term, const LocalNames& names, std::string& out) const;
  /// Names the variable of a sum or an integral.
  const std::string& bind(const language::Expr& term, LocalNames& names) const;
  bool is_declared(const DefinitionPtr& definition) const;
  std::string head(const language::Expr& term) const;

  const Terms& terms_;
  std::set<std::string> taken_;
  std::map<DefinitionPtr, std::string> definitions_;
};

}  // namespace eufl::coq
