#include "solver/search/solutions/candidate_problem.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "solver/search/solutions/candidate_arcs.hpp"

namespace eufl::search {

std::optional<ReducedProblem> candidate_problem(const PointProblem& points, const Scaling& scaling,
                                                std::span<const std::uint32_t> sites,
                                                Lanes horizons, std::size_t bytes) {
  constexpr float kPenalty = 1.5F;
  const geometry::Levels levels = points.scan().levels(std::move(horizons));
  const auto for_each_arc = [&](auto visit) {
    points.scan().scan(
        sites, levels, [&](std::size_t site, std::size_t block, const auto& costs, float load) {
          for (std::size_t k = 0; load > 0 && k < geometry::kLeafLanes; ++k) {
            const std::size_t index = block * geometry::kLanes + k;
            if (lane(costs, k) < lane(levels.values, index)) {
              visit(index, CandidateArc{lane(costs, k), static_cast<std::uint32_t>(site)});
            }
          }
        });
  };
  std::vector<std::size_t> ends(points.lane_count() + 1);
  for_each_arc([&](std::size_t index, CandidateArc) { ++ends[index + 1]; });
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  if (ends.back() > bytes / (sizeof(Arc) + 2 * sizeof(CandidateArc))) return std::nullopt;
  std::vector<CandidateArc> found(ends.back());
  for_each_arc([&](std::size_t index, CandidateArc arc) { found[ends[index]++] = arc; });

  ReducedProblem problem;
  problem.set_limit(points.limit());
  problem.reserve_arcs(found.size());
  for (const std::uint32_t site : sites) problem.add_site(site, scaling.opening(site));
  std::vector<Arc> arcs;
  for (std::size_t index = 0, next = 0; index < points.lane_count(); ++index) {
    arcs.clear();
    for (; next < ends[index]; ++next) {
      arcs.push_back({static_cast<Scaled>(found[next].cost), found[next].other});
    }
    std::sort(arcs.begin(), arcs.end(), [](const Arc& a, const Arc& b) { return a.cost < b.cost; });
    float fallback = lane(points.ceilings(), index);
    if (!points.instance().max_distance()) {
      fallback = std::min(fallback, kPenalty * lane(levels.values, index));
    }
    problem.add_client(points.scan().clients()[index], arcs, {static_cast<Scaled>(fallback)});
  }
  return problem;
}

}  // namespace eufl::search
