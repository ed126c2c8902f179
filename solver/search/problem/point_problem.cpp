#include "solver/search/problem/point_problem.hpp"

#include <algorithm>

namespace eufl::search {

PointProblem::PointProblem(const CostBounds& bounds, std::size_t threads)
    : scan_(bounds, threads),
      free_sites_(search::free_sites(instance().data().site_rules)),
      ranks_(instance().site_count()),
      weights_(scan_.block_count()) {
  if (!instance().clients_are_sites() || free_sites_.size() < ranks_.size()) {
    own_site_tree_.emplace(bounds, geometry::Side::sites, free_sites_, threads);
  }
  free_sites_ = site_tree().points();
  std::erase(free_sites_, geometry::kNoPoint);
  for (std::uint32_t rank = 0; rank < free_sites_.size(); ++rank) ranks_[free_sites_[rank]] = rank;
  const auto clients = static_cast<double>(instance().client_count());
  double mean = 0;
  for (std::size_t client = 0; client < instance().client_count(); ++client) {
    mean += bounds.step_cost(client).lower / clients;
  }
  for (std::size_t k = 0; k < lane_count(); ++k) {
    const std::uint32_t client = scan_.clients()[k];
    if (client == geometry::kNoPoint || !(mean > 0)) continue;
    lane(weights_, k) = static_cast<float>(bounds.step_cost(client).lower / mean);
  }
}

void PointProblem::set_factor(double factor) {
  scan_.set_factor(factor);
  ceilings_.assign(scan_.block_count(), {});
  const NumberArray& weights = instance().data().weights;
  for (std::size_t k = 0; k < lane_count(); ++k) {
    const std::uint32_t client = scan_.clients()[k];
    if (client == geometry::kNoPoint) continue;
    if (instance().max_distance() || instance().has_unit_weights() || weights.sign(client) != 0)
      lane(ceilings_, k) = kCeiling;
  }
  // The reach shrinks as the ceilings fall, so it is worked out again for ever larger batches.
  const std::vector<std::uint32_t> forced = open_sites(instance().data().site_rules);
  for (std::size_t done = 0; done < forced.size(); done = 2 * done + 1) {
    scan_.scan(std::span(forced).subspan(done, std::min(done + 1, forced.size() - done)),
               scan_.levels(ceilings_),
               [&](std::size_t, std::size_t block, const auto& costs, float) {
                 for (std::size_t k = 0; k < geometry::kLeafLanes; ++k) {
                   float& ceiling = lane(ceilings_, block * geometry::kLanes + k);
                   ceiling = std::min(ceiling, lane(costs, k));
                 }
               });
  }
}

void PointProblem::sort_by_place(std::vector<std::uint32_t>& sites) const {
  std::sort(sites.begin(), sites.end(), [&](auto a, auto b) { return ranks_[a] < ranks_[b]; });
  sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
}

std::vector<std::uint32_t> PointProblem::free_sites_near(const double* place,
                                                         std::size_t count) const {
  return site_tree().nearest(place, count).points;
}

std::vector<std::uint32_t> PointProblem::chosen_sites(const States& solution) const {
  std::vector<std::uint32_t> sites = open_sites(solution);
  std::erase_if(sites, [&](std::uint32_t site) { return instance().rule(site) != SiteRule::free; });
  return sites;
}

States PointProblem::with_sites(std::span<const std::uint32_t> sites) const {
  States states = instance().data().site_rules;
  for (const std::uint32_t site : sites) states[site] = SiteRule::open;
  return states;
}

std::optional<OpenLimit> PointProblem::limit() const {
  return limit_left(instance().open_limit(), instance().data().site_rules);
}

}  // namespace eufl::search
