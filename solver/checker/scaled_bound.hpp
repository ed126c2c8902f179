// The Lagrangian bound and the reduced costs of `bound` and `fix` steps, in whole units of
// 1 / scale with every cost rounded down. Multipliers are below 2^62, opening costs are capped at
// 2^100 and there are fewer than 2^32 clients and sites, so a load stays below 2^94 and the sum of
// all loads below 2^126: 128 bits never overflow.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/checker/site_finder.hpp"
#include "solver/checker/subproblem.hpp"

namespace eufl::solution_checker {

using Units = __int128_t;

// `quick` rounds down a floating-point lower bound, which may lose units but takes no exact root.
enum class Floors { quick, exact };

class ScaledBound {
 public:
  ScaledBound(const CostBounds& costs, const SiteFinder& finder, Floors floors);

  Units evaluate(const Subproblem& subproblem, const certificate::Multipliers& multipliers);
  // Of a free site, under the multipliers last evaluated.
  Units reduced_cost(std::size_t site) const { return opening_costs_[site] - loads_[site]; }

 private:
  struct Pair {
    std::int64_t cost;
    std::uint32_t site;
  };
  struct Row {
    std::vector<Pair> pairs;  // by rising cost: all that cost less than `reach`
    std::int64_t reach = 0;
  };

  std::span<const Pair> pairs_below(std::size_t client, std::int64_t multiplier);
  void list_pairs(std::size_t client, std::int64_t reach, std::vector<Pair>& pairs) const;

  const CostBounds& costs_;
  const SiteFinder& finder_;
  Floors floors_;
  std::vector<Units> opening_costs_;
  std::vector<Row> rows_;
  std::size_t kept_pairs_ = 0;
  std::vector<Pair> scratch_;
  std::vector<Units> loads_;  // by site: the sum of max(0, v_j - c_ij)
  std::vector<std::uint32_t> loaded_sites_;
};

}  // namespace eufl::solution_checker
