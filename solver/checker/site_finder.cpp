#include "solver/checker/site_finder.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace eufl::solution_checker {

SiteFinder::SiteFinder(const CostBounds& costs)
    : costs_(costs), sites_(costs.instance().site_count()), balls_{{0, sites_.size()}} {
  constexpr std::size_t kLeafSites = 16;
  std::iota(sites_.begin(), sites_.end(), 0U);
  if (!costs.instance().has_points()) return;
  for (std::size_t next = 0; next < balls_.size(); ++next) {
    balls_[next].centre = mean(balls_[next].first, balls_[next].last);
    const Ball ball = balls_[next];
    const std::span<const double> rim = costs.site_image(farthest(ball, ball.centre));
    balls_[next].radius = distance_between(rim, ball.centre).upper;
    if (ball.last - ball.first <= kLeafSites) continue;
    std::size_t middle = cut(ball, rim, costs.site_image(farthest(ball, rim)));
    // In high dimension a ball that holds parts of two clusters rules out nothing. Cutting again
    // between the means of the halves draws each cluster to one side.
    for (int again = costs.dimension() > 8 ? 3 : 0; again > 0; --again) {
      middle = cut(ball, mean(ball.first, middle), mean(middle, ball.last));
    }
    balls_[next].halves = balls_.size();
    balls_.push_back({ball.first, middle});
    balls_.push_back({middle, ball.last});
  }
}

std::vector<double> SiteFinder::mean(std::size_t first, std::size_t last) const {
  std::vector<double> sum(costs_.dimension());
  for (std::size_t k = first; k < last; ++k) {
    const std::span<const double> image = costs_.site_image(sites_[k]);
    for (std::size_t axis = 0; axis < image.size(); ++axis) sum[axis] += image[axis];
  }
  for (double& coordinate : sum) coordinate /= static_cast<double>(last - first);
  return sum;
}

// The site with the greatest upper bound on its distance.
std::uint32_t SiteFinder::farthest(const Ball& ball, std::span<const double> from) const {
  std::pair<double, std::uint32_t> best{0, sites_[ball.first]};
  for (std::size_t k = ball.first; k < ball.last; ++k) {
    best = std::max(best, {distance_between(costs_.site_image(sites_[k]), from).upper, sites_[k]});
  }
  return best.second;
}

// Orders the sites from `start` to `end`, and cuts at the widest gap in the middle three quarters,
// which keeps the tree shallow.
std::size_t SiteFinder::cut(const Ball& ball, std::span<const double> start,
                            std::span<const double> end) {
  std::vector<std::pair<double, std::uint32_t>> order;
  for (std::size_t k = ball.first; k < ball.last; ++k) {
    const std::span<const double> image = costs_.site_image(sites_[k]);
    order.emplace_back(distance_between(image, start).lower - distance_between(image, end).lower,
                       sites_[k]);
  }
  std::sort(order.begin(), order.end());
  for (std::size_t k = 0; k < order.size(); ++k) sites_[ball.first + k] = order[k].second;
  const auto gap_before = [&](std::size_t k) { return order[k].first - order[k - 1].first; };
  std::size_t widest = order.size() / 2;
  for (std::size_t k = order.size() / 8; k < order.size() - order.size() / 8; ++k) {
    if (gap_before(k) > gap_before(widest)) widest = k;
  }
  return ball.first + widest;
}

void SiteFinder::for_sites_below(std::size_t client, const double& limit,
                                 const std::function<void(std::uint32_t)>& visit) const {
  // Each ball waits with a lower bound on the cost of its sites.
  std::vector<std::pair<double, const Ball*>> waiting{{0, balls_.data()}};
  while (!waiting.empty()) {
    const auto [least_cost, ball] = waiting.back();
    waiting.pop_back();
    if (least_cost >= limit) continue;
    if (ball->halves == 0) {
      for (std::size_t k = ball->first; k < ball->last; ++k) visit(sites_[k]);
      continue;
    }
    double previous_distance = 0;
    for (const Ball* half : {&balls_[ball->halves], &balls_[ball->halves + 1]}) {
      const Magnitude distance = distance_between(costs_.client_image(client), half->centre);
      const double separation = excess(distance, Magnitude::exactly(half->radius)).lower;
      waiting.emplace_back(costs_.lower_beyond(client, separation), half);
      if (half != &balls_[ball->halves] && distance.lower > previous_distance) {
        std::swap(waiting.back(), waiting[waiting.size() - 2]);
      }
      previous_distance = distance.lower;
    }
  }
}

}  // namespace eufl::solution_checker
