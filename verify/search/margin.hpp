// Estimates where a claim is tightest, by sampling its region and refining the best samples. It is
// for reports and for first guesses: a narrow dip can escape it, and no verdict uses it.
#pragma once

#include <optional>

#include "verify/search/prove.hpp"

namespace eufl::prover {

/// The claim is expanded, and may be false: the slack is then negative. Nothing if no sample lies
/// in the closure of the region. Throws Stopped.
std::optional<Margin> estimate_margin(const language::Claim& claim, const StopCondition& stop = {});

}  // namespace eufl::prover
