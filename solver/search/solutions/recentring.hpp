// Lloyd's method for the instance's own metric. The open sites move freely towards the best centres
// of their clients, by Weiszfeld's steps with momentum, and at the end snap to the nearest sites.
// With thousands of clients for each site, swaps would take very many moves to get as far.
#pragma once

#include "solver/search/solutions/point_solution.hpp"

namespace eufl::search {

// As many sites as the solution has. It ends once a step gains less than that part of the cost,
// or the search must stop.
std::vector<std::uint32_t> recentre(const PointProblem& points, const PointSolution& solution,
                                    double tolerance, Work& work);

}  // namespace eufl::search
