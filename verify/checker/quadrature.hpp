// Encloses the mean of an integrand over its own coordinate, from 0 to 1, with a slope form in the
// other coordinates. It divides [0, 1] into pieces for as long as that helps.
#pragma once

#include <vector>

#include "verify/checker/enclosure.hpp"

namespace eufl::claim_checker {

template <class I>
struct SlopeForm {
  Values<I> values;
  std::vector<I> slopes;  // one for each coordinate
};

/// `integrand` has the box, and has selected the integrand of the node.
template <class I>
SlopeForm<I> mean_of(Enclosure<I>& integrand, NodeId integral);

/// Slopes that hold between any two points of the box, as after Enclosure::differentiate().
template <class I>
std::vector<I> mean_derivatives(Enclosure<I>& integrand, NodeId integral);

}  // namespace eufl::claim_checker
