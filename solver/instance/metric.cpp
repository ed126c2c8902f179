#include "solver/instance/metric.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "interval/interval.hpp"
#include "support/input_error.hpp"

namespace eufl {
namespace {

constexpr std::array<std::pair<Metric, std::string_view>, 11> kMetricNames{
    {{Metric::matrix, "matrix"},
     {Metric::euclidean, "euclidean"},
     {Metric::tsplib_euclidean, "tsplib"},
     {Metric::tsplib_ceiling, "tsplib-ceil"},
     {Metric::tsplib_att, "tsplib-att"},
     {Metric::tsplib_geo, "tsplib-geo"},
     {Metric::great_circle, "great-circle"},
     {Metric::tsplib_geo_nodes, "tsplib-geo-nodes"},
     {Metric::manhattan, "manhattan"},
     {Metric::squared, "squared"},
     {Metric::cosine, "cosine"}}};

Integer ceiling_of_root(const Rational& square) {
  const Integer root = floor_sqrt(floor(square));
  return Rational(root * root) == square ? root : root + 1;
}

Integer nearest_to_root(const Rational& square) {
  return (floor_sqrt(floor(4 * square)) + 1) / 2;
}

// floor(radius * angle + offset), for the angle between two (latitude, longitude) pairs, by the
// haversine formula. The coordinates are in degrees.
Integer floor_of_arc(std::span<const Rational> a, std::span<const Rational> b, Metric metric,
                     const Rational& radius, const Rational& offset) {
  constexpr Precision kHighestPrecision = 1 << 15;
  for (Precision precision = 63; precision <= kHighestPrecision; precision *= 2) {
    const Interval scale = radians_per_degree(metric, precision);
    const auto radians = [&](const Rational& angle) { return Interval(angle, precision) * scale; };
    const Interval haversine =
        square(sin(radians((a[0] - b[0]) / 2))) +
        cos(radians(a[0])) * cos(radians(b[0])) * square(sin(radians((a[1] - b[1]) / 2)));
    const Interval sine = sqrt(intersect(haversine, Interval(0, 1, precision)).value());
    const Interval whole =
        floor(Interval(2 * radius, precision) * asin(sine) + Interval(offset, precision));
    if (whole.is_point()) return whole.lower_rational().value().numerator();
  }
  throw InputError("a distance on the sphere lies too close to a rounding boundary to be decided");
}

Rational great_circle_distance(std::span<const Rational> a, std::span<const Rational> b) {
  return {floor_of_arc(a, b, Metric::great_circle, kEarthRadiusMillimetres, Rational(1, 2)),
          1'000'000};
}

// TSPLIB writes degrees before the point and minutes after it, and takes pi to be 3.141592.
Integer tsplib_geo_distance(std::span<const Rational> a, std::span<const Rational> b) {
  return floor_of_arc(std::array{geo_degrees(a[0]), geo_degrees(a[1])},
                      std::array{geo_degrees(b[0]), geo_degrees(b[1])}, Metric::tsplib_geo,
                      Rational(kGeoRadiusMetres, 1000), 1);
}

Rational manhattan_distance(std::span<const Rational> a, std::span<const Rational> b) {
  Rational sum;
  for (std::size_t axis = 0; axis < a.size(); ++axis) sum += abs(a[axis] - b[axis]);
  return sum;
}

Rational inner_product(std::span<const Rational> a, std::span<const Rational> b) {
  Rational sum;
  for (std::size_t axis = 0; axis < a.size(); ++axis) sum += a[axis] * b[axis];
  return sum;
}

SqrtSum cosine_distance(std::span<const Rational> a, std::span<const Rational> b) {
  const Rational squares = inner_product(a, a) * inner_product(b, b);
  return 1 - SqrtSum::sqrt(squares) * (inner_product(a, b) / squares);
}

}  // namespace

std::string_view metric_name(Metric metric) {
  for (const auto& [known, name] : kMetricNames) {
    if (known == metric) return name;
  }
  throw std::logic_error("unknown metric");
}

std::optional<Metric> metric_named(std::string_view name) {
  for (const auto& [metric, known] : kMetricNames) {
    if (known == name) return metric;
  }
  return std::nullopt;
}

Interval radians_per_degree(Metric metric, Precision precision) {
  if (is_tsplib_geo(metric)) return {Rational(3141592, 180000000), precision};
  return Interval::pi(precision) / Interval(180, precision);
}

Rational geo_degrees(const Rational& written) {
  const Rational whole = written.numerator() / written.denominator();
  return whole + (written - whole) * Rational(5, 3);
}

SqrtSum point_distance(Metric metric, std::span<const Rational> a, std::span<const Rational> b) {
  switch (metric) {
    case Metric::euclidean:
      return SqrtSum::sqrt(squared_distance(a, b));
    case Metric::tsplib_euclidean:
      return Rational(nearest_to_root(squared_distance(a, b)));
    case Metric::tsplib_ceiling:
      return Rational(ceiling_of_root(squared_distance(a, b)));
    case Metric::tsplib_att:
      return Rational(ceiling_of_root(squared_distance(a, b) / 10));
    case Metric::tsplib_geo:
    case Metric::tsplib_geo_nodes:
      if (std::equal(a.begin(), a.end(), b.begin())) return metric == Metric::tsplib_geo ? 0 : 1;
      return Rational(tsplib_geo_distance(a, b));
    case Metric::manhattan:
      return manhattan_distance(a, b);
    case Metric::squared:
      return squared_distance(a, b);
    case Metric::cosine:
      return cosine_distance(a, b);
    case Metric::great_circle:
      return great_circle_distance(a, b);
    case Metric::matrix:
      break;
  }
  throw std::logic_error("a matrix has no points");
}

}  // namespace eufl
