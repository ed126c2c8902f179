// Algorithm 6, and Li's algorithm, which it modifies.
//
// As printed, Algorithm 6 runs JMS with probability 1 - kappa and moves a little mass to
// gamma = 1, where the analysis fails. Here JMS has probability kappa, and takes that mass too.
#pragma once

#include "solver/rounding/algorithms/run.hpp"

namespace eufl::rounding {

Result unifactor(Run& run);
Result li(Run& run);

}  // namespace eufl::rounding
