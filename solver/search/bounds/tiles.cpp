#include "solver/search/bounds/tiles.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace eufl::search {
namespace {

constexpr std::uint32_t kNobody = std::numeric_limits<std::uint32_t>::max();

// Needs no geometry: a block starts with any client, and fills up with those whose nearest site
// comes earliest in its list.
std::vector<std::uint32_t> group_clients(const ReducedProblem& problem) {
  std::vector<std::uint32_t> first(problem.site_count(), kNobody);  // linked lists, by nearest site
  std::vector<std::uint32_t> next(problem.client_count());
  for (auto client = static_cast<std::uint32_t>(next.size()); client-- > 0;) {
    if (problem.arcs(client).empty()) continue;
    next[client] = std::exchange(first[problem.arcs(client).front().site], client);
  }
  std::vector<std::uint32_t> order;
  std::size_t unvisited = 0;
  for (std::uint32_t seed = kNobody;;) {
    while (seed == kNobody && unvisited < first.size()) {
      seed = first[unvisited];
      unvisited += seed == kNobody ? 1 : 0;
    }
    if (seed == kNobody) break;
    const std::size_t full = (order.size() / kLanes + 1) * kLanes;
    for (const Arc& arc : problem.arcs(std::exchange(seed, kNobody))) {
      std::uint32_t& waiting = first[arc.site];
      for (; waiting != kNobody && order.size() < full; waiting = next[waiting]) {
        order.push_back(waiting);
      }
      seed = waiting;
      if (seed != kNobody) break;
    }
  }
  for (std::uint32_t client = 0; client < problem.client_count(); ++client) {
    if (problem.arcs(client).empty()) order.push_back(client);
  }
  return order;
}

}  // namespace

Layout lay_out(const ReducedProblem& problem) {
  std::vector<std::uint32_t> clients = group_clients(problem);
  std::vector<std::size_t> first_tile(problem.site_count() + 1);
  std::vector<std::size_t> last_block(problem.site_count(), kNobody);
  for (std::size_t index = 0; index < clients.size(); ++index) {
    for (const Arc& arc : problem.arcs(clients[index])) {
      const bool fresh = std::exchange(last_block[arc.site], index / kLanes) != index / kLanes;
      first_tile[arc.site + 1] += fresh ? 1 : 0;
    }
  }
  std::partial_sum(first_tile.begin(), first_tile.end(), first_tile.begin());
  return {std::move(clients), std::move(first_tile)};
}

Tiles tile_problem(const ReducedProblem& problem, Layout layout) {
  std::vector<double> bases;
  std::vector<Block> fallbacks((problem.client_count() + kLanes - 1) / kLanes);
  std::vector<std::uint32_t> blocks(layout.tile_count());
  Block no_arcs;
  no_arcs.lanes.fill(std::numeric_limits<float>::infinity());
  std::vector<Block> costs(layout.tile_count(), no_arcs);
  std::vector<std::size_t> next_tile = layout.first_tile;
  std::vector<std::uint32_t> last_block(problem.site_count(), kNobody);
  for (std::size_t index = 0; index < layout.clients.size(); ++index) {
    const Scaled fallback = problem.fallback(layout.clients[index]).cost;
    const std::span<const Arc> arcs = problem.arcs(layout.clients[index]);
    const Scaled base = arcs.empty() ? fallback : std::min(fallback, arcs.front().cost);
    bases.push_back(static_cast<double>(base));
    lane(fallbacks, index) = static_cast<float>(fallback - base);
    const auto block = static_cast<std::uint32_t>(index / kLanes);
    for (const Arc& arc : arcs) {
      next_tile[arc.site] += std::exchange(last_block[arc.site], block) != block ? 1U : 0U;
      const std::size_t tile = next_tile[arc.site] - 1;
      blocks[tile] = block;
      costs[tile].lanes[index % kLanes] = static_cast<float>(arc.cost - base);
    }
  }
  return {std::move(layout),    problem.openings(), problem.limit(),  std::move(bases),
          std::move(fallbacks), std::move(costs),   std::move(blocks)};
}

std::optional<Tiles> tile_points(const PointProblem& points, const Scaling& scaling,
                                 std::span<const std::uint32_t> sites, Lanes horizons,
                                 std::size_t bytes) {
  geometry::Levels levels = points.scan().levels(std::move(horizons));
  const auto for_each_tile = [&](auto visit) {
    points.scan().scan(
        sites, levels, [&](std::size_t site, std::size_t first, const auto& costs, float load) {
          for (std::size_t block = 0; load > 0 && block < costs.size(); ++block) {
            unsigned below = 0;
            for (std::size_t k = 0; k < kLanes; ++k) {
              below += costs[block].lanes[k] < levels.values[first + block].lanes[k] ? 1U : 0U;
            }
            if (below > 0) visit(site, static_cast<std::uint32_t>(first + block), costs[block]);
          }
        });
  };
  Tiles tiles{{std::vector<std::uint32_t>(points.lane_count()),
               std::vector<std::size_t>(sites.size() + 1)}};
  std::vector<std::size_t>& first_tile = tiles.layout.first_tile;
  for_each_tile([&](std::size_t site, std::uint32_t, const Block&) { ++first_tile[site + 1]; });
  std::partial_sum(first_tile.begin(), first_tile.end(), first_tile.begin());
  if (first_tile.back() > bytes / (sizeof(Block) + sizeof(std::uint32_t))) return std::nullopt;

  tiles.costs.resize(first_tile.back());
  tiles.blocks.resize(first_tile.back());
  std::vector<std::size_t> next_tile = first_tile;
  for_each_tile([&](std::size_t site, std::uint32_t block, const Block& costs) {
    tiles.blocks[next_tile[site]] = block;
    tiles.costs[next_tile[site]++] = costs;
  });
  std::iota(tiles.layout.clients.begin(), tiles.layout.clients.end(), 0U);
  for (const std::uint32_t site : sites) tiles.openings.push_back(scaling.opening(site));
  tiles.limit = points.limit();
  tiles.bases.resize(points.lane_count());
  tiles.fallbacks = std::move(levels.values);
  return tiles;
}

}  // namespace eufl::search
