#include "solver/search/solutions/clustering.hpp"

#include <memory>
#include <optional>

#include "solver/search/solutions/covering.hpp"
#include "solver/search/solutions/recentring.hpp"
#include "solver/search/solutions/summary.hpp"
#include "solver/search/solutions/summary_search.hpp"

namespace eufl::search {
namespace {

constexpr std::size_t kStepsWithoutSummary = 3;

PointSolution after_lloyd(const PointProblem& points, const PointSolution& start,
                          const Options& options) {
  Work work = 0;
  Clustering clustering;
  if (const std::unique_ptr<Summary> summary = Summary::of(points, start)) {
    clustering = search_summary(points, summary->points(), start, options);
  } else {
    clustering = as_clustering(points, start);
    recentre(points, clustering, 0, work, kStepsWithoutSummary);
  }
  return price_sites(points, nearest_free_sites(points, clustering), start.nearest.second, work);
}

}  // namespace

States clustered(const PointProblem& points, const Seeds& seeds, const Options& options) {
  Work work = 0;
  const PointSolution start = price_sites(points, points.chosen_sites(seeds.solution),
                                          even_guesses(points, seeds.cost), work);
  if (start.sites.empty()) return seeds.solution;
  const bool has_reach = points.instance().max_distance().has_value();
  std::optional<PointSolution> found;
  if (has_reach && is_decided_by_reach(points, start)) {
    found = cover_clients(points, start, options.stop.halfway());
  } else {
    found = after_lloyd(points, start, options);
    if (has_reach && !reaches_everyone(points, *found)) {
      const Seeds more = seed_sites(points.scan(), points.with_sites(found->sites), options.stop);
      found = cover_clients(
          points,
          price_sites(points, points.chosen_sites(more.solution), start.nearest.second, work),
          options.stop.halfway());
    }
  }
  const bool is_better =
      found && (found->cost < start.cost || (has_reach && !reaches_everyone(points, start)));
  return is_better ? points.with_sites(found->sites) : seeds.solution;
}

}  // namespace eufl::search
