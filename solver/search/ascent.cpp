#include "solver/search/ascent.hpp"

#include <algorithm>
#include <cmath>

#include "solver/search/dense_ascent.hpp"
#include "solver/search/sparse_ascent.hpp"

namespace eufl::search {
namespace {

constexpr std::size_t kLeastIterations = 10;
constexpr double kResolution = 0x1p-21;
constexpr double kWorthFixing = 0.3;

// A matrix is swept 16 cells at a time, while a list costs a mispredicted branch for each client.
bool suits_matrix(const Core& core, std::span<const double> multipliers, std::size_t cell_limit) {
  const std::size_t cells = core.site_count() * core.client_count();
  if (cells > cell_limit) return false;
  std::size_t arcs = 0;
  for (std::size_t client = 0; client < core.client_count(); ++client) {
    for (const Arc& arc : core.arcs(client)) {
      if (static_cast<double>(arc.cost) > multipliers[client]) break;
      ++arcs;
    }
  }
  return cells <= 16 * arcs + 128 * core.client_count();
}

}  // namespace

AscentFactory::AscentFactory(const Context& context, const Core& core,
                             std::span<const double> multipliers)
    : context_(&context), core_(&core) {
  if (suits_matrix(core, multipliers, context.tuning.dense_cells)) {
    matrix_ = std::make_shared<DenseCore>(core);
  }
}

std::unique_ptr<Ascent> AscentFactory::make() const {
  if (!matrix_) return make_sparse_ascent(*context_, *core_);
  return make_dense_ascent(*core_, *matrix_, available_dense_kernels().front());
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

double least_share(const Core& core) {
  Scaled least = kCeiling;
  for (std::size_t site = 0; site < core.site_count(); ++site) {
    if (core.opening(site) > 0) least = std::min(least, core.opening(site));
  }
  if (least == kCeiling) return 1;
  return static_cast<double>(least) / static_cast<double>(core.client_count() + 1);
}

}  // namespace eufl::search
