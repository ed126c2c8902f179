// The blocks of Section 5: clients whose C_j + M_j agree to within a factor 1 + delta'. With the
// paper's delta' there are 1.4e31 blocks for each factor e, so only the occupied ones are kept.
#pragma once

#include <cstddef>
#include <vector>

#include "solver/rounding/clustering/frame.hpp"

namespace eufl::rounding {

struct Block {
  Integer index;  // 0 for B0, the clients with C_j + M_j = 0.
  std::vector<std::size_t> clients;
  CostShare share;
};

// The n >= 1 with (1 + growth)^(n-1) <= value / least < (1 + growth)^n, for 0 < least <= value.
Integer block_index(const SqrtSum& value, const SqrtSum& least, const Rational& growth);

// The occupied blocks, ascending. `growth` is delta', and is positive.
std::vector<Block> form_blocks(const Frame& frame, const Rational& growth);

}  // namespace eufl::rounding
