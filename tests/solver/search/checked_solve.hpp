// Solves an instance, and holds the result against everything that does not need the optimum: the
// solution's cost, the status, and the independent checker's verdict on the proof.
#pragma once

#include <cstdint>

#include "solver/search/tuning.hpp"

namespace eufl::testing {

search::Result checked_solve(const Instance& instance, search::Options options = {},
                             const search::Tuning& tuning = {});

// Throws if none was recorded.
const certificate::Proof& proof_of(const search::Result& result);

// Settings that force a working set, short lists, the sparse ascent, poor bounds, no heuristics or
// short dives.
search::Tuning hostile_tuning(std::uint64_t seed);

}  // namespace eufl::testing
