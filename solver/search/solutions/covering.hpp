// Local search under a maximum distance, where Lloyd's method would leave clients out of reach. A
// site moves so as to reach a client that is left out, even at the expense of others. Each client's
// penalty grows for as long as it is left out, so the search does not go round in circles.
#pragma once

#include <optional>

#include "solver/search/solutions/point_solution.hpp"
#include "support/stop_condition.hpp"

namespace eufl::search {

bool reaches_everyone(const PointProblem& points, const PointSolution& solution);
// Whether it has that many sites only because fewer would not reach everyone.
bool is_decided_by_reach(const PointProblem& points, const PointSolution& solution);

// With as many sites as `start`, and then with ever fewer, while that pays and the limit allows it.
// Nothing unless it finds a solution that reaches every client.
std::optional<PointSolution> cover_clients(const PointProblem& points, PointSolution start,
                                           const StopCondition& stop);

}  // namespace eufl::search
