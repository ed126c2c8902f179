#include "solver/search/problem/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

namespace eufl::search {
namespace {

constexpr std::size_t kRememberedCosts = 200'000;
constexpr int kCostBits = 50;          // a known solution costs less than 2^50 scaled units
constexpr int kLargestExponent = 900;  // keeps the error of an underflow below one scaled unit

Rational common_divisor(const Rational& a, const Rational& b) {
  return {gcd(a.numerator(), b.numerator()), lcm(a.denominator(), b.denominator())};
}

// Zero if all are zero, and nothing if it is too fine to be of use.
std::optional<Rational> common_divisor(const NumberArray& numbers) {
  if (const auto integers = numbers.as_scaled_integers()) {
    std::int64_t divisor = 0;
    for (const std::int64_t value : integers->values) {
      divisor = std::gcd(divisor, value);
      if (divisor == 1) break;
    }
    return divisor * power_of_ten(-integers->places);
  }
  Rational divisor = 0;
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    if (numbers.sign(index) == 0) continue;
    const Rational value = numbers.exact(index);
    if (!divisor.is_zero() && (value / divisor).is_integer()) continue;
    divisor = common_divisor(divisor, value);
    if (value > divisor * power_of_two(kCostBits)) return std::nullopt;
  }
  return divisor;
}

}  // namespace

Rational find_granularity(const Instance& instance) {
  const InstanceData& data = instance.data();
  const auto distances =
      instance.has_points() ? instance.distance_step() : common_divisor(data.matrix);
  const auto weights = common_divisor(data.weights);
  const auto openings = common_divisor(data.opening_costs);
  if (!weights || !openings) return 0;
  if (weights->is_zero()) return *openings;
  if (!distances || (instance.has_points() && distances->is_zero())) return 0;
  return common_divisor(*distances * *weights, *openings);
}

Scaling::Scaling(const CostBounds& bounds, const Rational& granularity, double known_cost)
    : bounds_(&bounds) {
  int magnitude = 0;
  std::frexp(known_cost, &magnitude);
  const int exponent = std::min(kCostBits - magnitude, kLargestExponent);
  scale_ = bounds.scale() * power_of_two(exponent);
  factor_ = std::ldexp(1.0, exponent);
  exact_ = granularity * bounds.scale() == 1 && exponent >= 0 && exponent <= kCostBits;
  if (exact_) granule_ = Scaled{1} << exponent;
  Rational previous = -1;
  for (std::size_t site = 0; site < instance().site_count(); ++site) {
    Rational cost = instance().opening_cost(site);
    openings_.push_back(cost == previous ? openings_.back() : from_exact(cost));
    previous = std::move(cost);
  }
}

Scaled Scaling::from_exact(const Rational& cost) const {
  return std::min(floor(cost * scale_).to_int64().value_or(kCeiling), kCeiling);
}

SqrtSum Scaling::exact_cost(std::size_t client, Service service) const {
  if (service.is_horizon()) return unscaled(service.cost);
  if (!instance().has_points()) return instance().cost(service.site, client);
  const std::size_t key = client * instance().site_count() + service.site;
  std::unique_lock lock(remembered_mutex_);
  const auto found = remembered_costs_.find(key);
  if (found != remembered_costs_.end()) return found->second;
  lock.unlock();
  SqrtSum cost = bounds_->exact_cost(service.site, client);
  lock.lock();
  if (remembered_costs_.size() >= kRememberedCosts) remembered_costs_.clear();
  remembered_costs_.emplace(key, cost);
  return cost;
}

}  // namespace eufl::search
