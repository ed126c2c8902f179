// What an algorithm cannot take. Each function throws InputError, with the algorithm's name, the
// reason, and what to use instead.
#pragma once

#include "solver/rounding/approximate.hpp"
#include "solver/rounding/costs/cost_table.hpp"

namespace eufl::rounding {

// These are only what the code needs in order to run. The claims decide on a guarantee.
void require_usable_options(const Options& options);

// Looks at the kind of problem, and not at its numbers.
void require_supported_problem(const Instance& instance, Algorithm algorithm);

void require_usable_pairs(const CostTable& table, Algorithm algorithm);

}  // namespace eufl::rounding
