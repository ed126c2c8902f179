// The inequalities that the paper proves about its clustering, evaluated on the one at hand.
#pragma once

#include "solver/rounding/clustering/rerouting.hpp"

namespace eufl::rounding {

// Lemma 5.3 and Theorem 5.1; then Theorem 4.1 for each interval that Algorithm 2 clustered, and
// Theorem 3.3 for each of its clusters that meets the hypothesis.
std::vector<Inequality> evaluate_inequalities(const Rerouting& rerouting,
                                              const std::vector<BlockInterval>& intervals,
                                              const std::vector<Cluster>& clusters);

}  // namespace eufl::rounding
