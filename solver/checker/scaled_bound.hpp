// The Lagrangian bound and the reduced costs of `bound` and `fix` steps, in whole units of
// 1 / scale with every cost rounded down. Multipliers are below 2^62, opening costs are capped at
// 2^100 and there are fewer than 2^32 clients and sites, so a load stays below 2^94 and the sum of
// all loads below 2^126: 128 bits never overflow.
//
// The costs that matter are remembered from step to step while they are few. Where they are many,
// only the loads that can change the step's value are worked out, and the rest are bounded.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solver/checker/ball_tree.hpp"
#include "solver/checker/settings.hpp"
#include "solver/checker/subproblem.hpp"

namespace eufl::solution_checker {

using Units = __int128_t;

// `quick` rounds down a floating-point lower bound, which may lose units but takes no exact root.
enum class Floors { quick, exact };

class ScaledBound {
 public:
  ScaledBound(const CostBounds& costs, const BallTree& sites, Floors floors,
              const Settings& settings);

  // L; and if the step fixes sites, the least bound on the cases that it rules out.
  Units evaluate(const Subproblem& subproblem, const certificate::Multipliers& multipliers,
                 std::span<const std::uint32_t> opened = {},
                 std::span<const std::uint32_t> closed = {});

 private:
  struct Pair {
    std::int64_t cost;
    std::uint32_t site;
  };
  struct Row {
    std::vector<Pair> pairs;  // by rising cost: all that cost less than `reach`
    std::int64_t reach = 0;
  };

  Units reduced_cost(std::size_t site) const {
    return opening_costs_[site] + price_ - loads_[site];
  }
  std::int64_t whole_cost(std::size_t site, std::size_t client, std::int64_t reach) const;
  void clear_loads();
  bool load_from_rows(std::span<const std::uint32_t> clients, std::span<const std::int64_t> values);
  Row row_reaching(std::size_t client, std::int64_t multiplier) const;
  void load_heavy_sites(const Subproblem& subproblem, std::span<const std::int64_t> values,
                        std::span<const std::uint32_t> closed);

  const CostBounds& costs_;
  const BallTree& sites_;
  Floors floors_;
  const Settings& settings_;
  std::optional<BallTree> client_tree_;  // unless the clients are the sites
  std::vector<Units> opening_costs_;
  std::vector<Row> rows_;
  std::size_t kept_pairs_ = 0;
  std::size_t large_steps_ = 0;
  Units price_ = 0;           // the multiplier of the open limit
  std::vector<Units> loads_;  // by site: the sum of max(0, v_j - c_ij), or 0 if that does as well
  std::vector<std::uint32_t> loaded_sites_;
};

}  // namespace eufl::solution_checker
