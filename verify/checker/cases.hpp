// Turns a claim into the ways in which it could fail. Each is a box and a list of facts, and the
// claim is true if no case has a point of its box at which all its facts hold.
#pragma once

#include <optional>
#include <vector>

#include "verify/certificate/proof.hpp"
#include "verify/checker/translator.hpp"

namespace eufl::claim_checker {

/// The range of one coordinate; never empty.
struct Side {
  Rational lower;
  Rational upper;
  bool lower_open = false;
  bool upper_open = false;

  bool is_fixed() const { return lower == upper; }
  Rational middle() const {
    Rational sum = lower + upper;
    mpq_div_2exp(sum.gmp(), sum.gmp(), 1);
    return sum;
  }
};

/// A variable with rational bounds is its own coordinate. Any other is lower + t (upper - lower)
/// for a coordinate t in [0, 1], so that its bounds are faces of the box.
using Box = std::vector<Side>;

struct Case {
  Box box;
  std::vector<Fact> facts;
  bool about_definedness = false;  // the facts say that an operation is undefined
};

struct Problem {
  Graph graph;
  std::vector<NodeId> values;  // of the claim's variables, in terms of the coordinates
  Box box;                     // before any case narrows it
  std::vector<Case> cases;
};

/// Binds the next variable of a claim, as `Box` describes, and returns where its range is not
/// empty.
Alternatives add_coordinate(const language::Variable& variable, Problem& problem,
                            Translator& translator);

/// The cases in which an expanded claim is false or undefined. Throws TooLarge.
Problem cases_against(const language::Claim& claim);

/// The cases, without variables, in which the point is not a counterexample. Throws TooLarge.
Problem cases_against(const language::Claim& claim, const proof::Point& witness);

/// Whether the node is an abs, min or max that depends on a variable.
bool has_branches(const Node& node);

/// Replaces each case by one for every choice of branches of its abs, min and max.
void separate_branches(Problem& problem);

}  // namespace eufl::claim_checker
