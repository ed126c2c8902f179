#include "solver/geometry/client_scan.hpp"

#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>

namespace eufl::geometry {
namespace {

// Never more than `value`, and far enough from the ends of the range to be multiplied.
float narrowed_down(double value) {
  return value > 0x1p-100 ? static_cast<float>(std::min(value, 0x1p100) * (1 - 0x1p-21)) : 0;
}

float narrowed_up(double value) {
  return value < 0x1p100 ? static_cast<float>(value * (1 + 0x1p-21) + 0x1p-100)
                         : std::numeric_limits<float>::infinity();
}

// What is added to a distance before it is rounded down, or less. Nothing if it is not rounded.
std::optional<double> rounding_offset(Metric metric) {
  if (metric == Metric::tsplib_euclidean || metric == Metric::great_circle) return 0.5;
  if (metric == Metric::tsplib_ceiling || metric == Metric::tsplib_att) return 1;
  return is_tsplib_geo(metric) ? std::optional(1.0) : std::nullopt;
}

}  // namespace

ClientScan::ClientScan(const CostBounds& costs, std::size_t threads, LeafKernel kernel)
    : costs_(&costs), in_order_(costs.instance().client_count()), unit_(costs.scale()) {
  std::iota(in_order_.begin(), in_order_.end(), 0U);
  if (!costs.instance().has_points()) {
    in_order_.resize((in_order_.size() + kLeafLanes - 1) / kLeafLanes * kLeafLanes, kNoPoint);
    return;
  }
  tree_ = std::make_unique<PointTree>(costs, Side::clients, std::exchange(in_order_, {}), threads,
                                      kernel);
  image_errors_.resize(tree_->leaf_count());
  for (std::size_t k = 0; k < clients().size(); ++k) {
    if (clients()[k] == kNoPoint) continue;
    float& error = image_errors_[k / kLeafLanes];
    error = std::max(error, narrowed_up(costs.image_error(clients()[k]) * tree_->magnification()));
  }
  choose_law();
  set_factor(1);
}

// The slope and the end of the reach are read off the CostBounds, which define the metrics.
void ClientScan::choose_law() {
  const Metric metric = costs_->instance().metric();
  const double magnification = tree_->magnification();
  const auto steps_at = [&](double magnified) {
    return costs_->steps_for(Magnitude::exactly(magnified / magnification)).lower;
  };
  const std::optional<double> offset = rounding_offset(metric);
  constexpr double kFar = 0x1p100;
  if (lies_on_globe(metric)) {
    law_ = {CostLaw::Shape::arc, narrowed_down(0.5 / magnification)};
    const double radius = is_tsplib_geo(metric) ? kGeoRadiusMetres / 1000.0
                                                : static_cast<double>(kEarthRadiusMillimetres);
    steps_per_unit_ = radius / magnification * (1 - 0x1p-17);  // for the roundings of the series
  } else if (metric == Metric::squared || metric == Metric::cosine) {
    law_ = {CostLaw::Shape::square};
    steps_per_unit_ = steps_at(kFar) / kFar / kFar;
  } else {
    steps_per_unit_ = steps_at(kFar) / kFar;
  }
  // Rounding may have added up to a step to what was read off.
  if (!costs_->instance().distance_step().is_zero()) {
    const double span = law_.shape == CostLaw::Shape::square ? kFar * kFar : kFar;
    steps_per_unit_ = std::max(0.0, steps_per_unit_ - 1 / span);
  }
  if (offset) {
    law_.slope = narrowed_down(std::min(steps_per_unit_, 0x1p60));
    law_.offset = static_cast<float>(*offset * (1 - 0x1p-10));
    steps_per_unit_ = law_.slope > 0 ? 1 : 0;
  }

  const auto is_beyond = [&](double magnified) {
    return steps_at(magnified) > costs_->reach().upper;
  };
  double farthest = kFar;
  if (!is_beyond(farthest)) return;
  for (double ratio = 0x1p128; ratio > 1 + 0x1p-22; ratio = std::sqrt(ratio)) {
    if (is_beyond(farthest / ratio)) farthest /= ratio;
  }
  law_.farthest = narrowed_up(farthest);
}

void ClientScan::set_factor(double factor) {
  factor_ = factor;
  unit_ = costs_->scale() * Rational::from_double(factor);
  if (!tree_) return;
  factors_.assign(block_count(), {});
  const auto factor_of = [&](std::size_t client) {
    const Magnitude cost = costs_->step_cost(client) * Magnitude::exactly(factor);
    return narrowed_down((cost * Magnitude::exactly(steps_per_unit_)).lower);
  };
  const float first = factor_of(0);
  for (std::size_t k = 0; k < clients().size(); ++k) {
    if (clients()[k] == kNoPoint) continue;
    lane(factors_, k) = costs_->instance().has_unit_weights() ? first : factor_of(clients()[k]);
  }
}

double ClientScan::opening(std::size_t site) const {
  return std::min((costs_->instance().opening_cost(site) * unit_).to_double(), 0x1p200);
}

// A magnified separation of the true images beyond which the law gives at least so many steps.
double ClientScan::reach(double steps) const {
  if (steps == 0) return 0;
  double apart = law_.slope > 0 ? (steps + 1) / law_.slope : steps;
  if (law_.shape == CostLaw::Shape::square) apart = std::sqrt(apart);
  return std::min<double>(apart, law_.farthest) * (1 + 0x1p-20);
}

Levels ClientScan::levels(std::vector<Block> values) const {
  if (!tree_) return {std::move(values), {}};
  std::vector<double> reaches(tree_->leaf_count());
  for (std::size_t leaf = 0; leaf < reaches.size(); ++leaf) {
    // A level of 0 over a factor of 0 is no number, which is never the greater.
    std::array<double, kLanes> steps{};
    for (std::size_t block = leaf * kLeafBlocks; block < (leaf + 1) * kLeafBlocks; ++block) {
      for (std::size_t k = 0; k < kLanes; ++k) {
        const double own = double{values[block].lanes[k]} / factors_[block].lanes[k];
        steps[k] = own > steps[k] ? own : steps[k];
      }
    }
    reaches[leaf] = reach(*std::max_element(steps.begin(), steps.end())) + image_errors_[leaf];
  }
  return {std::move(values), tree_->widened(reaches)};
}

LeafView ClientScan::view(std::size_t leaf, const Levels& levels) const {
  LeafView view = tree_->view(leaf);
  view.slack += image_errors_[leaf];
  view.factors = &factors_[leaf * kLeafBlocks];
  view.levels = &levels.values[leaf * kLeafBlocks];
  return view;
}

float ClientScan::look_up(std::size_t site, std::size_t block, const Levels& levels,
                          LeafValues& costs) const {
  double load = 0;
  for (std::size_t k = 0; k < kLeafLanes; ++k) {
    const std::uint32_t client = in_order_[block * kLanes + k];
    const double cost = client == kNoPoint ? 0 : costs_->of(site, client).lower;
    lane(costs, k) =
        std::isinf(cost) ? std::numeric_limits<float>::infinity() : narrowed_down(cost * factor_);
    load += std::max(0.0F, lane(levels.values, block * kLanes + k) - lane(costs, k));
  }
  return static_cast<float>(load);
}

std::uint64_t ClientScan::bound_loads(std::span<const std::uint32_t> sites, const Levels& levels,
                                      std::span<double> loads) const {
  std::fill(loads.begin(), loads.end(), 0);
  const std::uint64_t work =
      scan(sites, levels,
           [&](std::size_t k, std::size_t, const LeafValues&, float load) { loads[k] += load; });
  for (double& load : loads) load = load * (1 + 0x1p-19) + 0x1p-100;
  return work;
}

std::uint64_t ClientScan::bound_loads_together(std::span<const std::uint32_t> sites,
                                               const Levels& levels,
                                               std::span<double> loads) const {
  stop_.throw_if_reached();
  const double magnification = tree_->magnification();
  std::vector<double> place(costs_->dimension());
  for (const std::uint32_t site : sites) {
    for (std::size_t axis = 0; axis < place.size(); ++axis) {
      place[axis] += costs_->site_image(site)[axis] / static_cast<double>(sites.size());
    }
  }
  double spread = 0;
  for (const std::uint32_t site : sites) {
    spread = std::max(spread, costs_->separation(costs_->site_image(site), place).upper);
  }
  const float radius = narrowed_up(spread * magnification);

  Plane plane{0, std::vector<double>(place.size())};
  std::uint64_t visits = 0;
  tree_->for_leaves_near_ball(place.data(), radius, levels.radii, [&](std::size_t leaf) {
    tree_->kernel().cover(view(leaf, levels), law_, place.data(), radius, plane);
    ++visits;
  });
  // The roundings in doubles are far within the kernel's allowance, and 1 pays for its underflow.
  for (std::size_t k = 0; k < sites.size(); ++k) {
    double load = plane.height + 1;
    for (std::size_t axis = 0; axis < place.size(); ++axis) {
      load +=
          plane.slope[axis] * ((costs_->site_image(sites[k])[axis] - place[axis]) * magnification);
    }
    loads[k] = std::isfinite(load) ? load : std::numeric_limits<double>::infinity();
  }
  return (2 * visits + 8 + sites.size()) * visit_work();
}

}  // namespace eufl::geometry
