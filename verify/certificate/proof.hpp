// The proof of one claim, as the search hands it to the checker. A claim falls into cases, each a
// box and a list of facts that a counterexample would satisfy; a proof is one tree for each case,
// showing that no point of the box satisfies them all. docs/claim-certificates.md has the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "interval/rational.hpp"

namespace eufl::proof {

inline constexpr unsigned kDefaultPrecision = 63;  // bits; the most that MPFR's fastest path takes
inline constexpr unsigned kHighestPrecision = 4096;
inline constexpr std::size_t kDeepestTree = 4096;

enum class Rule : std::uint8_t {
  split,    // two subtrees: below and above a value of one variable
  face,     // one subtree: the listed facts are monotone, so a face of the box decides
  enclose,  // leaf: interval arithmetic contradicts a combination of facts
  exact,    // leaf: polynomial algebra contradicts a combination of facts
};

struct Term {
  std::size_t fact = 0;
  Rational weight = 1;  // positive; unused by Rule::face

  bool operator==(const Term&) const = default;
};

/// Fixes a variable at one end of its range.
struct Move {
  std::size_t variable = 0;
  bool to_upper = false;
};

struct Step {
  Rule rule = Rule::enclose;
  unsigned precision = kDefaultPrecision;  // all but Rule::split
  std::size_t variable = 0;                // Rule::split
  std::optional<Rational> at;              // Rule::split; the midpoint if absent
  std::vector<Term> terms;                 // all but Rule::split
  std::vector<Move> moves;                 // Rule::face
};

/// A value for each variable of a claim, in their order.
using Point = std::vector<Rational>;

struct Proof {
  /// If present, the steps prove that this point lies in the claim's region and that `show` is
  /// false there. A claim without variables has an empty witness.
  std::optional<Point> witness;
  /// Whether each abs, min and max was replaced by its two branches, in separate cases.
  bool by_branches = false;
  /// The trees of all cases, one after another, each in preorder.
  std::vector<Step> steps;
};

}  // namespace eufl::proof
