// Closes ties. A rounded bound always falls a hair short of an irrational optimum, so each tie
// would double the tree; the exact optimum of the linear relaxation does not fall short.
#pragma once

#include <optional>
#include <vector>

#include "solver/search/bounds/ascent.hpp"

namespace eufl::search {

struct ExactBound {
  SqrtSum value;                     // includes the opening costs of the open sites
  std::vector<SqrtSum> multipliers;  // per client
  SqrtSum price;
  std::vector<float> openings;  // per site
  bool is_integral = false;
};

// Some site must be free. Nothing if the search must stop.
std::optional<ExactBound> exact_bound(const Context& context, const ReducedProblem& problem,
                                      const States& states);

}  // namespace eufl::search
