// Clusters a summary. Lloyd's method alone stops at the first local optimum. So centres are also
// added where clients pay much, and once all have settled, those missed the least are taken away.
#pragma once

#include "solver/search/solutions/recentring.hpp"
#include "solver/search/solve.hpp"

namespace eufl::search {

// From a solution of the whole that opens a site, and within the whole's limit. The first local
// optimum is reached even if the search must stop.
Clustering search_summary(const PointProblem& whole, const PointProblem& summary,
                          const PointSolution& start, const Options& options);

}  // namespace eufl::search
