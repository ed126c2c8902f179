// Algorithm 1, the clustering of Byrka and Aardal: the client of least C_j + M_j becomes a centre
// and takes its neighbours.
#pragma once

#include "solver/rounding/clustering/rerouting.hpp"

namespace eufl::rounding {

// Partitions `network`, a set of weighted clients.
std::vector<Cluster> greedy(const Rerouting& rerouting, const std::vector<std::size_t>& network);

}  // namespace eufl::rounding
