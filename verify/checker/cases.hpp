// Turns a claim into the ways in which it could fail. Each is a box and a list of facts, and the
// claim is true if no case has a point of its box at which all its facts hold.
#pragma once

#include <optional>
#include <vector>

#include "verify/certificate/proof.hpp"
#include "verify/checker/translator.hpp"

namespace eufl::claim_checker {

struct Case {
  Box box;
  std::vector<Fact> facts;
  bool about_definedness = false;  // the facts say that an operation is undefined
};

/// A variable with rational or infinite bounds is its own coordinate, and so is an integer. Any
/// other is lower + t (upper - lower) for a coordinate t in [0, 1], or its one finite bound plus or
/// minus t, so that its bounds are faces of the box. The coordinates of integrals come last.
struct Problem {
  Graph graph;
  std::vector<NodeId> values;  // of the claim's variables, in terms of the coordinates
  Box box;                     // before any case narrows it
  std::vector<Case> cases;
};

/// Binds the next variable of a claim, as `Problem` describes, and returns where its range is not
/// empty.
Alternatives add_coordinate(const language::Variable& variable, Problem& problem,
                            Translator& translator);

/// The cases in which an expanded claim is false or undefined. Throws TooLarge.
Problem cases_against(const language::Claim& claim, const StopCondition& stop = {});

/// The cases in which the point is not a counterexample. Throws TooLarge.
Problem cases_against(const language::Claim& claim, const proof::Point& witness,
                      const StopCondition& stop = {});

/// Takes a fact "coordinate - number" or "number - coordinate" into the box, if it is one.
bool absorb(const Graph& graph, const Fact& fact, Box& box);

/// Adds the cases whose boxes are not empty, with such facts taken in.
void add_cases(Problem& problem, const Box& box, const Alternatives& alternatives,
               bool about_definedness);

/// The cases that the steps of a proof must close; the steps themselves are not read. For a box,
/// they are those of a point with the equations taken as true, then those in which a crossing has
/// the wrong sign at an end. Throws std::runtime_error if the witness is malformed.
Problem cases_of(const language::Claim& claim, const proof::Proof& proof,
                 const StopCondition& stop = {});

/// Whether the node is an abs, min or max that depends on a variable.
bool has_branches(const Node& node);

/// Replaces each case by one for every choice of branches of its abs, min and max.
void separate_branches(Problem& problem);

}  // namespace eufl::claim_checker
