#include "cli/solve/answer/projection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <span>

namespace eufl::cli {
namespace {

using Direction = std::vector<double>;

double inner(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add_multiple(Direction& target, double factor, std::span<const double> other) {
  for (std::size_t axis = 0; axis < target.size(); ++axis) target[axis] += factor * other[axis];
}

// Some of the clients, moved so that their mean is the origin.
std::vector<Direction> centred_sample(const CostBounds& bounds) {
  constexpr std::size_t kNumbersSampled = 400'000;
  const std::size_t clients = bounds.instance().client_count();
  const std::size_t count = std::min(clients, 3 + kNumbersSampled / bounds.dimension());
  std::vector<Direction> sample;
  Direction mean(bounds.dimension());
  for (std::size_t index = 0; index < count; ++index) {
    const std::span<const double> image = bounds.client_image(index * clients / count);
    sample.emplace_back(image.begin(), image.end());
    add_multiple(mean, 1 / static_cast<double>(count), image);
  }
  double largest = 0;
  for (Direction& point : sample) {
    add_multiple(point, -1, mean);
    for (const double value : point) largest = std::max(largest, std::abs(value));
  }
  for (Direction& point : sample) {
    for (double& value : point) value = largest > 0 ? value / largest : 0;
  }
  return sample;
}

// Power iteration for the direction of greatest spread, which is then removed from the sample.
Direction take_principal_direction(std::vector<Direction>& sample) {
  constexpr int kRounds = 40;
  Direction direction(sample.front().size());
  for (std::size_t axis = 0; axis < direction.size(); ++axis) {
    direction[axis] = std::sin(static_cast<double>(axis * axis + 1));  // aligned with no pattern
  }
  for (int round = 0; round < kRounds; ++round) {
    Direction next(direction.size());
    for (const Direction& point : sample) add_multiple(next, inner(point, direction), point);
    const double length = std::sqrt(inner(next, next));
    if (length < 1e-20) return Direction(direction.size());
    for (double& value : next) value /= length;
    direction = std::move(next);
  }
  for (Direction& point : sample) add_multiple(point, -inner(point, direction), direction);
  return direction;
}

double total_spread(const std::vector<Direction>& sample) {
  double spread = 0;
  for (const Direction& point : sample) spread += inner(point, point);
  return spread;
}

Projection project_space(const Instance& instance, const CostBounds& bounds) {
  Projection projection;
  Direction across(bounds.dimension());
  Direction up(bounds.dimension());
  if (bounds.dimension() <= 2) {
    across[0] = 1;
    if (bounds.dimension() == 2) up[1] = 1;
  } else {
    std::vector<Direction> sample = centred_sample(bounds);
    const double spread = total_spread(sample);
    across = take_principal_direction(sample);
    up = take_principal_direction(sample);
    projection.caption = fmt::format(
        "A projection of {} dimensions onto the first two principal components, which hold {:.0f}% "
        "of the variance.",
        bounds.dimension(), spread > 0 ? 100 * (1 - total_spread(sample) / spread) : 100);
  }
  if (instance.metric() == Metric::cosine) {
    projection.caption.insert(0, "Each vector is drawn at length 1. ");
  }
  const auto place = [&](std::span<const double> image) {
    return MapPoint{inner(image, across), inner(image, up)};
  };
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    projection.sites.push_back(place(bounds.site_image(site)));
  }
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    projection.clients.push_back(place(bounds.client_image(client)));
  }
  return projection;
}

// The map is cut at the widest gap between longitudes, so that Fiji stays in one piece.
double western_edge(const Projection& projection) {
  std::vector<double> longitudes;
  for (const auto* points : {&projection.sites, &projection.clients}) {
    for (const MapPoint& point : *points) longitudes.push_back(point.x);
  }
  std::sort(longitudes.begin(), longitudes.end());
  double edge = longitudes.front();
  double widest = longitudes.front() + 360 - longitudes.back();
  for (std::size_t index = 1; index < longitudes.size(); ++index) {
    if (longitudes[index] - longitudes[index - 1] <= widest) continue;
    widest = longitudes[index] - longitudes[index - 1];
    edge = longitudes[index];
  }
  return edge;
}

Projection project_globe(const Instance& instance) {
  Projection projection{.caption = "An equirectangular projection."};
  double south = 90;
  double north = -90;
  const auto place = [&](const std::vector<Rational>& point) {
    const std::vector<Rational> degrees = longitude_and_latitude(instance.metric(), point);
    const double latitude = std::clamp(degrees[1].to_double(), -90.0, 90.0);
    south = std::min(south, latitude);
    north = std::max(north, latitude);
    return MapPoint{degrees[0].to_double(), latitude};
  };
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    projection.sites.push_back(place(instance.site_point(site)));
  }
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    projection.clients.push_back(instance.clients_are_sites()
                                     ? projection.sites[client]
                                     : place(instance.client_point(client)));
  }
  const double edge = western_edge(projection);
  projection.longitude_scale = std::max(0.1, std::cos((south + north) * std::numbers::pi / 360));
  for (auto* points : {&projection.sites, &projection.clients}) {
    for (MapPoint& point : *points) {
      point.x = (point.x < edge ? point.x + 360 : point.x) * projection.longitude_scale;
    }
  }
  return projection;
}

// A matrix has no places: each open site gets a square of a grid, with its clients around it.
Projection project_matrix(const Answer& answer, const std::vector<double>& costs) {
  Projection projection{
      .caption = "A diagram, since a cost matrix has no places: a longer spoke is a higher cost.",
      .sites = std::vector<MapPoint>(answer.instance.site_count()),
      .places_closed_sites = false};
  const auto columns =
      static_cast<std::size_t>(std::ceil(std::sqrt(1.6 * static_cast<double>(answer.open.size()))));
  for (std::size_t index = 0; index < answer.open.size(); ++index) {
    const std::size_t row = index / columns;
    projection.sites[answer.open[index]] = {static_cast<double>(index % columns),
                                            -static_cast<double>(row)};
  }
  const std::vector<std::size_t> served = answer.clients_served();
  std::vector<double> placed(served.size());
  const double highest = *std::max_element(costs.begin(), costs.end());
  for (std::size_t client = 0; client < costs.size(); ++client) {
    const std::size_t site = answer.assignment[client];
    const double angle =
        2 * std::numbers::pi * (placed[site]++ + 0.4) / static_cast<double>(served[site]);
    const double radius = 0.1 + (highest > 0 ? 0.35 * costs[client] / highest : 0);
    projection.clients.push_back({projection.sites[site].x + radius * std::cos(angle),
                                  projection.sites[site].y + radius * std::sin(angle)});
  }
  return projection;
}

}  // namespace

Projection project(const Answer& answer, const CostBounds& bounds,
                   const std::vector<double>& costs) {
  if (!answer.instance.has_points()) return project_matrix(answer, costs);
  if (lies_on_globe(answer.instance.metric())) return project_globe(answer.instance);
  return project_space(answer.instance, bounds);
}

std::vector<Rational> longitude_and_latitude(Metric metric, const std::vector<Rational>& point) {
  std::vector<Rational> degrees{point[1], point[0]};
  if (is_tsplib_geo(metric)) {
    for (Rational& angle : degrees) angle = geo_degrees(angle);
  }
  if (abs(degrees[0]) > 180) degrees[0] -= 360 * Rational(floor((degrees[0] + 180) / 360));
  return degrees;
}

}  // namespace eufl::cli
