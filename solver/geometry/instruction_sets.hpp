// Compiles the file that EUFL_KERNEL_BODY names once for each instruction set. That file marks its
// functions EUFL_KERNEL, works on vectors of kWidth floats, and defines kKernels. Include this one
// inside an unnamed namespace, after <vector>; it has no guard, as each body needs it anew.

namespace portable {
constexpr std::size_t kWidth = 4;
#define EUFL_KERNEL
#include EUFL_KERNEL_BODY
#undef EUFL_KERNEL
}  // namespace portable

#ifdef __x86_64__
namespace avx2 {
constexpr std::size_t kWidth = 8;
#define EUFL_KERNEL [[gnu::target("avx2")]]
#include EUFL_KERNEL_BODY
#undef EUFL_KERNEL
}  // namespace avx2

namespace avx512 {
constexpr std::size_t kWidth = 16;
#define EUFL_KERNEL [[gnu::target("avx512f")]]
#include EUFL_KERNEL_BODY
#undef EUFL_KERNEL
}  // namespace avx512
#endif

// Those that this processor can run, fastest first.
template <class Kernels>
std::vector<Kernels> runnable_kernels() {
  std::vector<Kernels> kernels;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) kernels.push_back(avx512::kKernels);
  if (__builtin_cpu_supports("avx2")) kernels.push_back(avx2::kKernels);
#endif
  kernels.push_back(portable::kKernels);
  return kernels;
}

#undef EUFL_KERNEL_BODY
