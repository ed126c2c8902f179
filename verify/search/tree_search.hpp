// Branch and bound over all the cases of a problem. Work goes in rounds of short depth-first dives,
// whose results are merged in a fixed order: dives find counterexamples and tight spots early, the
// queue between rounds starves no part of the box, and threads cannot change the outcome.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "verify/search/examiner.hpp"
#include "verify/search/prove.hpp"

namespace eufl::prover {

/// Turns a suspect in a case into a refutation, if it can. Several threads may call it at once.
using Refuter = std::function<std::optional<proof::Proof>(const Suspect&, const Case& whole)>;

struct Impasse {
  Obstacle obstacle = Obstacle::too_tight;
  Case goal;
  bool facts_hold = false;  // on all of that box, as far as the search can tell
};

struct SearchOutcome {
  std::size_t boxes = 0;
  std::optional<proof::Proof> proof;  // for the problem, or the refuter's
  Impasse impasse;                    // if there is no proof
  bool rewrote = false;               // some case
};

/// May throw TooLarge.
SearchOutcome search_tree(const claim_checker::Problem& problem, const Options& options,
                          unsigned precision, Repertoire repertoire, const Refuter& refuter);

}  // namespace eufl::prover
