#include "solver/instance/cost_bounds.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "interval/interval.hpp"
#include "solver/instance/images.hpp"

namespace eufl {
namespace {

// In low dimension, neighbours are much closer to each other than to the origin, and the
// differences of rounded coordinates would lose most of their digits.
constexpr std::size_t kLargestDimensionWithResiduals = 4;

// An image is within kImageError * |image| + kImageUnderflow of the true one.
constexpr double kImageError = 0x1.01p-51;
constexpr double kImageUnderflow = 0x1p-900;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

bool is_moderate(double value) {
  return value > 0x1p-200 && value < 0x1p200;
}

std::vector<const NumberArray*> coordinate_arrays(const Instance& instance) {
  if (instance.clients_are_sites()) return {&instance.site_coordinates()};
  return {&instance.site_coordinates(), &instance.client_coordinates()};
}

// 1 if squares of coordinates fit a double with room to spare; else the largest coordinate.
Rational unit_of_images(const Instance& instance, const std::vector<double>& approximations) {
  double largest = 0;
  for (const double value : approximations) largest = std::max(largest, std::abs(value));
  if (is_moderate(largest)) return 1;
  Rational unit = 0;
  for (const NumberArray* array : coordinate_arrays(instance)) {
    for (std::size_t k = 0; k < array->size(); ++k) unit = std::max(unit, abs(array->exact(k)));
  }
  return unit.is_zero() ? Rational(1) : unit;
}

Magnitude rounded_down(Magnitude value) {
  return {std::floor(value.lower), std::floor(value.upper)};
}

Magnitude rounded_up(Magnitude value) {
  return {std::ceil(value.lower), std::ceil(value.upper)};
}

// Weights have few different exponents, so that few products need rationals.
std::vector<Magnitude> products(const NumberArray& weights, const Rational& factor) {
  std::map<std::pair<std::int32_t, std::int32_t>, Magnitude> by_exponents;
  const auto product = [&](std::size_t index) {
    const std::optional<Factored> weight = weights.factored(index);
    if (weight && weight->magnitude >> 53U == 0) {
      const auto [entry, is_new] = by_exponents.try_emplace({weight->twos, weight->fives});
      if (is_new) {
        entry->second =
            Magnitude::of(factor * power_of_two(weight->twos) * pow(Rational(5), weight->fives));
      }
      const auto digits = static_cast<double>(weight->magnitude);
      if (is_moderate(entry->second.lower)) return entry->second * Magnitude::exactly(digits);
    }
    return Magnitude::of(factor * weights.exact(index));
  };
  std::vector<Magnitude> all;
  all.reserve(weights.size());
  for (std::size_t index = 0; index < weights.size(); ++index) all.push_back(product(index));
  return all;
}

// The distance, if it and the coordinates are small whole numbers. On a grid that is common, and
// no enclosure of such a distance can be rounded up.
std::optional<double> whole_length(const Instance& instance, std::size_t site, std::size_t client) {
  const std::size_t dimension = instance.dimension();
  const auto small_whole = [](const NumberArray& coordinates, std::size_t index) {
    return coordinates.is_whole(index) && std::abs(coordinates.approximate(index)) < 0x1p50;
  };
  double square = 0;  // exact while it is below 2^53
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    const std::size_t a = site * dimension + axis;
    const std::size_t b = client * dimension + axis;
    if (!small_whole(instance.site_coordinates(), a) ||
        !small_whole(instance.client_coordinates(), b))
      return std::nullopt;
    const double difference =
        instance.site_coordinates().approximate(a) - instance.client_coordinates().approximate(b);
    square += difference * difference;
  }
  const double length = std::floor(std::sqrt(square));
  return square < 0x1p52 && length * length == square ? std::optional(length) : std::nullopt;
}

// For a number that is known to be whole.
Magnitude rounded_inward(Magnitude value) {
  return {std::ceil(value.lower), std::floor(value.upper)};
}

}  // namespace

CostBounds::CostBounds(const Instance& instance, const Rational& scale)
    : instance_(&instance),
      scale_(scale),
      first_client_(instance.clients_are_sites() ? 0 : instance.site_count()) {
  const Metric metric = instance.metric();
  Rational step = instance.distance_step();
  if (lies_on_globe(metric)) {
    embed_globe();
  } else if (metric == Metric::cosine) {
    embed_directions();
    step = Rational(1, 2);
  } else if (instance.has_points()) {
    Rational unit = embed_in_space();
    if (metric == Metric::squared) unit = unit * unit;
    if (step.is_zero()) step = unit;
    unit_ = Magnitude::of(unit / step);
  } else {
    step = 1;
  }
  const std::optional<Rational>& farthest = instance.max_distance();
  reach_ = farthest ? Magnitude::of(*farthest / step) : Magnitude::exactly(kInfinity);
  forbidden_separation_ =
      farthest && instance.has_points() ? least_forbidden_separation() : kInfinity;
  step *= scale;
  step_costs_ = instance.has_unit_weights()
                    ? std::vector(instance.client_count(), Magnitude::of(step))
                    : products(instance.data().weights, step);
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
      if (!rescaled) {
        residuals_[next] = array->residual(k);
        continue;
      }
      const Rational exact = array->exact(k) / unit;
      images_[next] = exact.to_double();
      if (!residuals_.empty())
        residuals_[next] = (exact - Rational::from_double(images_[next])).to_double();
    }
  }
  bound_image_errors();
  return unit;
}

void CostBounds::embed_directions() {
  dimension_ = instance_->dimension();
  images_.resize((first_client_ + instance_->client_count()) * dimension_);
  residuals_.resize(images_.size());
  std::size_t next = 0;
  for (const NumberArray* array : coordinate_arrays(*instance_)) {
    for (std::size_t first = 0; first < array->size(); first += dimension_, next += dimension_) {
      find_direction(*array, first, {&images_[next], dimension_}, {&residuals_[next], dimension_});
    }
  }
  const auto roundings = static_cast<double>(dimension_ + 16);
  residual_error_ = roundings * roundings * 0x1p-50;
  bound_image_errors();
}

// Of a vector whose entries `difference` computes with at most two roundings each.
template <class Difference>
Magnitude CostBounds::norm(Difference difference) const {
  if (instance_->metric() != Metric::manhattan) return length_of(dimension_, difference);
  double sum = 0;
  for (std::size_t axis = 0; axis < dimension_; ++axis) sum += std::abs(difference(axis));
  const double slack = static_cast<double>(dimension_ + 2) * 0x1p-52;
  return Magnitude::outward(sum * (1 - slack), sum * (1 + slack));
}

Magnitude CostBounds::separation(std::span<const double> a, std::span<const double> b) const {
  return norm([=](std::size_t axis) { return a[axis] - b[axis]; });
}

void CostBounds::bound_image_errors() {
  image_error_.reserve(instance_->client_count());
  for (std::size_t client = 0; client < instance_->client_count(); ++client) {
    const std::span<const double> point = client_image(client);
    const double length = norm([&](std::size_t axis) { return point[axis]; }).upper;
    image_error_.push_back(next_up(next_up(2 * kImageError * length) + 2 * kImageUnderflow));
  }
}

void CostBounds::embed_globe() {
  dimension_ = 3;
  double error = 0;
  for (const NumberArray* array : coordinate_arrays(*instance_)) {
    for (std::size_t first = 0; first < array->size(); first += 2) {
      const GlobeImage image = globe_image(instance_->metric(), *array, first);
      images_.insert(images_.end(), image.place.begin(), image.place.end());
      error = std::max(error, image.error);
    }
  }
  image_error_.assign(instance_->client_count(), 2 * error);
}

// Encloses the distance between the true images. A site's norm is at most the client's plus their
// distance, so the errors of both images come to image_error_ plus kImageError times that distance.
Magnitude CostBounds::true_separation(std::size_t site, std::size_t client) const {
  const std::span<const double> a = site_image(site);
  const std::span<const double> b = client_image(client);
  Magnitude length;
  double error = image_error_[client];
  if (residuals_.empty()) {
    length = separation(a, b);
  } else {
    const double* rest_a = &residuals_[site * dimension_];
    const double* rest_b = &residuals_[(first_client_ + client) * dimension_];
    length =
        norm([=](std::size_t axis) { return (a[axis] - b[axis]) + (rest_a[axis] - rest_b[axis]); });
    // What is left is a few roundings of numbers no larger than the old error.
    error = error * residual_error_ + 4 * kImageUnderflow;
  }
  error = next_up(error + 2 * kImageError * length.upper);
  return Magnitude::outward(length.lower - error, length.upper + error);
}

Magnitude CostBounds::steps_for(Magnitude true_separation) const {
  const Magnitude chord = true_separation;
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
    case Metric::tsplib_geo:
    case Metric::tsplib_geo_nodes: {
      const Magnitude diameter =
          Magnitude::exactly(2 * kGeoRadiusMetres) / Magnitude::exactly(1000);
      const Magnitude steps = rounded_down(asin(chord * half) * diameter + Magnitude::exactly(1));
      return {chord.lower > 0 ? steps.lower : 0, steps.upper};
    }
    case Metric::manhattan:
    case Metric::squared: {
      const Magnitude size = instance_->metric() == Metric::squared ? chord * chord : chord;
      return instance_->distance_step().is_zero() ? size : rounded_inward(size * unit_);
    }
    case Metric::cosine:
      return chord * chord;
    case Metric::euclidean:
    case Metric::matrix:
      break;
  }
  return chord;
}

FloorCurve CostBounds::floor_curve() const {
  using enum FloorCurve::Shape;
  const Metric metric = instance_->metric();
  if (metric == Metric::great_circle) return {arc, kEarthRadiusMillimetres, 0.5};
  if (is_tsplib_geo(metric)) return {arc, next_down(kGeoRadiusMetres / 1000.0), 0};
  if (metric == Metric::tsplib_att) return {line, (unit_ / sqrt(Magnitude::exactly(10))).lower, 0};
  return {metric == Metric::squared || metric == Metric::cosine ? square : line, unit_.lower,
          metric == Metric::tsplib_euclidean ? 0.5 : 0};
}

// Bisects the doubles, whose bits are in the order of their values.
double CostBounds::least_forbidden_separation() const {
  std::uint64_t low = 0;
  auto high = std::bit_cast<std::uint64_t>(kInfinity);
  while (high - low > 1) {
    const std::uint64_t middle = low + (high - low) / 2;
    const double steps = steps_for(Magnitude::exactly(std::bit_cast<double>(middle))).lower;
    (steps > reach_.upper ? high : low) = middle;
  }
  return std::bit_cast<double>(high);
}

double CostBounds::farthest_separation(std::size_t client) const {
  return (forbidden_separation_ + image_error_[client]) * (1 + 0x1p-48);
}

Magnitude CostBounds::steps_between(std::size_t site, std::size_t client) const {
  if (instance_->has_points()) {
    if (first_client_ == 0 && site == client) return {};
    const Magnitude steps = steps_for(true_separation(site, client));
    if (instance_->metric() != Metric::tsplib_ceiling || steps.lower == steps.upper) return steps;
    const std::optional<double> whole = whole_length(*instance_, site, client);
    return whole ? Magnitude::exactly(*whole) : steps;
  }
  const NumberArray& matrix = instance_->data().matrix;
  const std::size_t entry = client * instance_->site_count() + site;
  if (matrix.sign(entry) == 0) return {};
  const double value = matrix.approximate(entry);
  if (!std::isnormal(value)) return {0, kInfinity};
  return Magnitude::outward(value * (1 - 0x1p-50), value * (1 + 0x1p-50));
}

Magnitude CostBounds::estimate(std::size_t site, std::size_t client) const {
  return steps_between(site, client) * step_costs_[client];
}

bool CostBounds::allows(std::size_t site, std::size_t client) const {
  if (!instance_->has_distance(site, client)) return false;
  if (!instance_->max_distance()) return true;
  const Magnitude steps = steps_between(site, client);
  if (steps.upper <= reach_.lower) return true;
  return steps.lower <= reach_.upper && instance_->allows(site, client);
}

Magnitude CostBounds::of(std::size_t site, std::size_t client) const {
  if (!allows(site, client)) return Magnitude::exactly(kInfinity);
  const Magnitude quick = estimate(site, client);
  if (quick.upper - quick.lower <= quick.lower * 0x1p-40) return quick;
  const SqrtSum exact = instance_->cost(site, client) * scale_;
  // A small cosine distance is a difference of nearly equal numbers.
  for (Precision precision = 63;; precision *= 2) {
    const Interval precise = exact.enclose(precision);
    const Magnitude bounds{std::max(0.0, precise.lower_double()), precise.upper_double()};
    if (bounds.upper <= next_up(next_up(next_up(bounds.lower)))) return bounds;
  }
}

SqrtSum CostBounds::exact_distance(std::size_t site, std::size_t client) const {
  const Rational& step = instance_->distance_step();
  if (!step.is_zero()) {
    const Magnitude steps = steps_between(site, client);
    if (steps.lower == steps.upper) return Rational::from_double(steps.lower) * step;
  }
  return instance_->distance(site, client);
}

SqrtSum CostBounds::exact_cost(std::size_t site, std::size_t client) const {
  SqrtSum cost = exact_distance(site, client);
  if (!instance_->has_unit_weights()) cost *= instance_->weight(client);
  return cost;
}

double CostBounds::lower_beyond(std::size_t client, double separation) const {
  const double shortened = next_down(separation * (1 - 0x1p-50));
  const double chord = std::max(0.0, next_down(shortened - image_error_[client]));
  const double steps = steps_for(Magnitude::exactly(chord)).lower;
  if (steps > reach_.upper) return kInfinity;
  return (Magnitude::exactly(steps) * step_costs_[client]).lower;
}

}  // namespace eufl
