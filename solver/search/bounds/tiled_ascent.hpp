// The ascent in single precision, on tiles. A node of a hard matrix instance takes some fifteen
// iterations of a few microseconds each.
#pragma once

#include "solver/search/bounds/ascent.hpp"
#include "solver/search/bounds/tiles.hpp"

namespace eufl::search {

std::unique_ptr<Ascent> make_tiled_ascent(const Tiles& tiles, float pace,
                                          const TileKernels& kernels);

}  // namespace eufl::search
