// Maximises one parameter by Newton's method on a logarithmic barrier. It works in the logarithms
// of the parameters, where products of powers, which most of the paper's conditions are, become
// linear, and where 1e-42 is no farther from 1e-24 than a few steps.
#pragma once

#include <vector>

#include "support/stop_condition.hpp"
#include "verify/tune/constraints.hpp"

namespace eufl::tune {

struct BarrierProblem {
  std::size_t target = 0;
  std::vector<bool> is_fixed;  // for each parameter
  /// Each binding constraint ends with about this much room, as a fraction of the target.
  double weight = 1;
};

/// -log(target) - weight * sum log(margin).
double merit(Constraints& constraints, const BarrierProblem& problem, const Values& values);

/// Moves the positive `values` to the minimum of that. They may start slightly outside the
/// constraints, where a quadratic continues the logarithm. Lower the weight in stages: under a
/// small one, steps along a curved constraint are short.
void centre(Constraints& constraints, const BarrierProblem& problem, Values& values,
            const StopCondition& stop);

}  // namespace eufl::tune
