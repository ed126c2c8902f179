#include "solver/checker/ball_tree.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace eufl::solution_checker {
namespace {

constexpr std::size_t kPointsForAThread = 4096;

std::span<const double> image_on(const CostBounds& costs, Side side, std::uint32_t point) {
  return side == Side::sites ? costs.site_image(point) : costs.client_image(point);
}

std::vector<double> mean_of(const CostBounds& costs, Side side,
                            std::span<const std::uint32_t> points) {
  std::vector<double> sum(costs.dimension());
  for (const std::uint32_t point : points) {
    const std::span<const double> image = image_on(costs, side, point);
    for (std::size_t axis = 0; axis < image.size(); ++axis) sum[axis] += image[axis];
  }
  for (double& coordinate : sum) coordinate /= static_cast<double>(points.size());
  return sum;
}

std::vector<std::uint32_t> all_points(const Instance& instance, Side side) {
  std::vector<std::uint32_t> points(side == Side::sites ? instance.site_count()
                                                        : instance.client_count());
  std::iota(points.begin(), points.end(), 0U);
  return points;
}

}  // namespace

Ball ball_around(const CostBounds& costs, Side side, std::span<const std::uint32_t> points) {
  Ball ball{mean_of(costs, side, points)};
  for (const std::uint32_t point : points) {
    ball.radius =
        std::max(ball.radius, costs.separation(image_on(costs, side, point), ball.centre).upper);
  }
  return ball;
}

BallTree::BallTree(const CostBounds& costs, Side side, const Settings& settings)
    : BallTree(costs, side, all_points(costs.instance(), side), settings) {}

BallTree::BallTree(const CostBounds& costs, Side side, std::vector<std::uint32_t> points,
                   const Settings& settings)
    : costs_(costs), side_(side), points_(std::move(points)), root_{0, points_.size()} {
  if (!costs.instance().has_points() || points_.empty()) return;
  divide(root_, Workers(points_.size() >= kPointsForAThread ? settings.threads : 1), settings.stop);
}

void BallTree::divide(Node& node, const Workers& workers, const StopCondition& stop) {
  constexpr std::size_t kLeafPoints = 16;
  stop.throw_if_reached();
  const std::span<const std::uint32_t> members = points(node);
  node.ball = ball_around(costs_, side_, members);
  if (members.size() <= kLeafPoints) return;
  const std::span<const double> rim = farthest(node, node.ball.centre);
  std::size_t middle = cut(node, rim, farthest(node, rim));
  // In high dimension a ball that holds parts of two clusters rules out nothing. Cutting again
  // between the means of the halves draws each cluster to one side.
  for (int again = costs_.dimension() > 8 ? 3 : 0; again > 0; --again) {
    middle = cut(node, mean_of(costs_, side_, members.first(middle)),
                 mean_of(costs_, side_, members.subspan(middle)));
  }
  node.halves = {{node.first, node.first + middle}, {node.first + middle, node.last}};
  workers.for_halves(members.size() >= kPointsForAThread,
                     [&](std::size_t which) { divide(node.halves[which], workers, stop); });
}

// Among a sample.
std::span<const double> BallTree::farthest(const Node& node, std::span<const double> from) const {
  const std::size_t stride = (node.last - node.first) / 256 + 1;
  std::pair<double, std::uint32_t> best{0, points_[node.first]};
  for (std::size_t k = node.first; k < node.last; k += stride) {
    const double apart = distance_between(image_on(costs_, side_, points_[k]), from).upper;
    best = std::max(best, {apart, points_[k]});
  }
  return image_on(costs_, side_, best.second);
}

// Orders the points from `start` to `end`, and cuts at the widest gap in the middle three quarters,
// which keeps the tree shallow. Returns the size of the first part.
std::size_t BallTree::cut(const Node& node, std::span<const double> start,
                          std::span<const double> end) {
  std::vector<std::pair<double, std::uint32_t>> order;
  order.reserve(node.last - node.first);
  for (const std::uint32_t point : points(node)) {
    const std::span<const double> image = image_on(costs_, side_, point);
    double along = 0;
    for (std::size_t axis = 0; axis < image.size(); ++axis) {
      along += (image[axis] - start[axis]) * (end[axis] - start[axis]);
    }
    order.emplace_back(along, point);
  }
  std::sort(order.begin(), order.end());
  for (std::size_t k = 0; k < order.size(); ++k) points_[node.first + k] = order[k].second;
  const auto gap_before = [&](std::size_t k) { return order[k].first - order[k - 1].first; };
  std::size_t widest = order.size() / 2;
  for (std::size_t k = order.size() / 8; k < order.size() - order.size() / 8; ++k) {
    if (gap_before(k) > gap_before(widest)) widest = k;
  }
  return widest;
}

void BallTree::for_sites_below(std::size_t client, const double& limit,
                               const std::function<void(std::uint32_t)>& visit) const {
  // Each node waits with a lower bound on the cost of its sites.
  std::vector<std::pair<double, const Node*>> waiting{{0, &root()}};
  while (!waiting.empty()) {
    const auto [least_cost, node] = waiting.back();
    waiting.pop_back();
    if (least_cost >= limit) continue;
    if (node->halves.empty()) {
      for (const std::uint32_t site : points(*node)) visit(site);
      continue;
    }
    double previous_distance = 0;
    for (const std::size_t which : {0U, 1U}) {
      const Node& part = node->halves[which];
      const Magnitude distance = costs_.separation(costs_.client_image(client), part.ball.centre);
      const double separation = excess(distance, Magnitude::exactly(part.ball.radius)).lower;
      waiting.emplace_back(costs_.lower_beyond(client, separation), &part);
      if (which == 1 && distance.lower > previous_distance) {
        std::swap(waiting.back(), waiting[waiting.size() - 2]);
      }
      previous_distance = distance.lower;
    }
  }
}

}  // namespace eufl::solution_checker
