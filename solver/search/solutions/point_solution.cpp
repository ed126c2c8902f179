#include "solver/search/solutions/point_solution.hpp"

#include <algorithm>
#include <utility>

namespace eufl::search {
namespace {

using Floats [[gnu::vector_size(16), gnu::may_alias]] = float;
using Indices [[gnu::vector_size(16), gnu::may_alias, gnu::aligned(4)]] = std::uint32_t;

// Only the lanes whose level exceeds the cost take part.
void meet_place(std::uint32_t place, std::size_t block, const geometry::LeafValues& leaf,
                const Lanes& levels, Nearest& nearest) {
  const auto* costs = reinterpret_cast<const Floats*>(leaf.data());
  const auto* limits = reinterpret_cast<const Floats*>(&levels[block]);
  auto* firsts = reinterpret_cast<Floats*>(&nearest.first[block]);
  auto* seconds = reinterpret_cast<Floats*>(&nearest.second[block]);
  auto* places = reinterpret_cast<Indices*>(&nearest.place[block * geometry::kLanes]);
  for (std::size_t k = 0; k < geometry::kLeafLanes / 4; ++k) {
    const Floats cost = costs[k] < limits[k] ? costs[k] : seconds[k];
    const Floats other = cost > firsts[k] ? cost : firsts[k];
    places[k] = cost < firsts[k] ? Indices{} + place : places[k];
    firsts[k] = cost < firsts[k] ? cost : firsts[k];
    seconds[k] = other < seconds[k] ? other : seconds[k];
  }
}

}  // namespace

// Looks as far as the guesses; then, for the clients that found too little, farther and farther.
Nearest find_nearest(const PointProblem& points, std::span<const double* const> places,
                     const Lanes& guesses, bool with_second, Work& work) {
  const Lanes& ceilings = points.ceilings();
  Nearest nearest{ceilings, ceilings, std::vector(points.lane_count(), geometry::kNoPoint)};
  const Lanes& wanted = with_second ? nearest.second : nearest.first;
  double mean = 0;
  for (std::size_t k = 0; k < points.lane_count(); ++k) mean += lane(guesses, k);
  const auto least = static_cast<float>(mean / static_cast<double>(16 * points.lane_count()));
  for (const float stretch : {1.2F, 3.0F, 10.0F, 100.0F, 0.0F}) {
    Lanes levels(ceilings.size());
    bool any = false;
    for (std::size_t k = 0; k < points.lane_count(); ++k) {
      const float ceiling = lane(ceilings, k);
      if (lane(wanted, k) < ceiling || ceiling == 0) continue;
      const float guess = stretch * (lane(guesses, k) + least * points.weight(k)) + 1;
      lane(levels, k) = stretch > 0 ? std::min(guess, ceiling) : ceiling;
      lane(nearest.first, k) = ceiling;
      any = true;
    }
    if (!any) break;
    const geometry::Levels sight = points.scan().levels(std::move(levels));
    work +=
        10 * points.lane_count() +
        2 * points.scan().scan_places(
                places.size(), [&](std::size_t k) { return places[k]; }, sight,
                [&](std::size_t k, std::size_t block, const auto& costs, float load) {
                  if (load > 0)
                    meet_place(static_cast<std::uint32_t>(k), block, costs, sight.values, nearest);
                });
  }
  for (std::size_t k = 0; k < points.lane_count(); ++k) nearest.cost += lane(nearest.first, k);
  return nearest;
}

Lanes even_guesses(const PointProblem& points, double cost) {
  const auto mean =
      static_cast<float>(std::min(cost / static_cast<double>(points.lane_count()), 0x1p60));
  Lanes guesses(points.ceilings().size());
  for (std::size_t k = 0; k < points.lane_count(); ++k)
    lane(guesses, k) = 2 * mean * points.weight(k);
  return guesses;
}

PointSolution price_sites(const PointProblem& points, std::vector<std::uint32_t> sites,
                          const Lanes& guesses, Work& work) {
  points.sort_by_place(sites);
  std::vector<const double*> places;
  double opening = 0;
  for (const std::uint32_t site : sites) {
    places.push_back(points.bounds().site_image(site).data());
    opening += points.scan().opening(site);
  }
  Nearest nearest = find_nearest(points, places, guesses, true, work);
  const double cost = opening + nearest.cost;
  return {std::move(sites), std::move(nearest), cost};
}

}  // namespace eufl::search
