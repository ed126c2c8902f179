// Algorithm 5: JMS if C* <= K1 F*, and otherwise rounding with the clusters of Algorithms 3 and 4.
// For gamma above 1.6774 it runs at 1.6774 and makes up the difference by greedy augmentation.
#pragma once

#include "solver/rounding/algorithms/run.hpp"

namespace eufl::rounding {

Result bifactor(Run& run, const Rational& gamma);

}  // namespace eufl::rounding
