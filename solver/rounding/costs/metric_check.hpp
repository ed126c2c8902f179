// Which theorems an instance admits. The paper's need Euclidean distances; the older ones need
// d(i, j) <= d(i, j') + d(i', j') + d(i', j) for all sites i, i' and clients j, j', which is
// checked exactly. Closed sites and clients of weight 0 do not count.
#pragma once

#include <string>

#include "solver/rounding/costs/cost_table.hpp"

namespace eufl::rounding {

enum class Space { euclidean, metric, unknown, not_metric };

struct SpaceFinding {
  Space space = Space::unknown;
  std::string reason;  // If unknown or not metric. Sites and clients count from 1.
  bool is_metric() const { return space == Space::euclidean || space == Space::metric; }
};

// Names a forbidden pair, or is empty if there is none.
std::string find_forbidden_pair(const CostTable& table);

// The metric is not the squared or the cosine one, and there is no maximum distance.
SpaceFinding classify_space(const CostTable& table);

}  // namespace eufl::rounding
