// The blocks of Section 5: clients whose C_j + M_j agree to within a factor 1 + delta'. With the
// paper's delta' there are 1.4e31 blocks for each factor e, so only the occupied ones are kept.
#pragma once

#include <cstddef>
#include <vector>

#include "solver/rounding/clustering/frame.hpp"

namespace eufl::rounding {

struct Block {
  Integer index;
  std::vector<std::size_t> clients;
  CostShare share;
};

// The n, of either sign, with (1 + growth)^n <= value / unit < (1 + growth)^(n+1). All three are
// positive.
Integer block_index(const SqrtSum& value, const SqrtSum& unit, const Rational& growth);

// The blocks of these clients by that index, ascending. They come in order of C_j + M_j, which is
// positive.
std::vector<Block> blocks_above(const Frame& frame, const std::vector<std::size_t>& clients,
                                const SqrtSum& unit, const Rational& growth);

// The paper's blocks, ascending: B0 has C_j + M_j = 0, and B1 starts at the least other value.
std::vector<Block> form_blocks(const Frame& frame, const Rational& growth);

}  // namespace eufl::rounding
