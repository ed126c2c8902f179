// Algorithm 3: clusters the intervals in order, each by Algorithm 2 if what is left of it is
// connection-dominant, and otherwise by Algorithm 1.
//
// As printed it then removes N+ and N- of every client of the interval. It must be those of the
// centres, and the clients of later intervals that are removed join that centre's cluster.
#pragma once

#include "solver/rounding/clustering/rerouting.hpp"

namespace eufl::rounding {

// Records in each interval which algorithm it got.
std::vector<Cluster> conn(const Rerouting& rerouting, std::vector<BlockInterval>& intervals);

}  // namespace eufl::rounding
