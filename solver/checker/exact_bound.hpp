// The values of the steps that use exact costs, and so can close a gap between irrational numbers.
// Doubles only rule out the sites that are certainly too dear to matter.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "solver/checker/ball_tree.hpp"
#include "solver/checker/subproblem.hpp"

namespace eufl::solution_checker {

// A lower bound on an optimum. Empty means infinite: there is no solution.
using Value = std::optional<SqrtSum>;

class ExactBound {
 public:
  ExactBound(const CostBounds& costs, const BallTree& sites, const StopCondition& stop)
      : costs_(costs), sites_(sites), stop_(stop) {}

  SqrtSum lagrangian(const Subproblem& subproblem, const certificate::ExactStep& step) const;
  // Over these clients, the sum of the least cost among the sites that are not closed.
  Value nearest_sum(const Subproblem& subproblem, std::span<const std::uint32_t> clients) const;

 private:
  std::optional<BallTree> tree_of_few_sites(const Subproblem& subproblem,
                                            std::size_t clients) const;
  Value nearest(const Subproblem& subproblem, const BallTree& sites, std::uint32_t client) const;

  const CostBounds& costs_;
  const BallTree& sites_;
  const StopCondition& stop_;
};

// Whether every opening cost and every finite connection cost is a whole multiple of `step` > 0.
bool divides_all_costs(const Rational& step, const CostBounds& costs, const StopCondition& stop);

}  // namespace eufl::solution_checker
