// The hypotheses of a theorem, in the two forms that its text needs: as stated, and as the stages
// of the theory's `claim`.
#pragma once

#include <string>
#include <vector>

#include "verify/coq/notation.hpp"

namespace eufl::coq {

struct Setting {
  std::vector<language::Variable> variables;
  std::vector<language::Formula> givens;
  LocalNames names;

  /// `forall x : R, ... ->` and the conclusions, joined by "and".
  std::string statement(const Notation& notation,
                        const std::vector<std::string>& conclusions) const;
  /// The names that a proof gives the variables and hypotheses, each after a space.
  std::string arguments() const;
  /// The list of the variables, and the proof of the theory's `all_assumed`.
  std::string point() const;
  std::string premises() const;
};

std::vector<language::Formula> conjuncts_of(const language::Formula& formula);
/// The texts of formulas that are to be joined by "and".
std::vector<std::string> texts_of(const std::vector<language::Formula>& formulas,
                                  const Notation& notation, const LocalNames& names);
/// lower <= value <= upper, without the infinite ends.
std::vector<language::Formula> range_of(const language::Variable& variable, const ExprPtr& value);

/// A proof of a chain of implications.
struct Hypothesis {
  std::string proof;
  std::vector<language::Formula> chain;
};
/// Proves False from hypotheses that contradict each other whatever their sides are.
std::string by_logic(const std::vector<Hypothesis>& hypotheses);

}  // namespace eufl::coq
