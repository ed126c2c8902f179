// The first solution, in the manner of greedy k-means++: draw clients by what they pay, and open
// the sites near them that save the most. It works in rounds that each add half as many again.
#pragma once

#include "solver/geometry/client_scan.hpp"
#include "solver/search/problem/states.hpp"
#include "support/stop_condition.hpp"

namespace eufl::search {

struct Seeds {
  States solution;   // keeps the open limit, but may then leave clients without a site
  double cost = 0;   // about what the served clients pay, in the units of the scan
  double price = 0;  // about what one more site would save, under a limit; in units of the bounds
};

// A factor for a scan, before any cost is known.
double seeding_factor(const CostBounds& bounds);

// Adds to the open sites of `start`, which has the others free or closed. Once `stop` is reached it
// still finishes, but takes the sites of a large round as they are drawn.
Seeds seed_sites(const geometry::ClientScan& scan, States start, const StopCondition& stop);

}  // namespace eufl::search
