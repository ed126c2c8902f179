// The inner loops of the dense ascent, compiled for several instruction sets and chosen at run
// time. Each sums in the same sixteen lanes, so all give the same bits and so the same search.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace eufl::search {

inline constexpr std::size_t kLanes = 16;

// One number for each of sixteen clients.
struct alignas(64) Block {
  std::array<float, kLanes> lanes{};
};

// Each points to one site's costs. All arrays of blocks have `blocks` of them.
using Rows = std::span<const Block* const>;

struct MultiplierStep {
  const Block* lowest;
  const Block* highest;
  const Block* lengths;
  const Block* from;
  Block* to;
};

struct DenseKernels {
  // Lowers `least` to the least cost in each column.
  void (*minimise)(Rows rows, std::size_t blocks, Block* least);
  // For each row, the sum of max(0, multiplier - cost).
  void (*loads)(Rows rows, std::size_t blocks, const Block* multipliers, float* sums);
  // For each row, the sum of the lengths of the clients whose multiplier nearly reaches its cost.
  void (*weights)(Rows rows, std::size_t blocks, const Block* multipliers, const Block* lengths,
                  float* sums);
  // Moves each multiplier towards the level at which the openings within it add up to 1, but not
  // past the next cost. Returns the sum of the new multipliers.
  float (*step)(Rows rows, std::size_t blocks, const float* openings, const MultiplierStep& step);
};

// Those that this processor can run, fastest first.
std::vector<DenseKernels> available_dense_kernels();

}  // namespace eufl::search
