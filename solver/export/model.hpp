// Which pairs get a variable, for both exports.
#pragma once

#include <cstdint>
#include <vector>

#include "solver/export/export.hpp"
#include "solver/instance/cost_bounds.hpp"

namespace eufl::exports {

// For each client, in increasing order. Throws InputError if there are more than kLargestModel.
std::vector<std::vector<std::uint32_t>> serving_sites(const CostBounds& costs, Pairs pairs,
                                                      const StopCondition& stop);

}  // namespace eufl::exports
