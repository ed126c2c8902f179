#include "solver/geometry/leaf_kernel.hpp"

namespace eufl::geometry {
namespace {

namespace portable {
constexpr std::size_t kWidth = 4;
#define EUFL_KERNEL
#include "solver/geometry/leaf_kernel_body.hpp"
#undef EUFL_KERNEL
}  // namespace portable

#ifdef __x86_64__
namespace avx2 {
constexpr std::size_t kWidth = 8;
#define EUFL_KERNEL [[gnu::target("avx2")]]
#include "solver/geometry/leaf_kernel_body.hpp"
#undef EUFL_KERNEL
}  // namespace avx2

namespace avx512 {
constexpr std::size_t kWidth = 16;
#define EUFL_KERNEL [[gnu::target("avx512f")]]
#include "solver/geometry/leaf_kernel_body.hpp"
#undef EUFL_KERNEL
}  // namespace avx512
#endif

}  // namespace

std::vector<LeafKernel> available_leaf_kernels() {
  std::vector<LeafKernel> kernels;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) kernels.push_back(avx512::measure);
  if (__builtin_cpu_supports("avx2")) kernels.push_back(avx2::measure);
#endif
  kernels.push_back(portable::measure);
  return kernels;
}

}  // namespace eufl::geometry
