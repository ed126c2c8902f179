// Included by leaf_kernel.cpp once for each instruction set, in a namespace that defines kWidth,
// with EUFL_KERNEL as the attribute that selects the set.

using Vector [[gnu::vector_size(sizeof(float) * kWidth), gnu::may_alias]] = float;
using Wholes [[gnu::vector_size(sizeof(float) * kWidth)]] = std::int32_t;
using Quad [[gnu::vector_size(sizeof(float) * 4), gnu::may_alias]] = float;
constexpr std::size_t kParts = kLanes / kWidth;
constexpr std::size_t kVectors = kLeafLanes / kWidth;
constexpr int kLastArcPower = 25;

EUFL_KERNEL inline const Vector* vectors(const Block* blocks) {
  return reinterpret_cast<const Vector*>(blocks);
}

EUFL_KERNEL inline Vector positive_part(Vector value) {
  return value > 0 ? value : Vector{};
}

// The loop becomes one instruction.
EUFL_KERNEL inline Vector root(Vector squares) {
  std::array<float, kWidth> values;
  __builtin_memcpy(values.data(), &squares, sizeof squares);
  for (float& value : values) value = __builtin_sqrtf(value);
  __builtin_memcpy(&squares, values.data(), sizeof squares);
  return squares;
}

// The series of asin has positive terms, so any first part of it is a lower bound.
EUFL_KERNEL inline Vector arc_of(Vector chord, float curvature) {
  const Vector sine = chord * curvature;
  Vector bracket = Vector{} + 1.0F;
#pragma GCC unroll 12
  for (int odd = kLastArcPower - 2; odd > 0; odd -= 2) {
    const float ratio = static_cast<float>(odd * odd) / static_cast<float>((odd + 1) * (odd + 2));
    bracket = 1.0F + sine * sine * ratio * bracket;
  }
  return chord * bracket;
}

EUFL_KERNEL inline Vector rounded_down(Vector value) {
  const Vector large = Vector{} + 0x1p23F;  // from here on every float is whole
  const Wholes whole = __builtin_convertvector(value < large ? value : large, Wholes);
  return value < large ? __builtin_convertvector(whole, Vector) : value;
}

[[gnu::always_inline]] EUFL_KERNEL inline void add_axis(const LeafView& leaf, std::size_t axis,
                                                        float at, Vector (&sums)[kVectors]) {
  const Vector* offsets = vectors(leaf.offsets) + axis * kVectors;
  if (leaf.is_manhattan) {
#pragma GCC unroll 16
    for (std::size_t k = 0; k < kVectors; ++k) {
      const Vector step = offsets[k] - at;
      sums[k] += step > -step ? step : -step;
    }
  } else {
#pragma GCC unroll 16
    for (std::size_t k = 0; k < kVectors; ++k) sums[k] += (offsets[k] - at) * (offsets[k] - at);
  }
}

EUFL_KERNEL inline float narrowed(const LeafView& leaf, const double* place, std::size_t axis) {
  return static_cast<float>((place[axis] - leaf.centre[axis]) * leaf.magnification);
}

[[gnu::always_inline]] EUFL_KERNEL inline void add_axes(const LeafView& leaf, const double* place,
                                                        Vector (&sums)[kVectors]) {
  std::size_t axis = 0;
  // In high dimension, the place is narrowed many axes at a time.
  for (std::array<float, 32> at; axis + at.size() <= leaf.dimension; axis += at.size()) {
    for (std::size_t k = 0; k < at.size(); ++k) at[k] = narrowed(leaf, place, axis + k);
    for (std::size_t k = 0; k < at.size(); ++k) add_axis(leaf, axis + k, at[k], sums);
  }
  for (; axis < leaf.dimension; ++axis) add_axis(leaf, axis, narrowed(leaf, place, axis), sums);
}

// In the same order for every width.
EUFL_KERNEL inline float sum_of(const Vector (&parts)[kParts]) {
  const auto* quads = reinterpret_cast<const Quad*>(parts);
  const Quad sum = (quads[0] + quads[2]) + (quads[1] + quads[3]);
  return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

EUFL_KERNEL float measure(const LeafView& leaf, const CostLaw& law, const double* place,
                          LeafValues& costs) {
  Vector sums[kVectors] = {};
  add_axes(leaf, place, sums);
  Vector loads[kParts] = {};
#pragma GCC unroll 16
  for (std::size_t k = 0; k < kVectors; ++k) {
    const Vector apart =
        positive_part((leaf.is_manhattan ? sums[k] : root(sums[k])) * leaf.kept - leaf.slack);
    Vector cost = apart;
    if (law.shape == CostLaw::Shape::square) cost = apart * apart;
    if (law.shape == CostLaw::Shape::arc) cost = arc_of(apart, law.curvature);
    if (law.slope > 0) cost = rounded_down(cost * law.slope + law.offset);
    if (leaf.factors != nullptr) cost *= vectors(leaf.factors)[k];
    cost = apart > law.farthest ? Vector{} + std::numeric_limits<float>::infinity() : cost;
    reinterpret_cast<Vector*>(costs.data())[k] = cost;
    if (leaf.levels != nullptr) loads[k % kParts] += positive_part(vectors(leaf.levels)[k] - cost);
  }
  return sum_of(loads);
}

#include "solver/geometry/plane_kernel_body.hpp"

inline constexpr LeafKernel kKernels{measure, cover};
