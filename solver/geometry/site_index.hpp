// Finds the sites that are nearest to a client, for points or for a matrix. It picks them in
// floating point, but its word on those that it leaves out is rigorous.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "solver/instance/cost_bounds.hpp"

namespace eufl::geometry {

struct NearSites {
  std::vector<std::uint32_t> sites;  // in any order; some may be beyond the maximum distance
  double others_lower = 0;           // on the cost of every other site; infinite if none may serve
};

class PointTree;

// Threads may share one.
class SiteIndex {
 public:
  // Over distinct sites. `costs` must outlive this object.
  SiteIndex(const CostBounds& costs, std::vector<std::uint32_t> sites, std::size_t threads = 1);

  std::size_t size() const { return sites_.size(); }
  // That many, or all.
  NearSites nearest(std::size_t client, std::size_t count) const;

 private:
  NearSites nearest_in_row(std::size_t client, std::size_t count) const;

  const CostBounds* costs_;
  std::vector<std::uint32_t> sites_;
  std::shared_ptr<const PointTree> tree_;  // none for a matrix
};

}  // namespace eufl::geometry
