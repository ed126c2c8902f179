// Algorithm 4: cuts the blocks, from the last to the first, into intervals of large reward.
//
// The paper assumes that B0 costs nothing, and otherwise may never end. Here B0 is an interval of
// its own, and an empty block with index 0 stands between it and B1.
#pragma once

#include <vector>

#include "parameters/parameters.hpp"
#include "solver/rounding/clustering/blocks.hpp"
#include "solver/rounding/explanation.hpp"

namespace eufl::rounding {

// `blocks` are the occupied ones, ascending. So are the intervals, which hold each of them once.
std::vector<BlockInterval> cutinterval(const std::vector<Block>& blocks,
                                       const paper::Parameters& parameters);

}  // namespace eufl::rounding
