// The optimum of a small instance by trying every set of sites. It shares no code with the solvers.
#pragma once

#include <optional>

#include "interval/sqrt_sum.hpp"
#include "solver/instance/instance.hpp"

namespace eufl::testing {

// Exact, and empty if the instance is infeasible. Meant for up to about 16 sites.
std::optional<SqrtSum> brute_force_optimum(const Instance& instance);

}  // namespace eufl::testing
