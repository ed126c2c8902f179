// A problem laid out for vector instructions. Clients are grouped in blocks of sixteen that have
// much the same sites, and a site has a tile of sixteen costs for each block that it has an arc to.
// A dense problem has every tile; a planar one has a handful for each site, however large it is.
#pragma once

#include <cstdint>
#include <vector>

#include "solver/search/bounds/tile_kernels.hpp"
#include "solver/search/problem/point_problem.hpp"
#include "solver/search/problem/reduced_problem.hpp"

namespace eufl::search {

// Which client goes in which lane, and so how many tiles each site needs.
struct Layout {
  std::size_t tile_count() const { return first_tile.back(); }

  std::vector<std::uint32_t> clients;   // by lane
  std::vector<std::size_t> first_tile;  // by site, and one more
};

// Each client's least cost, its base, may be taken out first, which saves digits.
struct Tiles {
  Row row(std::size_t site) const {
    const std::size_t first = layout.first_tile[site];
    return {costs.data() + first, blocks.data() + first, layout.first_tile[site + 1] - first};
  }

  Layout layout;
  std::vector<Scaled> openings;  // by site
  std::optional<OpenLimit> limit;
  std::vector<double> bases;          // by lane
  std::vector<Block> fallbacks;       // by block
  std::vector<Block> costs;           // by tile; infinite where there is no arc
  std::vector<std::uint32_t> blocks;  // by tile
};

Layout lay_out(const ReducedProblem& problem);
Tiles tile_problem(const ReducedProblem& problem, Layout layout);

// The tiles of some sites that hold a cost below a client's horizon, which becomes its fallback.
// The "clients" are the lanes. Nothing if they would take more than that many bytes.
std::optional<Tiles> tile_points(const PointProblem& points, const Scaling& scaling,
                                 std::span<const std::uint32_t> sites, Lanes horizons,
                                 std::size_t bytes);

}  // namespace eufl::search
