// Algorithm 6, and Li's algorithm, which it modifies: JMS, or rounding at a random gamma.
//
// As printed, Algorithm 6 runs JMS with probability 1 - kappa and moves a little mass to
// gamma = 1, where the analysis fails. Here JMS has probability kappa, and takes that mass too.
#pragma once

#include <optional>
#include <vector>

#include "solver/rounding/algorithms/run.hpp"

namespace eufl::rounding {

// Nothing, meaning JMS, with probability `eta`; otherwise a draw from Li's mix. Its uniform part
// is drawn as the midpoint of one of 10^9 equal cells, which keeps gamma rational and its mean.
std::optional<Rational> draw_gamma(Random& random, const Rational& eta);

// What a derandomised run tries besides JMS: nine evenly spaced values from gamma1 to gamma2.
std::vector<Rational> candidate_gammas();

Result unifactor(Run& run);
Result li(Run& run);

}  // namespace eufl::rounding
