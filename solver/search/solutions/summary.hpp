// A far smaller problem that clusters much as the whole does: each group of close clients becomes
// one, at their mean and with their weight. Unlike a random sample it adds hardly any noise, so it
// can tell apart solutions that differ by a thousandth. Nothing is proved on it.
#pragma once

#include <memory>

#include "solver/search/solutions/point_solution.hpp"

namespace eufl::search {

class Summary {
 public:
  // Fine enough for solutions like this one. Null if that would not save much.
  static std::unique_ptr<Summary> of(const PointProblem& whole, const PointSolution& solution);
  explicit Summary(InstanceData data);

  // Its points lie among the images of the whole, and its costs are in the same units. It has the
  // forced sites, but no opening cost and no maximum distance.
  const PointProblem& points() const { return points_; }

 private:
  Instance instance_;
  CostBounds bounds_;
  PointProblem points_;
};

}  // namespace eufl::search
