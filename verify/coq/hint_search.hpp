// Finds the tree of halvings, weights and centres that lets theory/5_checker.v prove a clause with
// few boxes. Coq follows the tree without searching; a wrong one can only make it fail.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "interval/big_float.hpp"
#include "verify/coq/problem.hpp"

namespace eufl::coq {

struct Hint {
  Precision bits = 0;           // for Coq to compute with
  std::string tree;             // a term of type `hint`
  std::vector<Anchor> anchors;  // each needs a proof of its own
};

/// The value of one variable at the place where halving did not end.
struct Snag {
  std::size_t variable = 0;
  Rational at;
  Rational radius;  // a small part of the variable's range
};

struct HintResult {
  std::optional<Hint> hint;  // empty if intervals do not prove the clause, as with an identity
  std::vector<Snag> snags;
};

HintResult find_hint(const Problem& problem);

}  // namespace eufl::coq
