// The inequalities that the two proofs give for their clusterings, evaluated on the one at hand.
#pragma once

#include "solver/rounding/clustering/rerouting.hpp"

namespace eufl::rounding {

// Lemma 5.3 and Theorem 5.1; then Theorem 4.1 for each interval that Algorithm 2 clustered, and
// Theorem 3.3 for each of its clusters that meets the hypothesis.
std::vector<Inequality> paper_inequalities(const Rerouting& rerouting,
                                           const std::vector<BlockInterval>& intervals,
                                           const std::vector<Cluster>& clusters);

// Theorem 15 of docs/proof.md; then Lemma 14 for each band that has a centre and C + M > 0, and
// Lemma 13 for each cluster of a band that was clustered by saving.
std::vector<Inequality> sharp_inequalities(const Rerouting& rerouting,
                                           const std::vector<Band>& bands,
                                           const std::vector<Cluster>& clusters);

}  // namespace eufl::rounding
