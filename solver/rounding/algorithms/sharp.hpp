// The algorithm of docs/proof.md. Its parameters say which theorem it is to meet:
//
// - Theorem 1.1: round the sharp clustering at gamma_a with probability p, and otherwise a greedy
//   one at gamma_b (Theorem 18);
// - the same against any solution: do that with the LP solved at scaled prices (Corollary 19);
// - Theorem 1.2: JMS with probability `shift`, and otherwise Li's mix, with the sharp clustering at
//   its atom.
//
// The sharp clustering is formed, explained and checked whatever is drawn.
#pragma once

#include "solver/rounding/algorithms/run.hpp"

namespace eufl::rounding {

Result sharp(Run& run);

}  // namespace eufl::rounding
