#include "solver/instance/cost_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "interval/interval.hpp"

namespace eufl {
namespace {

// In low dimension, neighbours are much closer to each other than to the origin, and the
// differences of rounded coordinates would lose most of their digits.
constexpr std::size_t kLargestDimensionWithResiduals = 4;

// An image is within kImageError * |image| + kImageUnderflow of the true one.
constexpr double kImageError = 0x1.01p-51;
constexpr double kImageUnderflow = 0x1p-900;

bool is_spherical(Metric metric) {
  return metric == Metric::great_circle || metric == Metric::tsplib_geo;
}

std::vector<const NumberArray*> coordinate_arrays(const Instance& instance) {
  if (instance.clients_are_sites()) return {&instance.site_coordinates()};
  return {&instance.site_coordinates(), &instance.client_coordinates()};
}

// 1 if squares of coordinates fit a double with room to spare; else the largest coordinate.
Rational unit_of_images(const Instance& instance, const std::vector<double>& approximations) {
  double largest = 0;
  for (const double value : approximations) largest = std::max(largest, std::abs(value));
  if (largest > 0x1p-200 && largest < 0x1p200) return 1;
  Rational unit = 0;
  for (const NumberArray* array : coordinate_arrays(instance)) {
    for (std::size_t k = 0; k < array->size(); ++k) unit = std::max(unit, abs(array->exact(k)));
  }
  return unit.is_zero() ? Rational(1) : unit;
}

Interval latitude_or_longitude_in_radians(Metric metric, const Rational& written,
                                          const Interval& degree) {
  const Rational degrees = metric == Metric::tsplib_geo ? geo_degrees(written) : written;
  return Interval(degrees, degree.precision()) * degree;
}

Magnitude rounded_down(Magnitude value) {
  return {std::floor(value.lower), std::floor(value.upper)};
}

Magnitude rounded_up(Magnitude value) {
  return {std::ceil(value.lower), std::ceil(value.upper)};
}

}  // namespace

Rational distance_step(Metric metric) {
  if (metric == Metric::matrix || metric == Metric::euclidean) return 0;
  return metric == Metric::great_circle ? Rational(1, 1'000'000) : Rational(1);
}

CostBounds::CostBounds(const Instance& instance, const Rational& scale)
    : instance_(&instance),
      scale_(scale),
      first_client_(instance.clients_are_sites() ? 0 : instance.site_count()) {
  const Metric metric = instance.metric();
  Rational step = metric == Metric::matrix ? Rational(1) : distance_step(metric);
  if (is_spherical(metric)) {
    embed_on_sphere();
  } else if (instance.has_points()) {
    const Rational unit = embed_in_space();
    unit_ = Magnitude::of(unit);
    if (metric == Metric::euclidean) step = unit;
  }
  step *= scale;
  factors_.assign(instance.client_count(), Magnitude::of(step));
  for (std::size_t client = 0; !instance.has_unit_weights() && client < factors_.size(); ++client) {
    factors_[client] = Magnitude::of(step * instance.weight(client));
  }
}

Rational CostBounds::embed_in_space() {
  dimension_ = instance_->dimension();
  for (const NumberArray* array : coordinate_arrays(*instance_)) {
    const std::vector<double> values = array->approximations();
    images_.insert(images_.end(), values.begin(), values.end());
  }
  Rational unit = unit_of_images(*instance_, images_);
  const bool rescaled = unit != 1;
  if (dimension_ <= kLargestDimensionWithResiduals) residuals_.resize(images_.size());
  std::size_t next = 0;
  for (const NumberArray* array : coordinate_arrays(*instance_)) {
    for (std::size_t k = 0; (rescaled || !residuals_.empty()) && k < array->size(); ++k, ++next) {
      const Rational exact = rescaled ? array->exact(k) / unit : array->exact(k);
      if (rescaled) images_[next] = exact.to_double();
      if (residuals_.empty()) continue;
      residuals_[next] = (exact - Rational::from_double(images_[next])).to_double();
    }
  }
  for (std::size_t client = 0; client < instance_->client_count(); ++client) {
    const std::span<const double> point = client_image(client);
    const double norm = length_of(dimension_, [&](std::size_t axis) { return point[axis]; }).upper;
    image_error_.push_back(next_up(next_up(2 * kImageError * norm) + 2 * kImageUnderflow));
  }
  return unit;
}

void CostBounds::embed_on_sphere() {
  constexpr Precision kBits = 63;
  const Metric metric = instance_->metric();
  const Interval degree = radians_per_degree(metric, kBits);
  dimension_ = 3;
  double widest = 0;
  for (const NumberArray* array : coordinate_arrays(*instance_)) {
    for (std::size_t k = 0; k < array->size(); k += 2) {
      const Interval north = latitude_or_longitude_in_radians(metric, array->exact(k), degree);
      const Interval east = latitude_or_longitude_in_radians(metric, array->exact(k + 1), degree);
      const Interval radius = cos(north);
      for (const Interval& axis : {radius * cos(east), radius * sin(east), sin(north)}) {
        images_.push_back(axis.lower_double());
        widest = std::max(widest, next_up(axis.upper_double() - axis.lower_double()));
      }
    }
  }
  image_error_.assign(instance_->client_count(), 4 * widest);  // two points, and 2 > sqrt(3)
}

// Encloses the distance between the true images. A site's norm is at most the client's plus their
// distance, so the errors of both images come to image_error_ plus kImageError times that distance.
Magnitude CostBounds::chord(std::size_t site, std::size_t client) const {
  const std::span<const double> a = site_image(site);
  const std::span<const double> b = client_image(client);
  Magnitude length;
  double error = image_error_[client];
  if (residuals_.empty()) {
    length = distance_between(a, b);
  } else {
    const double* rest_a = &residuals_[site * dimension_];
    const double* rest_b = &residuals_[(first_client_ + client) * dimension_];
    length = length_of(dimension_, [=](std::size_t axis) {
      return (a[axis] - b[axis]) + (rest_a[axis] - rest_b[axis]);
    });
    // What is left is a few roundings of numbers no larger than the old error.
    error = error * 0x1p-49 + 4 * kImageUnderflow;
  }
  error = next_up(error + 2 * kImageError * length.upper);
  return Magnitude::outward(length.lower - error, length.upper + error);
}

// The distance for a given chord, in steps of distance_step, or in units if it is not rounded.
Magnitude CostBounds::steps_for(Magnitude chord) const {
  const Magnitude half = Magnitude::exactly(0.5);
  switch (instance_->metric()) {
    case Metric::tsplib_euclidean:
      return rounded_down(chord * unit_ + half);
    case Metric::tsplib_ceiling:
      return rounded_up(chord * unit_);
    case Metric::tsplib_att:
      return rounded_up(chord * unit_ / sqrt(Magnitude::exactly(10)));
    case Metric::great_circle:
      return rounded_down(asin(chord * half) * Magnitude::exactly(2.0 * kEarthRadiusMillimetres) +
                          half);
    case Metric::tsplib_geo: {
      const Magnitude diameter =
          Magnitude::exactly(2 * kGeoRadiusMetres) / Magnitude::exactly(1000);
      const Magnitude steps = rounded_down(asin(chord * half) * diameter + Magnitude::exactly(1));
      return {chord.lower > 0 ? steps.lower : 0, steps.upper};
    }
    case Metric::euclidean:
    case Metric::matrix:
      break;
  }
  return chord;
}

Magnitude CostBounds::estimate(std::size_t site, std::size_t client) const {
  if (instance_->has_points()) {
    if (first_client_ == 0 && site == client) return {};
    return steps_for(chord(site, client)) * factors_[client];
  }
  const NumberArray& matrix = instance_->data().matrix;
  const std::size_t entry = client * instance_->site_count() + site;
  if (matrix.sign(entry) == 0) return {};
  const double value = matrix.approximate(entry);
  if (!std::isnormal(value)) return {0, std::numeric_limits<double>::infinity()};
  return Magnitude::outward(value * (1 - 0x1p-50), value * (1 + 0x1p-50)) * factors_[client];
}

Magnitude CostBounds::of(std::size_t site, std::size_t client) const {
  if (!instance_->allows(site, client)) {
    return Magnitude::exactly(std::numeric_limits<double>::infinity());
  }
  const Magnitude quick = estimate(site, client);
  if (quick.upper - quick.lower <= quick.lower * 0x1p-40) return quick;
  const Interval precise = (instance_->cost(site, client) * scale_).enclose(63);
  return {std::max(0.0, precise.lower_double()), precise.upper_double()};
}

SqrtSum CostBounds::exact_cost(std::size_t site, std::size_t client) const {
  const Metric metric = instance_->metric();
  if (metric != Metric::matrix && metric != Metric::euclidean) {
    const Magnitude steps = steps_for(chord(site, client));
    if (steps.lower == steps.upper) {
      return Rational::from_double(steps.lower) * distance_step(metric) * instance_->weight(client);
    }
  }
  return instance_->cost(site, client);
}

double CostBounds::lower_beyond(std::size_t client, double separation) const {
  const double shortened = next_down(separation * (1 - 0x1p-50));
  const double chord = std::max(0.0, next_down(shortened - image_error_[client]));
  return (steps_for(Magnitude::exactly(chord)) * factors_[client]).lower;
}

}  // namespace eufl
