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

ClientScan::ClientScan(const CostBounds& costs, LeafKernel kernel)
    : costs_(&costs), in_order_(costs.instance().client_count()) {
  std::iota(in_order_.begin(), in_order_.end(), 0U);
  if (!costs.instance().has_points()) {
    in_order_.resize((in_order_.size() + kLeafLanes - 1) / kLeafLanes * kLeafLanes, kNoPoint);
    return;
  }
  tree_ = std::make_unique<PointTree>(costs, Side::clients, std::exchange(in_order_, {}), kernel);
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
  if (!tree_) return;
  factors_.assign(block_count(), {});
  for (std::size_t k = 0; k < clients().size(); ++k) {
    if (clients()[k] == kNoPoint) continue;
    const Magnitude cost = costs_->step_cost(clients()[k]) * Magnitude::exactly(factor);
    lane(factors_, k) = narrowed_down((cost * Magnitude::exactly(steps_per_unit_)).lower);
  }
}

// A magnified separation of the true images beyond which the cost is at least the level.
double ClientScan::reach(float level, float factor) const {
  if (!(level > 0)) return 0;
  double apart = double{level} / factor;
  if (law_.slope > 0) apart = (apart + 1) / law_.slope;
  if (law_.shape == CostLaw::Shape::square) apart = std::sqrt(apart);
  return std::min<double>(apart, law_.farthest) * (1 + 0x1p-20);
}

Levels ClientScan::levels(std::vector<Block> values) const {
  if (!tree_) return {std::move(values), {}};
  std::vector<double> reaches(tree_->leaf_count());
  for (std::size_t k = 0; k < clients().size(); ++k) {
    double& farthest = reaches[k / kLeafLanes];
    farthest = std::max(farthest, reach(lane(values, k), lane(factors_, k)));
  }
  for (std::size_t leaf = 0; leaf < reaches.size(); ++leaf) reaches[leaf] += image_errors_[leaf];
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

}  // namespace eufl::geometry
