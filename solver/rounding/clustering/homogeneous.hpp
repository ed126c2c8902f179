// Algorithm 2, for clients of nearly equal C_j + M_j: the normal client of highest saving becomes
// a centre and takes its N+ and N-. Once only weird clients are left, the choice is greedy.
#pragma once

#include "solver/rounding/clustering/rerouting.hpp"

namespace eufl::rounding {

// Partitions `network`, a set of weighted clients. Savings count only clients still in it.
std::vector<Cluster> homogeneous(const Rerouting& rerouting,
                                 const std::vector<std::size_t>& network);

}  // namespace eufl::rounding
