#include "solver/search/bounds/tile_kernels.hpp"

namespace eufl::search {
namespace {

#define EUFL_KERNEL_BODY "solver/search/bounds/tile_kernels_body.hpp"
#include "solver/geometry/instruction_sets.hpp"

}  // namespace

std::vector<TileKernels> available_tile_kernels() {
  return runnable_kernels<TileKernels>();
}

}  // namespace eufl::search
