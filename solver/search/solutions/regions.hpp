// Improves a solution of a large problem one region at a time: the sites around a point where the
// solution and the relaxation disagree are set free, and a small tree looks for their best use.
// This finds the chains of many simultaneous moves that local search cannot.
#pragma once

#include <cstddef>

#include "solver/search/solutions/local_search.hpp"

namespace eufl::search {

// One pass over the problem, with regions of `size` open sites. `iterate` is the relaxation's.
States improve_regions(const Context& context, const ReducedProblem& problem, States solution,
                       const Iterate& iterate, const LocalSearchPlan& plan, std::size_t size,
                       Work& work);

}  // namespace eufl::search
