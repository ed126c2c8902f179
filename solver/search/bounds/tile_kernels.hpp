// The inner loops of the tiled ascent, compiled for several instruction sets and chosen at run
// time. Each sums in the same sixteen lanes, so all give the same bits and so the same search.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/geometry/leaf_kernel.hpp"

namespace eufl::search {

using geometry::Block;
using geometry::kLanes;
using geometry::lane;

// One site's tiles, and the block of clients that each belongs to.
struct Row {
  const Block* costs;
  const std::uint32_t* blocks;
  std::size_t size;
};

using Rows = std::span<const Row>;

// What the sites with a positive opening look like from a block's levels.
struct View {
  Block below;     // the openings of those that cost less than the level
  Block within;    // and of those that cost no more
  Block count;     // of the latter
  Block previous;  // the nearest costs on either side
  Block next;
};

// The arrays are by block.
struct LevelStep {
  std::size_t blocks;
  float least_count;
  const Block* lowest;
  const Block* highest;
  const Block* lengths;
  const Block* from;
  Block* to;
  View* scratch;
};

struct TileKernels {
  // Lowers `least` to each client's least cost.
  void (*minimise)(Rows rows, Block* least);
  // For each row, the sum of max(0, level - cost).
  void (*loads)(Rows rows, const Block* levels, float* sums);
  // For each row, the sum of the lengths of the clients whose level nearly reaches its cost.
  void (*weights)(Rows rows, const Block* levels, const Block* lengths, float* sums);
  // Moves each level towards where the openings within it add up to 1, but not past the next cost.
  // Returns the sum of the new levels.
  double (*step)(Rows rows, const float* openings, const LevelStep& step);
};

// Those that this processor can run, fastest first.
std::vector<TileKernels> available_tile_kernels();

}  // namespace eufl::search
