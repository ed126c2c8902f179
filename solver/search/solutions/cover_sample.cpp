#include "solver/search/solutions/cover_sample.hpp"

#include <algorithm>

namespace eufl::search {

CoverSample::CoverSample(const PointProblem& points, std::size_t stride)
    : points_(points),
      dimension_(points.bounds().dimension()),
      is_manhattan_(points.instance().metric() == Metric::manhattan),
      reach_(points.bounds().farthest_separation(0) * (1 - 1e-9)),
      by_leaf_(points.scan().tree().leaf_count()),
      is_open_(points.instance().site_count()) {
  leaf_radii_ = points.scan().tree().widened(std::vector<double>(by_leaf_.size()));
  for (std::size_t k = 0; k < points.lane_count(); k += stride) enlist(k, true);
}

void CoverSample::enlist(std::size_t index, bool is_typical) {
  const std::uint32_t client = points_.scan().clients()[index];
  std::vector<std::uint32_t>& neighbours = by_leaf_[index / geometry::kLeafLanes];
  const auto is_there = [&](std::uint32_t member) { return members_[member].lane == index; };
  if (client == geometry::kNoPoint || std::ranges::any_of(neighbours, is_there)) return;
  neighbours.push_back(static_cast<std::uint32_t>(members_.size()));
  const bool has_forced_site = lane(points_.ceilings(), index) < static_cast<float>(kCeiling);
  members_.push_back({.image = points_.bounds().client_image(client).data(),
                      .lane = index,
                      .reached_by = has_forced_site ? 1U : 0U,
                      .is_typical = is_typical});
  if (!has_forced_site) left_out_.push_back(neighbours.back());
}

void CoverSample::adopt(const PointSolution& solution) {
  while (!sites_.empty()) close(sites_.size() - 1);
  std::vector<std::size_t> missed;
  for (std::size_t k = 0; k < points_.lane_count(); ++k) {
    if (is_missed(solution, k)) missed.push_back(k);
  }
  const std::size_t stride = missed.size() / (8 * solution.sites.size() + 8) + 1;
  for (std::size_t k = 0; k < missed.size(); k += stride) enlist(missed[k], false);
  sites_ = solution.sites;
  reached_.resize(sites_.size());
  for (std::size_t centre = 0; centre < sites_.size(); ++centre) enter(centre);
  std::erase_if(left_out_, [&](std::uint32_t member) { return members_[member].reached_by > 0; });
}

void CoverSample::enter(std::size_t centre) {
  const geometry::PointTree& tree = points_.scan().tree();
  const double* place = points_.bounds().site_image(sites_[centre]).data();
  is_open_[sites_[centre]] = true;
  tree.for_leaves_near_ball(place, reach_ * tree.magnification(), leaf_radii_,
                            [&](std::size_t leaf) {
                              for (const std::uint32_t member : by_leaf_[leaf]) {
                                if (separation(place, members_[member].image) > reach_) continue;
                                ++members_[member].reached_by;
                                reached_[centre].push_back(member);
                              }
                            });
}

void CoverSample::leave(std::size_t centre) {
  is_open_[sites_[centre]] = false;
  for (const std::uint32_t member : reached_[centre]) {
    if (--members_[member].reached_by == 0) left_out_.push_back(member);
  }
  reached_[centre].clear();
}

void CoverSample::move(std::size_t centre, std::uint32_t site) {
  leave(centre);
  sites_[centre] = site;
  enter(centre);
  std::erase_if(left_out_, [&](std::uint32_t member) { return members_[member].reached_by > 0; });
}

void CoverSample::close(std::size_t centre) {
  leave(centre);
  sites_[centre] = sites_.back();
  std::swap(reached_[centre], reached_.back());
  sites_.pop_back();
  reached_.pop_back();
}

void CoverSample::raise_penalties() {
  for (const std::uint32_t member : left_out_) ++members_[member].penalty;
}

}  // namespace eufl::search
