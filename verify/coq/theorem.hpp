// Writes one theorem and its proof. A conclusion falls into clauses, each proved by bisection or by
// algebra, and plain logic puts them together again.
#pragma once

#include <string>
#include <vector>

#include "verify/coq/hint_search.hpp"
#include "verify/coq/notation.hpp"
#include "verify/coq/problem.hpp"

namespace eufl::coq {

/// What a theorem assumes.
struct Setting {
  std::vector<language::Variable> variables;
  std::vector<language::Formula> givens;
  LocalNames names;
  /// Proofs, from earlier theorems, that the expressions are defined here.
  std::vector<std::string> facts;

  /// The names of the variables and hypotheses, each after a space.
  std::string arguments() const;
};

std::vector<language::Formula> conjuncts_of(const language::Formula& formula);
language::Formula negation_of(const language::Formula& formula);
/// lower <= value <= upper
language::Formula range_of(const language::Variable& variable, const ExprPtr& value);

/// `goal` follows from the named hypotheses whatever their sides are. Each hypothesis is a chain
/// of implications.
struct Hypothesis {
  std::string proof;
  std::vector<language::Formula> chain;
};
std::string by_logic(const std::vector<Hypothesis>& hypotheses, const language::Formula* goal);

class TheoremWriter {
 public:
  /// `unfolded` lists the definitions that algebra may need to open.
  TheoremWriter(Terms& terms, const Notation& notation, const Setting& setting,
                std::vector<std::string> unfolded);

  std::string statement(const std::vector<std::string>& conclusions) const;
  std::vector<std::string> texts(const std::vector<language::Formula>& formulas) const;

  std::string inequalities(const std::string& name,
                           const std::vector<language::Formula>& conclusions) const;
  std::string derivatives(const std::string& name,
                          const std::vector<std::string>& conclusions) const;

 private:
  std::string theorem(const std::string& name, const std::vector<std::string>& conclusions,
                      const std::vector<std::string>& proofs) const;
  std::string prove(const language::Formula& conclusion) const;
  std::string prove(const Clause& clause) const;
  std::string by_bisection(const Clause& clause, const Problem& problem, const Hint& hint) const;
  std::string by_algebra(const Clause& clause, const std::vector<Snag>& snags) const;
  /// Clears all but the setting's hypotheses and the `kept` ones, and opens the definitions.
  std::string unfolding(const std::string& kept = "") const;
  Atom on_face(const Atom& atom, const Positions& face) const;

  Terms& terms_;
  const Notation& notation_;
  const Setting& setting_;
  std::vector<std::string> unfolded_;
};

}  // namespace eufl::coq
