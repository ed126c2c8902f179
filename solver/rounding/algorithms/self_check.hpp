// Every run is held against the theorems that apply to it. A failure is reported, never hidden:
// it is a fault in this program or in a proof.
#pragma once

#include "solver/rounding/approximate.hpp"

namespace eufl::rounding {

// Adds to the result's violations. A derandomised mix tries finitely many gamma, which no theorem
// covers, so one that misses its bound only loses the guarantee, with a note.
void check_against_theorems(Result& result);

}  // namespace eufl::rounding
