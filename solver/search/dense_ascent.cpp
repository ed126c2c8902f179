#include "solver/search/dense_ascent.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace eufl::search {
namespace {

template <class Blocks>
auto& lane(Blocks& blocks, std::size_t index) {
  return blocks[index / kLanes].lanes[index % kLanes];
}

class DenseAscent final : public Ascent {
 public:
  DenseAscent(const Core& core, const DenseCore& matrix, const DenseKernels& kernels)
      : core_(core),
        matrix_(matrix),
        kernels_(kernels),
        levels_(matrix.blocks),
        next_levels_(matrix.blocks),
        lengths_(matrix.blocks) {}

  void start(const States& states, const Iterate& iterate) override {
    highest_ = matrix_.fallbacks;
    gather(states, SiteRule::open);
    kernels_.minimise(rows_, matrix_.blocks, highest_.data());
    lowest_ = highest_;
    gather(states, SiteRule::free);
    kernels_.minimise(rows_, matrix_.blocks, lowest_.data());

    constant_ = static_cast<double>(core_.opening_cost(states));
    level_sum_ = 0;
    for (std::size_t client = 0; client < core_.client_count(); ++client) {
      const auto level = static_cast<float>(iterate.multipliers[client] - matrix_.bases[client]);
      lane(levels_, client) = std::clamp(level, lane(lowest_, client), lane(highest_, client));
      constant_ += matrix_.bases[client];
      level_sum_ += lane(levels_, client);
    }
    for (auto* values : {&costs_, &openings_, &rates_, &reduced_, &extrapolated_}) {
      values->resize(sites_.size());
    }
    support_.resize(sites_.size());
    for (std::size_t k = 0; k < sites_.size(); ++k) {
      costs_[k] = static_cast<float>(core_.opening(sites_[k]));
      openings_[k] = iterate.openings[sites_[k]];
    }
    smoothed_ = openings_;
    best_levels_ = levels_;
    best_reduced_.assign(sites_.size(), 0);
    reading_ = {.bound = -std::numeric_limits<double>::infinity(), .work = 4 * sweep_work()};
  }

  void burst(double target) override {
    if (reading_.iterations % kRefreshPeriod == 0) choose_steps();
    for (std::size_t count = 0; count < kBurst && reading_.bound < target; ++count) sweep();
    reading_.size = level_sum_;
  }

  Iterate iterate() const override {
    Iterate result{multipliers(levels_), std::vector<float>(core_.site_count())};
    for (std::size_t k = 0; k < sites_.size(); ++k) result.openings[sites_[k]] = openings_[k];
    return result;
  }

  std::vector<double> best_multipliers() const override { return multipliers(best_levels_); }

  std::vector<float> branching_scores() const override {
    std::vector<float> scores(core_.site_count());
    for (std::size_t k = 0; k < sites_.size(); ++k) {
      scores[sites_[k]] = smoothed_[k] * (1 - smoothed_[k]) / rates_[k];
    }
    return scores;
  }

  double fixable_share(double gap) const override {
    const auto count = std::count_if(best_reduced_.begin(), best_reduced_.end(),
                                     [gap](float reduced) { return std::abs(reduced) >= gap; });
    return static_cast<double>(count) / static_cast<double>(sites_.size() + 1);
  }

 private:
  static constexpr std::size_t kBurst = 5;
  static constexpr std::size_t kRefreshPeriod = 20;
  static constexpr float kPace = 0.4F;
  static constexpr float kDamping = 0.8F;  // of the product of the two step sizes; below 1
  static constexpr float kMeanWeight = 0.2F;

  void gather(const States& states, SiteRule state) {
    sites_.clear();
    rows_.clear();
    for (std::uint32_t site = 0; site < states.size(); ++site) {
      if (states[site] != state) continue;
      sites_.push_back(site);
      rows_.push_back(matrix_.row(site));
    }
  }

  // A client's step follows how far its multiplier stands above its cheapest site, and a site's
  // rate is the inverse of its clients' steps, so the method is indifferent to their scales.
  void choose_steps() {
    const std::size_t clients = core_.client_count();
    double excess = 0;
    for (std::size_t k = 0; k < clients; ++k) excess += lane(levels_, k) - lane(lowest_, k);
    const auto mean =
        static_cast<float>(std::max(excess / static_cast<double>(clients), matrix_.least_step));
    for (std::size_t k = 0; k < clients; ++k) {
      const float blend =
          (1 - kMeanWeight) * (lane(levels_, k) - lane(lowest_, k)) + kMeanWeight * mean;
      lane(lengths_, k) = kPace * std::min(blend, lane(highest_, k) - lane(lowest_, k));
    }
    kernels_.weights(rows_, matrix_.blocks, levels_.data(), lengths_.data(), rates_.data());
    for (std::size_t k = 0; k < sites_.size(); ++k) {
      rates_[k] = kDamping / std::max(rates_[k], 0.5F * kPace * costs_[k] + 1);
    }
  }

  void sweep() {
    kernels_.loads(rows_, matrix_.blocks, levels_.data(), reduced_.data());
    float shortfall = 0;
    float weighted = 0;
    std::size_t support = 0;
    for (std::size_t k = 0; k < sites_.size(); ++k) {
      const float reduced = reduced_[k] = costs_[k] - reduced_[k];
      const float before = openings_[k];
      const float after = openings_[k] = std::clamp(before - rates_[k] * reduced, 0.0F, 1.0F);
      shortfall += std::min(reduced, 0.0F);
      weighted += before * reduced;
      smoothed_[k] += 0.15F * (after - smoothed_[k]);
      support_[support] = rows_[k];
      extrapolated_[support] = 2 * after - before;
      support += after + before > 0 ? 1U : 0U;
    }
    note(constant_ + level_sum_ + shortfall, constant_ + level_sum_ + weighted);
    level_sum_ = kernels_.step(
        {support_.data(), support}, matrix_.blocks, extrapolated_.data(),
        {lowest_.data(), highest_.data(), lengths_.data(), levels_.data(), next_levels_.data()});
    levels_.swap(next_levels_);
  }

  void note(double bound, double saddle_value) {
    reading_.estimate += (reading_.iterations == 0 ? 1 : 0.25) * (saddle_value - reading_.estimate);
    ++reading_.iterations;
    reading_.work += sweep_work();
    if (!(bound > reading_.bound)) return;
    reading_.bound = bound;
    best_levels_ = levels_;
    best_reduced_ = reduced_;
  }

  Work sweep_work() const { return (sites_.size() + 8) * (matrix_.blocks + 8); }

  std::vector<double> multipliers(const std::vector<Block>& levels) const {
    std::vector<double> values = matrix_.bases;
    for (std::size_t client = 0; client < values.size(); ++client) {
      values[client] += lane(levels, client);
    }
    return values;
  }

  const Core& core_;
  const DenseCore& matrix_;
  DenseKernels kernels_;
  double constant_ = 0;
  double level_sum_ = 0;

  // By client. A level is a multiplier less the client's base.
  std::vector<Block> levels_, next_levels_, best_levels_, lowest_, highest_, lengths_;

  // By free site.
  std::vector<std::uint32_t> sites_;
  std::vector<const Block*> rows_;
  std::vector<float> costs_, openings_, smoothed_, rates_, reduced_, best_reduced_;

  // By site whose opening is or just was positive.
  std::vector<const Block*> support_;
  std::vector<float> extrapolated_;
};

}  // namespace

DenseCore::DenseCore(const Core& core)
    : blocks(core.client_count() / kLanes + 1),
      least_step(least_share(core)),
      fallbacks(blocks),
      costs(core.site_count() * blocks) {
  for (std::size_t client = 0; client < core.client_count(); ++client) {
    const Scaled fallback = core.fallback(client).cost;
    const std::span<const Arc> arcs = core.arcs(client);
    const Scaled base = arcs.empty() ? fallback : std::min(fallback, arcs.front().cost);
    bases.push_back(static_cast<double>(base));
    lane(fallbacks, client) = static_cast<float>(fallback - base);
  }
  for (std::size_t k = 0; k < costs.size(); ++k) costs[k] = fallbacks[k % blocks];
  for (std::size_t client = 0; client < core.client_count(); ++client) {
    for (const Arc& arc : core.arcs(client)) {
      lane(costs, arc.site * blocks * kLanes + client) =
          static_cast<float>(static_cast<double>(arc.cost) - bases[client]);
    }
  }
}

std::unique_ptr<Ascent> make_dense_ascent(const Core& core, const DenseCore& matrix,
                                          const DenseKernels& kernels) {
  return std::make_unique<DenseAscent>(core, matrix, kernels);
}

}  // namespace eufl::search
