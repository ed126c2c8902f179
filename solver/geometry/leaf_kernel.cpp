#include "solver/geometry/leaf_kernel.hpp"

namespace eufl::geometry {
namespace {

#define EUFL_KERNEL_BODY "solver/geometry/leaf_kernel_body.hpp"
#include "solver/geometry/instruction_sets.hpp"

}  // namespace

std::vector<LeafKernel> available_leaf_kernels() {
  return runnable_kernels<LeafKernel>();
}

}  // namespace eufl::geometry
