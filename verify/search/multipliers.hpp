// Where no single fact fails on a whole box, a weighted sum of them often does. The best weights
// for the facts' linear bounds are the duals of a tiny linear program, whose primal solution is the
// point most likely to satisfy them all.
#pragma once

#include <vector>

namespace eufl::prover {

/// An upper bound, constant + trend . y, on a fact, for y in [-1, 1]^n.
struct LinearBound {
  double constant = 0;
  std::vector<double> trend;
};

struct Saddle {
  double value = 0;             // the greatest, over y, of the least bound
  std::vector<double> point;    // where it is reached
  std::vector<double> weights;  // sum to one; the weighted bound never exceeds `value`
};

/// There is at least one bound, and the trends are of comparable size.
Saddle find_saddle(const std::vector<LinearBound>& bounds);

}  // namespace eufl::prover
