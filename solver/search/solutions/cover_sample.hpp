// Some clients of a problem with a maximum distance, and which of the open sites reach them. An
// even sample stands for what all clients pay. Others join when a solution has missed them.
#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/search/solutions/point_solution.hpp"

namespace eufl::search {

// No site of the solution, and no forced one, may serve the client in that lane.
inline bool is_missed(const PointSolution& solution, std::size_t index) {
  return lane(solution.nearest.first, index) == static_cast<float>(kCeiling);
}

class CoverSample {
 public:
  struct Member {
    const double* image;
    std::size_t lane;
    double penalty = 1;  // for leaving it out
    std::uint32_t reached_by = 0;
    bool is_typical = false;  // of the even sample
  };

  // It takes one client in `stride`.
  CoverSample(const PointProblem& points, std::size_t stride);

  // A guide only, as are all distances here: the reach is a little short, to be safe.
  double separation(const double* a, const double* b) const {
    double sum = 0;
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      const double step = a[axis] - b[axis];
      sum += is_manhattan_ ? std::abs(step) : step * step;
    }
    return is_manhattan_ ? sum : std::sqrt(sum);
  }
  double reach() const { return reach_; }

  // Takes over its sites, in their order, and enlists some of the clients that it misses.
  void adopt(const PointSolution& solution);
  void move(std::size_t centre, std::uint32_t site);
  void close(std::size_t centre);  // the last one takes its number
  void raise_penalties();          // of those left out

  const std::vector<std::uint32_t>& sites() const { return sites_; }
  bool is_open(std::uint32_t site) const { return is_open_[site]; }
  const std::vector<Member>& members() const { return members_; }
  const std::vector<std::uint32_t>& reached(std::size_t centre) const { return reached_[centre]; }
  const std::vector<std::uint32_t>& left_out() const { return left_out_; }

 private:
  void enlist(std::size_t index, bool is_typical);
  void enter(std::size_t centre);
  void leave(std::size_t centre);

  const PointProblem& points_;
  std::size_t dimension_;
  bool is_manhattan_;
  double reach_;
  std::vector<double> leaf_radii_;
  std::vector<Member> members_;
  std::vector<std::vector<std::uint32_t>> by_leaf_;
  std::vector<std::uint32_t> left_out_;
  std::vector<std::uint32_t> sites_;
  std::vector<bool> is_open_;
  std::vector<std::vector<std::uint32_t>> reached_;  // by centre
};

}  // namespace eufl::search
