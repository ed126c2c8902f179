// Makes a good first solution out of the seeds of a problem with many clients for each site: by
// Lloyd's method, on a summary if there is one, and under a maximum distance by covering.
#pragma once

#include "solver/search/problem/point_problem.hpp"
#include "solver/search/solutions/seeding.hpp"
#include "solver/search/solve.hpp"

namespace eufl::search {

// The seeds, or a solution that keeps the limit and seems better in single precision. The options'
// stop leaves out all but a first local optimum. The scan's own stop may throw Stopped.
States clustered(const PointProblem& points, const Seeds& seeds, const Options& options);

}  // namespace eufl::search
