// Greedy augmentation (Mahdian, Ye and Zhang): while some site saves more connection cost than its
// price, open the one that saves most for each unit of price. For any s >= 1 and any fractional
// solution (F, C), it takes a solution (F0, C0) to a cost of at most
//   F0 + C0 / s + F ln s + (1 - 1/s) C.
#pragma once

#include "solver/rounding/costs/cost_table.hpp"

namespace eufl::rounding {

// Returns the sites that it opened, in order. `open` must serve every weighted client.
std::vector<std::size_t> augment(CostTable& table, OpenSites& open);

}  // namespace eufl::rounding
