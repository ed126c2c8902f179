#include "solver/geometry/distance_kernel.hpp"

#include <array>
#include <cstdint>
#include <cstring>

namespace eufl::geometry {
namespace {

using Floats4 = float __attribute__((vector_size(16)));
using Floats8 = float __attribute__((vector_size(32)));
using Floats16 = float __attribute__((vector_size(64)));

// Two vectors of sites by four clients give eight independent sums, which stay in registers.
template <class Vector>
[[gnu::always_inline]] inline unsigned squares_to_panel(const float* panel, const float* clients,
                                                        std::size_t dimension, const float* limits,
                                                        float* squares) {
  constexpr std::size_t kLanes = sizeof(Vector) / sizeof(float);
  unsigned below = 0;
  for (std::size_t first = 0; first < kPanelSites; first += 2 * kLanes) {
    Vector left_sums[kKernelClients] = {};
    Vector right_sums[kKernelClients] = {};
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      Vector left;
      Vector right;
      std::memcpy(&left, panel + axis * kPanelSites + first, sizeof left);
      std::memcpy(&right, panel + axis * kPanelSites + first + kLanes, sizeof right);
#pragma GCC unroll 4
      for (std::size_t client = 0; client < kKernelClients; ++client) {
        const float coordinate = clients[client * dimension + axis];
        left_sums[client] += (left - coordinate) * (left - coordinate);
        right_sums[client] += (right - coordinate) * (right - coordinate);
      }
    }
#pragma GCC unroll 4
    for (std::size_t client = 0; client < kKernelClients; ++client) {
      const Vector left = left_sums[client];
      const Vector right = right_sums[client];
      std::memcpy(squares + client * kPanelSites + first, &left, sizeof left);
      std::memcpy(squares + client * kPanelSites + first + kLanes, &right, sizeof right);
      // A square below the limit leaves a sign bit in the difference.
      const std::array<Vector, 2> margins{left - limits[client], right - limits[client]};
      std::array<std::uint32_t, 2 * kLanes> bits;
      std::memcpy(bits.data(), margins.data(), sizeof bits);
      std::uint32_t signs = 0;
      for (const std::uint32_t word : bits) signs |= word;
      below |= (signs >> 31U) << client;
    }
  }
  return below;
}

unsigned portable_kernel(const float* panel, const float* clients, std::size_t dimension,
                         const float* limits, float* squares) {
  return squares_to_panel<Floats4>(panel, clients, dimension, limits, squares);
}

#ifdef __x86_64__
[[gnu::target("avx2,fma")]] unsigned avx2_kernel(const float* panel, const float* clients,
                                                 std::size_t dimension, const float* limits,
                                                 float* squares) {
  return squares_to_panel<Floats8>(panel, clients, dimension, limits, squares);
}

[[gnu::target("avx512f")]] unsigned avx512_kernel(const float* panel, const float* clients,
                                                  std::size_t dimension, const float* limits,
                                                  float* squares) {
  return squares_to_panel<Floats16>(panel, clients, dimension, limits, squares);
}
#endif

}  // namespace

std::vector<DistanceKernel> available_kernels() {
  std::vector<DistanceKernel> kernels;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) kernels.push_back(avx512_kernel);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    kernels.push_back(avx2_kernel);
  }
#endif
  kernels.push_back(portable_kernel);
  return kernels;
}

}  // namespace eufl::geometry
