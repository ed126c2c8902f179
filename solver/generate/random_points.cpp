#include "solver/generate/random_points.hpp"

#include <cmath>
#include <random>

#include "solver/generate/point_writer.hpp"
#include "support/input_error.hpp"

namespace eufl::generate {
namespace {

constexpr int kLargestSpread = 1000;

class Sampler {
 public:
  explicit Sampler(const RandomPoints& request)
      : random_(request.seed),
        dimension_(request.dimension),
        spread_((request.spread * kUnit).to_double_down()) {}

  std::size_t below(std::uint64_t count) { return random_() % count; }

  Point in_cube() {
    Point point(dimension_);
    for (std::int64_t& coordinate : point) coordinate = static_cast<std::int64_t>(below(kUnit));
    return point;
  }

  Point around(Point centre) {
    for (std::int64_t& coordinate : centre) coordinate += std::llround(spread_ * nearly_normal());
    return centre;
  }

  Point on_sphere() {
    std::vector<double> direction(dimension_);
    double squared_length = 0;
    for (double& component : direction) {
      component = nearly_normal();
      squared_length += component * component;
    }
    Point point;
    for (const double component : direction) {
      point.push_back(std::llround(component / std::sqrt(squared_length) * kUnit));
    }
    return point;
  }

  Point sum_of_axes(std::uint64_t count) {
    Point point(dimension_);
    for (std::uint64_t placed = 0; placed < count;) {
      std::int64_t& coordinate = point[below(dimension_)];
      if (coordinate == 0) ++placed;
      coordinate = kUnit;
    }
    return point;
  }

 private:
  // The sum of twelve uniform numbers, less six; half a step more, so that it is never zero.
  double nearly_normal() {
    constexpr unsigned kBits = 16;
    constexpr std::uint64_t kSteps = std::uint64_t{1} << kBits;
    std::uint64_t sum = 0;
    for (int word = 0; word < 3; ++word) {
      for (std::uint64_t bits = random_(); bits != 0; bits >>= kBits) sum += bits % kSteps;
    }
    return (static_cast<double>(sum) + 6.5) / kSteps - 6;
  }

  std::mt19937_64 random_;
  std::size_t dimension_;
  double spread_;
};

void check_request(const RandomPoints& request) {
  const bool is_simplex = request.distribution == Distribution::simplex;
  if (request.points == 0 || request.dimension == 0) {
    throw InputError("--points and --dimension must be at least 1");
  }
  require_readable_size(request.points, request.dimension);
  if (is_simplex) require_readable_size(request.points + request.dimension, request.dimension);
  if (request.clusters == 0 || request.clusters > request.points) {
    throw InputError("--clusters must be from 1 to the number of points");
  }
  if (is_simplex && (request.ones == 0 || request.ones > request.dimension)) {
    throw InputError("--ones must be from 1 to the dimension");
  }
  if (request.spread < 0 || request.spread > kLargestSpread) {
    throw InputError("--spread must be from 0 to " + std::to_string(kLargestSpread));
  }
}

void write_simplex(PointWriter& writer, Sampler& sampler, const RandomPoints& request) {
  for (std::size_t axis = 0; axis < request.dimension; ++axis) {
    Point point(request.dimension);
    point[axis] = kUnit;
    writer.write_site("s" + std::to_string(axis + 1), sampler.around(point));
  }
  for (std::size_t client = 1; client <= request.points; ++client) {
    writer.write_client("c" + std::to_string(client),
                        sampler.around(sampler.sum_of_axes(request.ones)));
  }
}

void write_clustered(PointWriter& writer, Sampler& sampler, const RandomPoints& request) {
  std::vector<Point> centres(request.clusters);
  for (Point& centre : centres) centre = sampler.in_cube();
  for (std::size_t point = 0; point < request.points; ++point) {
    writer.write_point(sampler.around(centres[sampler.below(centres.size())]));
  }
}

}  // namespace

void write_random_points(std::ostream& out, const RandomPoints& request) {
  check_request(request);
  const Distribution distribution = request.distribution;
  PointWriter writer(out, request.dimension, distribution == Distribution::simplex,
                     request.opening_cost);
  Sampler sampler(request);
  if (distribution == Distribution::simplex) return write_simplex(writer, sampler, request);
  if (distribution == Distribution::clustered) return write_clustered(writer, sampler, request);
  for (std::size_t point = 0; point < request.points; ++point) {
    writer.write_point(distribution == Distribution::sphere ? sampler.on_sphere()
                                                            : sampler.in_cube());
  }
}

}  // namespace eufl::generate
