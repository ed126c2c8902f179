// An instance of many points, as the scans see it: clients in lanes, costs in single precision and
// in scaled units, and no stored pairs.
#pragma once

#include <cstdint>
#include <optional>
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
  PointProblem(const CostBounds& bounds, std::size_t threads);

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
  // The same in leaves of geometry::kLeafLanes, which may end in kNoPoint.
  const std::vector<std::uint32_t>& site_lanes() const { return site_tree().points(); }
  void sort_by_place(std::vector<std::uint32_t>& sites) const;
  std::vector<std::uint32_t> free_sites_near(const double* place, std::size_t count) const;
  // Between the free sites that a solution opens and its states, in which the others stay free.
  std::vector<std::uint32_t> chosen_sites(const States& solution) const;
  States with_sites(std::span<const std::uint32_t> sites) const;
  std::optional<OpenLimit> limit() const;  // on the free sites

 private:
  const geometry::PointTree& site_tree() const {
    return own_site_tree_ ? *own_site_tree_ : scan_.tree();
  }

  geometry::ClientScan scan_;
  std::optional<geometry::PointTree> own_site_tree_;  // none if that of the clients will do
  std::vector<std::uint32_t> free_sites_;
  std::vector<std::uint32_t> ranks_;  // by site, in `free_sites_`
  Lanes ceilings_;
  Lanes weights_;
};

}  // namespace eufl::search
