#include "solver/search/bounds/tile_kernels.hpp"

namespace eufl::search {
namespace {

namespace portable {
constexpr std::size_t kWidth = 4;
#define EUFL_KERNEL
#include "solver/search/bounds/tile_kernels_body.hpp"
#undef EUFL_KERNEL
}  // namespace portable

#ifdef __x86_64__
namespace avx2 {
constexpr std::size_t kWidth = 8;
#define EUFL_KERNEL [[gnu::target("avx2")]]
#include "solver/search/bounds/tile_kernels_body.hpp"
#undef EUFL_KERNEL
}  // namespace avx2

namespace avx512 {
constexpr std::size_t kWidth = 16;
#define EUFL_KERNEL [[gnu::target("avx512f")]]
#include "solver/search/bounds/tile_kernels_body.hpp"
#undef EUFL_KERNEL
}  // namespace avx512
#endif

}  // namespace

std::vector<TileKernels> available_tile_kernels() {
  std::vector<TileKernels> kernels;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) kernels.push_back(avx512::kKernels);
  if (__builtin_cpu_supports("avx2")) kernels.push_back(avx2::kKernels);
#endif
  kernels.push_back(portable::kKernels);
  return kernels;
}

}  // namespace eufl::search
