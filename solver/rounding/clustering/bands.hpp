// The sharp clustering: Lemmas 13 and 14 and Theorem 15 of docs/proof.md.
//
// The blocks, of ratio 1 + delta', are grouped P at a time into runs, so that the clients of a run
// form a band. The grouping is shifted to make the runs' lowest blocks, the buffers, cheap. Any
// other client lies a whole block above the centres of all lower runs, and gains by joining one.
#pragma once

#include <vector>

#include "parameters/parameters.hpp"
#include "solver/rounding/clustering/rerouting.hpp"

namespace eufl::rounding {

// The occupied runs, ascending. The clients with C_j + M_j = 0 come first, in a band of their own.
std::vector<Band> form_bands(const Frame& frame, const paper::Parameters& parameters);

// Clusters what is left of each band in turn, and gives the centres their neighbours in later
// bands. Records in each band how it was clustered.
std::vector<Cluster> cluster_bands(const Rerouting& rerouting, std::vector<Band>& bands);

}  // namespace eufl::rounding
