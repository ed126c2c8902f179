// Points in a tree of nested balls, so that a proof about a million points takes no pass over all
// pairs. How the tree is cut affects only the speed: each radius is measured, rounded up, after the
// fact. Distances here are separations of images (solver/instance/cost_bounds.hpp).
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "solver/checker/settings.hpp"
#include "solver/instance/cost_bounds.hpp"
#include "support/workers.hpp"

namespace eufl::solution_checker {

enum class Side { sites, clients };

struct Ball {
  std::vector<double> centre;
  double radius = 0;
};

// Holds the images of `points`, of which there is at least one.
Ball ball_around(const CostBounds& costs, Side side, std::span<const std::uint32_t> points);

class BallTree {
 public:
  struct Node {
    std::size_t first;  // its range in the order of the points
    std::size_t last;
    Ball ball;
    std::vector<Node> halves;  // two, or none
  };

  // Of all points of a side, or of some. For a matrix it is one node without a ball.
  BallTree(const CostBounds& costs, Side side, const Settings& settings);
  BallTree(const CostBounds& costs, Side side, std::vector<std::uint32_t> points,
           const Settings& settings);

  const Node& root() const { return root_; }
  std::span<const std::uint32_t> points(const Node& node) const {
    return std::span(points_).subspan(node.first, node.last - node.first);
  }

  // For a tree of sites. Visits, once each, every one whose scaled cost is below `limit`, and some
  // others. Near sites tend to come first, and `visit` may lower `limit` as it goes.
  void for_sites_below(std::size_t client, const double& limit,
                       const std::function<void(std::uint32_t)>& visit) const;

 private:
  void divide(Node& node, const Workers& workers, const StopCondition& stop);
  std::span<const double> farthest(const Node& node, std::span<const double> from) const;
  std::size_t cut(const Node& node, std::span<const double> start, std::span<const double> end);

  const CostBounds& costs_;
  Side side_;
  std::vector<std::uint32_t> points_;
  Node root_;
};

}  // namespace eufl::solution_checker
