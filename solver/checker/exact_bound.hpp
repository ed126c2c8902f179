// The values of the steps that use exact costs, and so can close a gap between irrational numbers.
// Doubles only rule out the sites that are certainly too dear to matter.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "solver/checker/site_finder.hpp"
#include "solver/checker/subproblem.hpp"

namespace eufl::solution_checker {

// A lower bound on an optimum. Empty means infinite: there is no solution.
using Value = std::optional<SqrtSum>;

class ExactBound {
 public:
  ExactBound(const CostBounds& costs, const SiteFinder& finder) : costs_(costs), finder_(finder) {}

  SqrtSum lagrangian(const Subproblem& subproblem, std::span<const SqrtSum> multipliers) const;

  // The least cost among the sites that are not closed: for one client, and summed over several.
  Value nearest(const Subproblem& subproblem, std::uint32_t client) const;
  Value nearest_sum(const Subproblem& subproblem, std::span<const std::uint32_t> clients) const;

 private:
  const CostBounds& costs_;
  const SiteFinder& finder_;
};

// Whether every opening cost and every finite connection cost is a whole multiple of `step` > 0.
bool divides_all_costs(const Rational& step, const CostBounds& costs);

}  // namespace eufl::solution_checker
