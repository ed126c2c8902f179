#include "solver/checker/load_ceiling.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace eufl::solution_checker {
namespace {

using Shape = FloorCurve::Shape;

// Images are below 2^201. With these two, no product overflows and no square underflows unnoticed.
constexpr double kHeaviestWeight = 0x1p200;
constexpr double kLeastSeparation = 0x1p-400;

// 2 asin(s / 2) is the sum of these times s, s^3, s^5 and so on. All terms are positive, so the
// first few are a convex floor.
constexpr auto kArcSeries = [] {
  std::array<double, 12> series{1};
  for (std::size_t k = 1; k < series.size(); ++k) {
    const auto odd = static_cast<double>(2 * k - 1);
    series[k] = series[k - 1] * odd * odd / (4 * (odd + 1) * (odd + 2));
  }
  return series;
}();

struct Tangent {
  double value;
  double slope;
};

template <Shape kShape>
[[gnu::always_inline]] inline Tangent tangent_at(double s) {
  if (kShape == Shape::line) return {s, 1};
  if (kShape == Shape::square) return {s * s, 2 * s};
  Tangent sum{0, 0};
#pragma GCC unroll 12
  for (std::size_t k = kArcSeries.size(); k > 0; --k) {
    sum.value = sum.value * (s * s) + kArcSeries[k - 1];
    sum.slope = sum.slope * (s * s) + kArcSeries[k - 1] * static_cast<double>(2 * k - 1);
  }
  return {sum.value * s, sum.slope};
}

[[gnu::always_inline]] inline double greater(double a, double b) {
  return a > b ? a : b;
}

template <std::size_t kAxes, bool kManhattan>
[[gnu::always_inline]] inline void add_axes(const Lanes* axes, const double* centre, Lanes& sums) {
  for (std::size_t lane = 0; lane < kBlockClients; ++lane) {
    double sum = sums[lane];
#pragma GCC unroll 8
    for (std::size_t axis = 0; axis < kAxes; ++axis) {
      const double difference = centre[axis] - axes[axis][lane];
      sum += kManhattan ? std::abs(difference) : difference * difference;
    }
    sums[lane] = sum;
  }
}

template <Shape kShape, bool kManhattan>
[[gnu::always_inline]] inline void add_chords(const ClientBlock& block, const double* centre,
                                              double radius, double slack, Lanes& heights,
                                              Lanes* slopes) {
  Lanes separations{};
  // Several axes at once, since the sums lie in memory.
  const std::size_t grouped = block.axes.size() / 8 * 8;
  for (std::size_t axis = 0; axis < grouped; axis += 8) {
    add_axes<8, kManhattan>(&block.axes[axis], centre + axis, separations);
  }
  for (std::size_t axis = grouped; axis < block.axes.size(); ++axis) {
    add_axes<1, kManhattan>(&block.axes[axis], centre + axis, separations);
  }
  for (double& s : separations) s = (kManhattan ? s : std::sqrt(s)) + kLeastSeparation;
  const double error = block.image_error + 2 * kLeastSeparation + slack * radius;
  const double farthest = (block.farthest + radius + kLeastSeparation) * (1 + slack);
  Lanes gains;
  Lanes rates;  // of the cost, along the separation
  for (std::size_t lane = 0; lane < kBlockClients; ++lane) {
    const double s = separations[lane];
    const Tangent tangent = tangent_at<kShape>(s);
    rates[lane] = block.weights[lane] * tangent.slope;
    const double gain = block.budgets[lane] - block.weights[lane] * tangent.value +
                        rates[lane] * (error + slack * s);
    gains[lane] = s > farthest ? -std::numeric_limits<double>::infinity() : gain;
  }
  if (slopes == nullptr) {
    for (std::size_t lane = 0; lane < kBlockClients; ++lane)
      heights[lane] += greater(gains[lane], 0);
    return;
  }
  for (std::size_t lane = 0; lane < kBlockClients; ++lane) {
    const double swing = rates[lane] * radius + 0x1p-100;  // T, and not 0
    const double share = greater((gains[lane] + swing) / (2 * swing), 0);
    const double q = share < 1 ? share : 1;
    heights[lane] += greater(gains[lane], q * swing);
    rates[lane] = kManhattan ? q * rates[lane] : q * rates[lane] / separations[lane];
  }
  for (std::size_t axis = 0; axis < block.axes.size(); ++axis) {
    const double coordinate = centre[axis];
    const Lanes images = block.axes[axis];
    for (std::size_t lane = 0; lane < kBlockClients; ++lane) {
      const double difference = coordinate - images[lane];
      slopes[axis][lane] +=
          kManhattan ? std::copysign(rates[lane], difference) : rates[lane] * difference;
    }
  }
}

// The same operations, in the widest vectors that the processor has.
template <Shape kShape, bool kManhattan, class... Arguments>
auto widest_kernel(void (*)(Arguments...)) -> void (*)(Arguments...) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) {
    return [](Arguments... all) __attribute__((target("avx512f"))) {
      add_chords<kShape, kManhattan>(all...);
    };
  }
  if (__builtin_cpu_supports("avx2")) {
    return [](Arguments... all) __attribute__((target("avx2"))) {
      add_chords<kShape, kManhattan>(all...);
    };
  }
#endif
  return [](Arguments... all) { add_chords<kShape, kManhattan>(all...); };
}

// A sum over axes or over blocks rounds once a term. All else rounds fewer than 256 times.
double slack_for(std::size_t dimension, std::size_t blocks) {
  return static_cast<double>(dimension + blocks + 256) * 0x1p-50;
}

double sum_of(const Lanes& lanes) {
  return std::accumulate(lanes.begin(), lanes.end(), 0.0);
}

}  // namespace

LoadCeiling::LoadCeiling(const CostBounds& costs, std::span<const std::uint32_t> clients,
                         std::span<const std::int64_t> multipliers)
    : costs_(costs),
      slack_(slack_for(costs.dimension(), clients.size() / kBlockClients)),
      kernel_(widest_kernel<Shape::line, false>(Kernel{})) {
  const FloorCurve curve = costs.floor_curve();
  if (curve.shape == Shape::square) kernel_ = widest_kernel<Shape::square, false>(Kernel{});
  if (curve.shape == Shape::arc) kernel_ = widest_kernel<Shape::arc, false>(Kernel{});
  if (costs.instance().metric() == Metric::manhattan)
    kernel_ = widest_kernel<Shape::line, true>(Kernel{});

  for (std::size_t first = 0; first < clients.size(); first += kBlockClients) {
    ClientBlock& block = blocks_.emplace_back();
    block.clients = clients.subspan(first, std::min(kBlockClients, clients.size() - first));
    block.ball = ball_around(costs, Side::clients, block.clients);
    block.axes.resize(costs.dimension());
    for (std::size_t lane = 0; lane < block.clients.size(); ++lane) {
      const std::uint32_t client = block.clients[lane];
      const std::span<const double> image = costs.client_image(client);
      for (std::size_t axis = 0; axis < image.size(); ++axis) block.axes[axis][lane] = image[axis];
      const double step_cost = std::min(costs.step_cost(client).lower, kHeaviestWeight);
      const double weight = std::clamp(next_down(step_cost * curve.factor), 0.0, kHeaviestWeight);
      // Rounding a cost down adds less than 1 to a gain.
      const double budget =
          (static_cast<double>(multipliers[client]) + 1 + step_cost * curve.offset) * (1 + slack_);
      block.weights[lane] = weight;
      block.budgets[lane] = budget;
      const double error = costs.image_error(client);
      const double ratio = weight > 0 ? budget / weight : std::numeric_limits<double>::infinity();
      const double spent_at = curve.shape == Shape::square ? std::sqrt(ratio) : ratio;
      block.image_error = std::max(block.image_error, error);
      block.farthest = std::max(block.farthest, std::min((spent_at + error) * (1 + slack_),
                                                         costs.farthest_separation(client)));
    }
  }
}

LoadCeiling::Blocks LoadCeiling::all_blocks() const {
  Blocks all;
  for (const ClientBlock& block : blocks_) all.push_back(&block);
  return all;
}

void LoadCeiling::keep_near(const Ball& ball, Blocks& blocks) const {
  std::erase_if(blocks, [&](const ClientBlock* block) {
    return costs_.separation(ball.centre, block->ball.centre).lower >
           (ball.radius + block->ball.radius + block->farthest) * (1 + slack_);
  });
}

Plane LoadCeiling::plane_over(const Ball& ball, Blocks& blocks) const {
  Plane plane;
  std::vector<Lanes> slopes(costs_.dimension());
  std::erase_if(blocks, [&](const ClientBlock* block) {
    Lanes heights{};
    kernel_(*block, ball.centre.data(), ball.radius, slack_, heights, slopes.data());
    for (std::size_t width = kBlockClients / 2; width > 0; width /= 2) {
      for (std::size_t lane = 0; lane < width; ++lane) heights[lane] += heights[lane + width];
    }
    plane.height += heights[0];
    return heights[0] == 0;
  });
  plane.height *= 1 + slack_;
  for (const Lanes& lanes : slopes) plane.slope.push_back(sum_of(lanes));
  return plane;
}

double LoadCeiling::load_under(const Plane& plane, const Ball& ball, std::uint32_t site) const {
  const std::span<const double> image = costs_.site_image(site);
  double load = plane.height;
  for (std::size_t axis = 0; axis < image.size(); ++axis) {
    load -= plane.slope[axis] * (image[axis] - ball.centre[axis]);
  }
  return load;
}

std::vector<double> LoadCeiling::loads_of(std::span<const std::uint32_t> sites,
                                          const Blocks& blocks) const {
  std::vector<Lanes> gains(sites.size());
  for (const ClientBlock* block : blocks) {
    for (std::size_t k = 0; k < sites.size(); ++k) {
      kernel_(*block, costs_.site_image(sites[k]).data(), 0, slack_, gains[k], nullptr);
    }
  }
  std::vector<double> loads;
  loads.reserve(sites.size());
  for (const Lanes& lanes : gains) loads.push_back(sum_of(lanes) * (1 + slack_));
  return loads;
}

Lanes LoadCeiling::gains_at(std::uint32_t site, const ClientBlock& block) const {
  Lanes gains{};
  kernel_(block, costs_.site_image(site).data(), 0, slack_, gains, nullptr);
  return gains;
}

}  // namespace eufl::solution_checker
