// Where the Coq theory is known to be weaker than the checker. Each function throws InputError,
// without a location, for what lies beyond it.
#pragma once

#include "verify/checker/cases.hpp"

namespace eufl::coq {

void require_within_theory(claim_checker::Problem& problem);
/// For a leaf that closes the case.
void require_within_theory(const claim_checker::Graph& graph, const claim_checker::Case& goal,
                           const proof::Step& step);

}  // namespace eufl::coq
