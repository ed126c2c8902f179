// The proof of one claim, as the search hands it to the checker. A claim falls into cases, each a
// box and a list of facts that a counterexample would satisfy; a proof is one tree for each case,
// showing that no point of the box satisfies them all. docs/claim-certificates.md has the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "interval/rational.hpp"

namespace eufl::proof {

inline constexpr unsigned kDefaultPrecision = 63;  // bits; the most that MPFR's fastest path takes
inline constexpr unsigned kHighestPrecision = 4096;
inline constexpr std::size_t kDeepestTree = 4096;
inline constexpr std::size_t kMostRewrites = 64;  // branch, solve and cut steps on one path

enum class Rule : std::uint8_t {
  split,    // two subtrees: below and above a value of one variable
  face,     // one subtree: the listed facts are monotone, so a face of the box decides
  enclose,  // leaf: interval arithmetic contradicts a combination of facts
  exact,    // leaf: polynomial algebra contradicts a combination of facts
  // From version 2.
  algebra,  // leaf: as `exact`, with more identities and more ways to a sign
  series,   // leaf: an expansion about open or infinite ends contradicts a combination of facts
  model,    // leaf: a quadratic Taylor model contradicts a combination of facts
  peel,     // two subtrees: one end of a side, and the rest
  branch,   // two subtrees: the branches of a fact's first `if`
  solve,    // two subtrees: an equation gives one variable, or its coefficient is zero
  cut,      // two subtrees: the sides of a hyperplane, which becomes a face of each
  shear,    // as `cut`, but the new coordinate is the plain distance from the hyperplane
};

inline int subtree_count(Rule rule) {
  return rule == Rule::face ? 1 : rule == Rule::split || rule >= Rule::peel ? 2 : 0;
}

struct Term {
  std::size_t fact = 0;
  Rational weight = 1;  // positive; unused by Rule::face

  bool operator==(const Term&) const = default;
};

inline bool is_cut(Rule rule) {
  return rule == Rule::cut || rule == Rule::shear;
}

/// One end of a variable's range.
struct Move {
  std::size_t variable = 0;
  bool to_upper = false;

  bool operator==(const Move&) const = default;
};

struct Step {
  Rule rule = Rule::enclose;
  unsigned precision = kDefaultPrecision;  // face and the leaves
  std::size_t variable = 0;                // split, solve; cut: the first subtree's pivot
  std::optional<Rational> at;              // split; the midpoint if absent
  std::vector<Term> terms;                 // all but split, peel and cut
  std::vector<Move> moves;                 // face, series, peel
  std::size_t detail = 0;                  // series: its order; cut: the second subtree's pivot
  std::vector<Rational> form;  // cut: the coefficient of each coordinate, then the constant
};

/// A value for each variable of a claim, in their order.
using Point = std::vector<Rational>;

/// A side of a box that holds a counterexample. A weighted sum of equations, each as its left side
/// minus its right, is at most zero at the lower end and at least zero at the upper.
struct Crossing {
  std::size_t variable = 0;
  Rational upper;                 // the witness has the lower end
  std::vector<Rational> weights;  // one for each of Proof::equations
};

struct Proof {
  /// If present, the steps prove that this point lies in the claim's region and that `show` is
  /// false there. A claim without variables has an empty witness.
  std::optional<Point> witness;
  /// Whether each abs, min and max was replaced by its two branches, in separate cases.
  bool by_branches = false;
  /// The trees of all cases, one after another, each in preorder.
  std::vector<Step> steps;
  /// If there are any, the counterexample is a point of the witness's box at which these
  /// comparisons, counted through `given` and `show`, have equal sides. There is one crossing for
  /// each.
  std::vector<std::size_t> equations;
  std::vector<Crossing> crossings;
  /// The steps prove the claim that checker/induction.hpp makes for this variable.
  std::optional<std::size_t> induction;
};

/// The ends of each variable's range in a proof with crossings; empty for any other proof.
inline std::vector<std::pair<Rational, Rational>> witness_box(const Proof& proof) {
  std::vector<std::pair<Rational, Rational>> box;
  if (!proof.witness || proof.crossings.empty()) return box;
  for (const Rational& value : *proof.witness) box.emplace_back(value, value);
  for (const Crossing& crossing : proof.crossings)
    box.at(crossing.variable).second = crossing.upper;
  return box;
}

}  // namespace eufl::proof
