// Finds the sites whose images (solver/instance/cost_bounds.hpp) lie nearest to a client's. An
// index may pick them in floating point, but its word on those it left out is rigorous.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "solver/geometry/distance_kernel.hpp"
#include "solver/instance/cost_bounds.hpp"

namespace eufl::geometry {

struct NearQuery {
  std::size_t client;
  std::size_t count;  // at least 1, and fewer than the sites of the index
};

struct NearSites {
  std::vector<std::uint32_t> sites;  // as many as were asked for, in any order
  double separation = 0;             // no other site's image is nearer than this
};

class SiteIndex {
 public:
  virtual ~SiteIndex() = default;
  // Threads may call this at once.
  virtual std::vector<NearSites> nearest(std::span<const NearQuery> queries) const = 0;
};

inline constexpr std::size_t kLargestTreeDimension = 3;

// CGAL's k-d tree, for images of at most that dimension.
std::unique_ptr<SiteIndex> make_tree_index(const CostBounds& costs,
                                           std::span<const std::uint32_t> sites);

// A blocked scan of all sites, for high dimension, where a tree would visit them all anyway.
std::unique_ptr<SiteIndex> make_scan_index(const CostBounds& costs,
                                           std::span<const std::uint32_t> sites,
                                           DistanceKernel kernel = available_kernels().front());

}  // namespace eufl::geometry
