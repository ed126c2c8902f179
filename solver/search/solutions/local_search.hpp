// Finds good solutions of a problem, in floating point: add, drop and swap moves as in Resende and
// Werneck, then kicks that flip one site and repair its surroundings. Only sites near a change are
// looked at again, so a kick costs the same in an instance of any size.
#pragma once

#include <cstdint>
#include <span>

#include "solver/search/bounds/ascent.hpp"
#include "solver/search/solutions/candidate_arcs.hpp"

namespace eufl::search {

struct LocalSearchPlan {
  std::span<const float> openings;        // of the relaxation; they order and choose the moves
  std::span<const Scaled> reduced_costs;  // sites far from paying for themselves are left out
  Scaled gap = 0;                         // and so are those whose reduced cost exceeds this
  Work kick_work = 0;
  std::uint64_t seed = 0;
  double price = 0;            // of a site, under a limit
  Scaled horizon_penalty = 1;  // above 1 where a horizon understates what a client would pay
};

// The sites worth a move, the most open first.
std::vector<std::uint32_t> candidate_sites(const ReducedProblem& problem, const States& solution,
                                           const LocalSearchPlan& plan);

// A local optimum reached from `start`, which keeps the limit. Adds its effort to `work`.
States search_locally(const ReducedProblem& problem, const States& start,
                      const LocalSearchPlan& plan, const StopCondition& stop, Work& work);

}  // namespace eufl::search
