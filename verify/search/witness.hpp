// Turns a point that looks like a counterexample into an exact one, with as few digits as will do.
#pragma once

#include <optional>

#include "verify/search/examiner.hpp"

namespace eufl::prover {

/// Adds the steps, not yet checked, to a proof that has only its witness and any crossings.
std::optional<proof::Proof> complete_refutation(const language::Claim& claim,
                                                proof::Proof refutation, const StopCondition& stop);

/// A proof, not yet checked, that the expanded claim is false at exactly this point.
std::optional<proof::Proof> refute_at(const language::Claim& claim, const proof::Point& point,
                                      const StopCondition& stop = {});

/// The same at some point, or in some small box, near the suspect, which lies in the case `whole`
/// of `problem`.
std::optional<proof::Proof> refute_near(const language::Claim& claim,
                                        const claim_checker::Problem& problem, const Case& whole,
                                        const Suspect& suspect);

}  // namespace eufl::prover
