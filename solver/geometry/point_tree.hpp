// A tree of balls around the images (solver/instance/cost_bounds.hpp) of some sites or clients, in
// any dimension. A leaf holds 64 points as single-precision offsets from its centre, for the leaf
// kernel. What the tree says of separations is rigorous: they are never overstated.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "solver/geometry/leaf_kernel.hpp"
#include "solver/instance/cost_bounds.hpp"

namespace eufl::geometry {

inline constexpr std::uint32_t kNoPoint = std::numeric_limits<std::uint32_t>::max();

enum class Side : std::uint8_t { sites, clients };

struct NearPoints {
  std::vector<std::uint32_t> points;  // in any order
  double separation = 0;              // no other is nearer than this; infinite if there is none
};

class PointTree {
 public:
  static constexpr std::size_t kMostPlaces = 32;

  // Over at least one point of an instance that has points. `costs` must outlive this object.
  // The tree does not depend on the number of threads; 0 means one per core.
  PointTree(const CostBounds& costs, Side side, std::vector<std::uint32_t> points,
            std::size_t threads = 1, LeafKernel kernel = available_leaf_kernels().front());

  // By lane, so that near points are close together. Some leaves are padded with kNoPoint.
  const std::vector<std::uint32_t>& points() const { return lanes_; }
  std::size_t leaf_count() const { return leaf_nodes_.size(); }
  const LeafKernel& kernel() const { return kernel_; }
  // The kernel's separations are in units of 1 / magnification, a power of two.
  double magnification() const { return magnification_; }
  LeafView view(std::size_t leaf) const;

  // The `count` nearest, or all. A place is the image of any site or client.
  NearPoints nearest(const double* place, std::size_t count) const;

  // From a distance around each leaf's points to a radius for each ball, for `for_leaves_near`.
  std::vector<double> widened(std::span<const double> reaches) const;

  // Calls visit(leaf, k) at least for each leaf with a point that has places[k] within its reach,
  // leaf by leaf. There are at most kMostPlaces places.
  template <class Visit>
  void for_leaves_near(std::span<const double* const> places, const std::vector<double>& radii,
                       Visit visit) const {
    const auto all = static_cast<std::uint32_t>((std::uint64_t{1} << places.size()) - 1);
    descend(0, all, places, radii, visit);
  }

  // Calls visit(leaf) at least for each leaf that it would for some place in a ball, whose radius
  // is magnified.
  template <class Visit>
  void for_leaves_near_ball(const double* place, double radius, const std::vector<double>& radii,
                            Visit&& visit, std::size_t node = 0) const {
    const double reach = is_manhattan_ ? radii[node] : std::sqrt(radii[node]);
    if (separation(place, centre(node)) > (reach + radius) * kMargin) return;
    if (nodes_[node].second == 0) return visit(std::size_t{nodes_[node].leaf});
    for_leaves_near_ball(place, radius, radii, visit, node + 1);
    for_leaves_near_ball(place, radius, radii, visit, nodes_[node].second);
  }

 private:
  // A separation in doubles is right to within this factor, for up to 2^25 axes, and this amount.
  static constexpr double kMargin = 1 + 0x1p-26;
  static constexpr double kUnderflow = 0x1p-60;

  struct Node {
    double radius = 0;
    std::uint32_t second = 0;  // child; the first follows its parent. 0 for a leaf
    std::uint32_t leaf = 0;
  };
  class Builder;

  const double* centre(std::size_t node) const { return &centres_[node * dimension_]; }

  // The separation, or its square unless the metric is Manhattan, in magnified units.
  double measure(const double* a, const double* b) const {
    std::array<double, 4> sums{};
    const auto term = [&](std::size_t axis) {
      const double step = (a[axis] - b[axis]) * magnification_;
      return is_manhattan_ ? std::abs(step) : step * step;
    };
    std::size_t axis = 0;
    for (; axis + sums.size() <= dimension_; axis += sums.size()) {
#pragma GCC unroll 4
      for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += term(axis + k);
    }
    for (; axis < dimension_; ++axis) sums[0] += term(axis);
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }
  double separation(const double* a, const double* b) const {
    return is_manhattan_ ? measure(a, b) : std::sqrt(measure(a, b));
  }

  template <class Visit>
  void descend(std::size_t node, std::uint32_t near, std::span<const double* const> places,
               const std::vector<double>& radii, Visit& visit) const {
    // A ball that is much of the whole seldom rules anything out, least of all in high dimension.
    const bool is_vast = nodes_[node].second != 0 && 2 * nodes_[node].radius > nodes_[0].radius;
    for (std::uint32_t rest = is_vast ? 0 : near; rest != 0; rest &= rest - 1) {
      const int k = std::countr_zero(rest);
      if (measure(places[static_cast<std::size_t>(k)], centre(node)) > radii[node]) near ^= 1U << k;
    }
    if (near == 0) return;
    if (nodes_[node].second != 0) {
      descend(node + 1, near, places, radii, visit);
      descend(nodes_[node].second, near, places, radii, visit);
      return;
    }
    for (; near != 0; near &= near - 1) {
      visit(std::size_t{nodes_[node].leaf}, static_cast<std::size_t>(std::countr_zero(near)));
    }
  }

  std::size_t dimension_;
  bool is_manhattan_;
  LeafKernel kernel_;
  double magnification_;
  std::vector<Node> nodes_;  // in preorder; radii are magnified
  std::vector<double> centres_;
  std::vector<std::uint32_t> leaf_nodes_;
  std::vector<std::uint32_t> lanes_;
  std::vector<Block> offsets_;
};

}  // namespace eufl::geometry
