// Phi, the standard normal distribution function, under the contract of interval.hpp.
#pragma once

#include "interval/interval.hpp"

namespace eufl {

Interval normal(const Interval& x);

}  // namespace eufl
