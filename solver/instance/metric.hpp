// The ways of measuring distance, each defined exactly. Rounded metrics round the true real
// number, never a floating-point estimate of it.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "interval/rational.hpp"
#include "interval/sqrt_sum.hpp"

namespace eufl {

enum class Metric {
  matrix,            // distances are listed, not computed
  euclidean,         // d, the true Euclidean distance
  tsplib_euclidean,  // EUC_2D and EUC_3D: floor(d + 1/2)
  tsplib_ceiling,    // CEIL_2D: ceil(d)
  tsplib_att,        // ATT: ceil(d / sqrt(10))
  tsplib_geo,        // GEO: (latitude, longitude) as DDD.MM; 0 between equal coordinates
  great_circle,      // (latitude, longitude) in degrees; kilometres, to the nearest millimetre
  tsplib_geo_nodes,  // GEO as TSPLIB defines it: different nodes at equal coordinates are 1 apart
  manhattan,         // the sum of the coordinates' absolute differences
  squared,           // d^2
  cosine,            // 1 - <a, b> / (|a| |b|)
};

inline bool is_tsplib_geo(Metric metric) {
  return metric == Metric::tsplib_geo || metric == Metric::tsplib_geo_nodes;
}
inline bool has_irrational_distances(Metric metric) {
  return metric == Metric::euclidean || metric == Metric::cosine;
}
// Whether points are (latitude, longitude).
inline bool lies_on_globe(Metric metric) {
  return metric == Metric::great_circle || is_tsplib_geo(metric);
}

// "matrix", "euclidean", "tsplib", "tsplib-ceil", "tsplib-att", "tsplib-geo", "great-circle",
// "tsplib-geo-nodes", "manhattan", "squared", "cosine".
std::string_view metric_name(Metric metric);
std::optional<Metric> metric_named(std::string_view name);

inline constexpr long kEarthRadiusMillimetres = 6'371'008'800;
inline constexpr long kGeoRadiusMetres = 6'378'388;

// The radians in one degree, for a spherical metric. TSPLIB takes pi to be 3.141592.
Interval radians_per_degree(Metric metric, Precision precision);

// TSPLIB's GEO writes 38 degrees 24 minutes as 38.24; this gives 38.4.
Rational geo_degrees(const Rational& written);

// From CGAL's exact d-dimensional kernel.
Rational squared_distance(std::span<const Rational> a, std::span<const Rational> b);

// Between two different nodes. Rational for every metric but the Euclidean and the cosine. Those on
// the globe cost about 20 microseconds.
SqrtSum point_distance(Metric metric, std::span<const Rational> a, std::span<const Rational> b);

}  // namespace eufl
