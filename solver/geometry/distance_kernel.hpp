// The inner loop of the high-dimensional scan: squared distances from a few clients to a panel of
// sites, in single precision, with the widest vector instructions that the processor has.
//
// It squares differences rather than expanding |a|^2 + |b|^2 - 2ab. Nothing then cancels, so the
// error is relative: each term meets at most dimension + 3 roundings, fused or not.
#pragma once

#include <cstddef>
#include <vector>

namespace eufl::geometry {

inline constexpr std::size_t kPanelSites = 32;
inline constexpr std::size_t kKernelClients = 4;

// panel[axis * kPanelSites + site], clients[client * dimension + axis], and
// squares[client * kPanelSites + site]. Returns bit `client` set if one of that client's squares
// is below limits[client].
using DistanceKernel = unsigned (*)(const float* panel, const float* clients, std::size_t dimension,
                                    const float* limits, float* squares);

// Those that this processor can run, fastest first.
std::vector<DistanceKernel> available_kernels();

}  // namespace eufl::geometry
