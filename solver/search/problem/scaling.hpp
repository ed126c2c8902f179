// Turns costs into the integers on which the search concludes. A scaled cost never exceeds the true
// cost times the scale, and `upper` bounds what the rounding lost. When all costs are multiples of
// a granularity that is not too fine, nothing is lost at all.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "solver/instance/cost_bounds.hpp"

namespace eufl::search {

using Scaled = std::int64_t;
using Wide = __int128_t;

// Larger costs are cut down to this. It is four times the cost of a known solution, or more.
inline constexpr Scaled kCeiling = Scaled{1} << 52;

// Sums are kept within twice the ceiling; beyond it nothing depends on their value.
inline Scaled saturate(Wide sum) {
  return static_cast<Scaled>(sum > 2 * kCeiling ? 2 * kCeiling : sum);
}

// A way to serve one client: a site of the instance, or a horizon. A horizon stands for all the
// sites that a list leaves out; it needs no opening, and its cost is exact.
struct Service {
  static constexpr std::uint32_t kHorizon = std::numeric_limits<std::uint32_t>::max();

  Scaled cost = kCeiling;
  std::uint32_t site = kHorizon;

  bool is_horizon() const { return site == kHorizon; }
  bool operator==(const Service&) const = default;
};

// A number of which every cost is a whole multiple, or 0 if no useful one exists.
Rational find_granularity(const Instance& instance);

class Scaling {
 public:
  // `known_cost` is about the cost of some solution, in the units of `bounds`, which must outlive
  // this object. The granularity is used if it is one such unit.
  Scaling(const CostBounds& bounds, const Rational& granularity, double known_cost);

  const CostBounds& bounds() const { return *bounds_; }
  const Instance& instance() const { return bounds_->instance(); }
  const Rational& scale() const { return scale_; }
  double factor() const { return factor_; }  // scaled units in one unit of the bounds
  bool is_exact() const { return exact_; }
  Scaled granule() const { return granule_; }  // 1 unless exact

  const std::vector<Scaled>& openings() const { return openings_; }
  Scaled opening(std::size_t site) const { return openings_[site]; }
  Scaled pair(std::size_t site, std::size_t client, Magnitude cost) const {
    const Scaled scaled = at_least(cost.lower);
    const bool settled = !exact_ || scaled == kCeiling || cost.upper < cost.lower + 0.5;
    return settled ? scaled : from_exact(bounds_->exact_cost(site, client).rational_part());
  }
  // A scaled lower bound on any cost that is at least `lower`.
  Scaled at_least(double lower) const {
    const double value = (exact_ ? std::ceil(lower) : lower) * factor_;
    return value < static_cast<double>(kCeiling) ? static_cast<Scaled>(value) : kCeiling;
  }

  // The most that so many scaled costs with this sum can truly add up to, if none was cut down.
  Scaled upper(Scaled sum, std::size_t terms = 1) const {
    return exact_ ? sum : sum + (sum >> 39) + 2 * static_cast<Scaled>(terms);
  }
  Scaled round_up(Scaled bound) const { return (bound + granule_ - 1) & -granule_; }
  // The least bound that rounds up to `threshold`, itself a multiple of the granule.
  Scaled target(Scaled threshold) const { return threshold - granule_ + 1; }

  Rational unscaled(Scaled value) const { return Rational(value) / scale_; }
  SqrtSum exact_cost(std::size_t client, Service service) const;
  // Strictly, by true cost.
  bool is_cheaper(std::size_t client, Service a, Service b) const {
    if (a.cost >= upper(b.cost)) return false;
    return upper(a.cost) < b.cost || exact_cost(client, a) < exact_cost(client, b);
  }

 private:
  Scaled from_exact(const Rational& cost) const;

  const CostBounds* bounds_;
  Rational scale_;
  double factor_ = 1;
  bool exact_ = false;
  Scaled granule_ = 1;
  std::vector<Scaled> openings_;

  // Tied pairs are compared at node after node, and an exact distance is slow in high dimension.
  mutable std::mutex remembered_mutex_;
  mutable std::unordered_map<std::size_t, SqrtSum> remembered_costs_;
};

}  // namespace eufl::search
