// The checker's own way to the sites that may cost a client less than some limit, so that a proof
// about 100,000 points takes no pass over all pairs. Sites sit in a tree of nested balls. How the
// tree is cut affects only the speed: each radius is measured, rounded up, after the fact.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "solver/instance/cost_bounds.hpp"

namespace eufl::solution_checker {

class SiteFinder {
 public:
  explicit SiteFinder(const CostBounds& costs);

  // Visits, once each, every site whose scaled cost is below `limit`, and some others. Near sites
  // tend to come first, and `visit` may lower `limit` as it goes.
  void for_sites_below(std::size_t client, const double& limit,
                       const std::function<void(std::uint32_t)>& visit) const;

 private:
  struct Ball {
    std::size_t first;  // its range in `sites_`
    std::size_t last;
    std::vector<double> centre;
    double radius = 0;
    std::size_t halves = 0;  // where its two halves are in `balls_`; 0 if it has none
  };

  std::vector<double> mean(std::size_t first, std::size_t last) const;
  std::uint32_t farthest(const Ball& ball, std::span<const double> from) const;
  std::size_t cut(const Ball& ball, std::span<const double> start, std::span<const double> end);

  const CostBounds& costs_;
  std::vector<std::uint32_t> sites_;
  std::vector<Ball> balls_;  // the first holds all sites
};

}  // namespace eufl::solution_checker
