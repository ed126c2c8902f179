// An instance of many points, as the scans see it: clients in lanes, costs in single precision and
// in scaled units, and no stored pairs.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/geometry/client_scan.hpp"
#include "solver/search/problem/scaling.hpp"
#include "solver/search/problem/states.hpp"

namespace eufl::search {

using geometry::Block;
using geometry::lane;

// One number for each lane of the scan.
using Lanes = std::vector<Block>;

class PointProblem {
 public:
  // `bounds` must outlive this object.
  explicit PointProblem(const CostBounds& bounds);

  geometry::ClientScan& scan() { return scan_; }
  const geometry::ClientScan& scan() const { return scan_; }
  const CostBounds& bounds() const { return scan_.bounds(); }
  const Instance& instance() const { return bounds().instance(); }
  // From now on, costs are that many times those of the bounds.
  void set_factor(double factor);

  std::size_t lane_count() const { return scan_.clients().size(); }
  // The most that each client will pay: the cost of a forced site, or the ceiling. It is 0 for
  // padding, and for a client that is content with any site.
  const Lanes& ceilings() const { return ceilings_; }
  float weight(std::size_t index) const { return lane(weights_, index); }  // relative to the mean

  // The free sites, near ones together.
  const std::vector<std::uint32_t>& free_sites() const { return free_sites_; }
  void sort_by_place(std::vector<std::uint32_t>& sites) const;
  std::vector<std::uint32_t> free_sites_near(const double* place, std::size_t count) const;
  std::optional<OpenLimit> limit() const;  // on the free sites

 private:
  geometry::ClientScan scan_;
  geometry::PointTree sites_;
  std::vector<std::uint32_t> free_sites_;
  std::vector<std::uint32_t> ranks_;  // by site, in `free_sites_`
  Lanes ceilings_;
  Lanes weights_;
};

}  // namespace eufl::search
