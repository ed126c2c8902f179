#include "solver/search/bounds/ascent.hpp"

#include <algorithm>
#include <cmath>

#include "solver/search/bounds/sparse_ascent.hpp"
#include "solver/search/bounds/tiled_ascent.hpp"

namespace eufl::search {
namespace {

constexpr std::size_t kLeastIterations = 10;
constexpr double kResolution = 0x1p-21;
constexpr double kWorthFixing = 0.3;
constexpr float kDensePace = 0.4F;
constexpr float kLocalPace =
    0.1F;  // neighbouring sites are alike, so openings need the longer steps

std::size_t count_arcs_within(const ReducedProblem& problem, std::span<const double> multipliers) {
  std::size_t arcs = 0;
  for (std::size_t client = 0; client < problem.client_count(); ++client) {
    for (const Arc& arc : problem.arcs(client)) {
      if (static_cast<double>(arc.cost) > multipliers[client]) break;
      ++arcs;
    }
  }
  return arcs;
}

}  // namespace

// A tile costs about as much as an arc of a list, and each list a few mispredicted branches more.
AscentFactory::AscentFactory(const Context& context, const ReducedProblem& problem,
                             std::span<const double> multipliers)
    : context_(&context), problem_(&problem) {
  const std::size_t arcs = count_arcs_within(problem, multipliers);
  is_local_ = 16 * arcs < problem.site_count() * problem.client_count();
  if (problem.arc_count() > kLanes * context.tuning.tile_limit) return;
  Layout layout = lay_out(problem);
  if (layout.tile_count() <
      std::min(context.tuning.tile_limit, arcs + 16 * problem.client_count())) {
    tiles_ = std::make_shared<Tiles>(tile_problem(problem, std::move(layout)));
  }
}

std::size_t AscentFactory::bytes() const {
  return tiles_ ? sizeof(Block) * tiles_->costs.size() : 0;
}

std::unique_ptr<Ascent> AscentFactory::make() const {
  if (!tiles_) return make_sparse_ascent(*context_, *problem_);
  const float pace = is_local_ ? kLocalPace : kDensePace;
  return make_tiled_ascent(*tiles_, pace, available_tile_kernels().front());
}

Climb climb(Ascent& ascent, double target, double patience, std::size_t iteration_limit,
            const StopCondition& stop) {
  for (;;) {
    ascent.burst(target);
    const Reading& reading = ascent.reading();
    const double gap = target - reading.bound;
    if (gap <= 0) return Climb::reached;
    if (gap <= kResolution * reading.size) return Climb::converged;
    if (reading.iterations >= iteration_limit || stop.reached()) return Climb::hopeless;
    const double doubt = std::abs(reading.estimate - reading.bound);
    if (reading.iterations >= kLeastIterations && target - reading.estimate > patience * doubt) {
      return Climb::hopeless;
    }
    if (ascent.fixable_share(gap) >= kWorthFixing) return Climb::fixable;
  }
}

double least_share(std::span<const Scaled> openings, std::size_t clients) {
  Scaled least = kCeiling;
  for (const Scaled opening : openings) {
    if (opening > 0) least = std::min(least, opening);
  }
  return least == kCeiling ? 1 : static_cast<double>(least) / static_cast<double>(clients + 1);
}

}  // namespace eufl::search
