// The inner loop of every scan: lower bounds on the costs from one place to a leaf of 64 points, in
// single precision. It is compiled for several instruction sets, which all give the same bits.
//
// It squares differences rather than expanding |a|^2 + |b|^2 - 2ab. Nothing then cancels, so the
// error is relative: each term meets at most dimension + 3 roundings.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace eufl::geometry {

inline constexpr std::size_t kLanes = 16;
inline constexpr std::size_t kLeafBlocks = 4;
inline constexpr std::size_t kLeafLanes = kLeafBlocks * kLanes;

// One number for each of sixteen points.
struct alignas(64) Block {
  std::array<float, kLanes> lanes{};
};

using LeafValues = std::array<Block, kLeafBlocks>;

template <class Blocks>
auto& lane(Blocks& blocks, std::size_t index) {
  return blocks[index / kLanes].lanes[index % kLanes];
}

// How a cost rises with the separation s. By default it is s itself.
struct CostLaw {
  enum class Shape : std::uint8_t { line, square, arc };

  Shape shape = Shape::line;
  float curvature = 0;  // an arc is asin(curvature * s) / curvature
  float slope = 0;      // if positive, the shape is rounded to floor(slope * shape + offset)
  float offset = 0;
  float farthest = std::numeric_limits<float>::infinity();  // beyond it the cost is infinite
};

struct LeafView {
  std::size_t dimension = 0;
  bool is_manhattan = false;
  const double* centre = nullptr;
  double magnification = 1;
  const Block* offsets = nullptr;  // from the centre, magnified: [axis * kLeafBlocks + block]
  // A computed separation s stands for max(0, kept * s - slack).
  float kept = 1;
  float slack = 0;
  const Block* factors = nullptr;  // of the costs, by block; none means 1
  const Block* levels = nullptr;   // by block, or none
};

// A load at x is at most height + <slope, x - place>, in magnified units.
struct Plane {
  double height = 0;
  std::vector<double> slope;
};

struct LeafKernel {
  // Returns the sum of max(0, level - cost), to within 16 roundings.
  float (*measure)(const LeafView& leaf, const CostLaw& law, const double* place,
                   LeafValues& costs);
  // Adds a plane that lies above that sum everywhere within a magnified radius of the place. It
  // needs factors and levels, and takes no account of `farthest`.
  void (*cover)(const LeafView& leaf, const CostLaw& law, const double* place, float radius,
                Plane& plane);
};

// Those that this processor can run, fastest first.
std::vector<LeafKernel> available_leaf_kernels();

}  // namespace eufl::geometry
