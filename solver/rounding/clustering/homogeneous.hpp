// Algorithm 2, for clients of nearly equal C_j + M_j: the normal client of highest saving becomes
// a centre and takes its N+ and N-. Once only weird clients are left, the choice is greedy.
#pragma once

#include "solver/rounding/clustering/rerouting.hpp"

namespace eufl::rounding {

// The first stage alone. `left` holds weighted clients in order of C_j + M_j; savings count only
// those still in it. It ends with no normal one.
std::vector<Cluster> take_normal_centres(const Rerouting& rerouting,
                                         std::vector<std::size_t>& left);

// Partitions `network`, a set of weighted clients.
std::vector<Cluster> homogeneous(const Rerouting& rerouting,
                                 const std::vector<std::size_t>& network);

}  // namespace eufl::rounding
