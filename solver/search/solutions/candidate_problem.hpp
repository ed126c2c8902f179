// A reduced problem over a few candidate sites of an instance of many points, for the heuristics.
// Its costs come from the scans, so nothing may be proved on it.
#pragma once

#include <optional>
#include <span>

#include "solver/search/problem/point_problem.hpp"
#include "solver/search/problem/reduced_problem.hpp"

namespace eufl::search {

// It has a client for each lane, with the arcs below its horizon. Going beyond is charged dearly.
// Nothing if a search on it would take more than that many bytes.
std::optional<ReducedProblem> candidate_problem(const PointProblem& points, const Scaling& scaling,
                                                std::span<const std::uint32_t> sites,
                                                Lanes horizons, std::size_t bytes);

}  // namespace eufl::search
