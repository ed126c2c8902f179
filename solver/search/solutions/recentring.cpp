#include "solver/search/solutions/recentring.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <unordered_set>
#include <utility>

namespace eufl::search {
namespace {

constexpr double kMomentum = 0.7;

class Centres {
 public:
  Centres(const PointProblem& points, std::vector<double>& coordinates)
      : points_(points),
        dimension_(points.bounds().dimension()),
        metric_(points.instance().metric()),
        coordinates_(coordinates),
        velocities_(coordinates.size()) {}

  void move(const Nearest& nearest, double momentum) {
    std::vector<double> pulls(coordinates_.size());
    std::vector<double> masses(coordinates_.size());
    for (std::size_t k = 0; k < points_.lane_count(); ++k) {
      prefetch_client(k + 16);
      if (nearest.place[k] == geometry::kNoPoint || lane(nearest.first, k) == 0) continue;
      const std::size_t first = nearest.place[k] * dimension_;
      add_pull(k, lane(nearest.first, k), &coordinates_[first], &pulls[first], &masses[first]);
    }
    for (std::size_t k = 0; k < coordinates_.size(); ++k) {
      const double mass = masses[metric_ == Metric::manhattan ? k : k - k % dimension_];
      const double step = pulls[k] / mass;
      velocities_[k] = std::isfinite(step) ? momentum * velocities_[k] + step : 0;
      coordinates_[k] += velocities_[k];
    }
    if (metric_ == Metric::cosine || lies_on_globe(metric_)) return_to_sphere();
  }

 private:
  // Lanes are in another order than the images.
  void prefetch_client(std::size_t index) const {
    const std::vector<std::uint32_t>& clients = points_.scan().clients();
    if (index >= clients.size() || clients[index] == geometry::kNoPoint) return;
    __builtin_prefetch(points_.bounds().client_image(clients[index]).data());
  }

  // The cost is replaced by the parabola that touches it here.
  void add_pull(std::size_t index, double cost, const double* centre, double* pull,
                double* mass) const {
    const double* client = points_.bounds().client_image(points_.scan().clients()[index]).data();
    const double weight = points_.weight(index);
    if (metric_ == Metric::manhattan) {
      double length = 0;
      for (std::size_t axis = 0; axis < dimension_; ++axis)
        length += std::abs(client[axis] - centre[axis]);
      const double softening = length / static_cast<double>(32 * dimension_);
      for (std::size_t axis = 0; axis < dimension_; ++axis) {
        const double stiffness = weight / (std::abs(client[axis] - centre[axis]) + softening);
        pull[axis] += stiffness * (client[axis] - centre[axis]);
        mass[axis] += stiffness;
      }
      return;
    }
    const bool is_square = metric_ == Metric::squared || metric_ == Metric::cosine;
    const double stiffness = is_square ? weight : weight * weight / cost;
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      pull[axis] += stiffness * (client[axis] - centre[axis]);
    }
    *mass += stiffness;
  }

  void return_to_sphere() {
    for (std::size_t first = 0; first < coordinates_.size(); first += dimension_) {
      const std::span centre(&coordinates_[first], dimension_);
      const double norm =
          std::sqrt(std::inner_product(centre.begin(), centre.end(), centre.begin(), 0.0));
      for (double& coordinate : centre) coordinate /= norm > 0 ? norm : 1;
    }
  }

  const PointProblem& points_;
  std::size_t dimension_;
  Metric metric_;
  std::vector<double>& coordinates_;
  std::vector<double> velocities_;
};

}  // namespace

Clustering as_clustering(const PointProblem& points, const PointSolution& solution) {
  Clustering clustering{{}, solution.nearest};
  for (const std::uint32_t site : solution.sites) {
    const std::span<const double> image = points.bounds().site_image(site);
    clustering.centres.insert(clustering.centres.end(), image.begin(), image.end());
  }
  return clustering;
}

std::vector<const double*> places_of(const PointProblem& points, const Clustering& clustering) {
  std::vector<const double*> places;
  for (std::size_t k = 0; k < clustering.centres.size(); k += points.bounds().dimension()) {
    places.push_back(&clustering.centres[k]);
  }
  return places;
}

void recentre(const PointProblem& points, Clustering& clustering, double tolerance, Work& work,
              std::size_t most_steps) {
  Centres centres(points, clustering.centres);
  const std::vector<const double*> places = places_of(points, clustering);
  Nearest& nearest = clustering.nearest;
  double gain = std::numeric_limits<double>::infinity();
  for (std::size_t step = 0; step < most_steps; ++step) {
    centres.move(nearest, gain > 0 ? kMomentum : 0);
    work += points.lane_count() * (5 + points.bounds().dimension());
    const double before = nearest.cost;
    try {
      nearest = find_nearest(points, places, nearest.first, false, work);
    } catch (const Stopped&) {
      break;
    }
    const double last_gain = std::exchange(gain, before - nearest.cost);
    if (std::abs(gain) + std::abs(last_gain) < 2 * tolerance) break;
  }
}

std::vector<std::uint32_t> nearest_free_sites(const PointProblem& points,
                                              const Clustering& clustering) {
  std::vector<std::uint32_t> sites;
  std::unordered_set<std::uint32_t> taken;
  for (const double* place : places_of(points, clustering)) {
    std::vector<std::uint32_t> near;
    for (std::size_t count = 1; near.empty(); count *= 2) {
      near = points.free_sites_near(place, count);
      std::erase_if(near, [&](std::uint32_t site) { return taken.contains(site); });
    }
    sites.push_back(near.front());
    taken.insert(near.front());
  }
  return sites;
}

}  // namespace eufl::search
