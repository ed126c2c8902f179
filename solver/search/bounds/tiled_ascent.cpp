#include "solver/search/bounds/tiled_ascent.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "solver/search/bounds/site_price.hpp"

namespace eufl::search {
namespace {

class TiledAscent final : public Ascent {
 public:
  TiledAscent(const Tiles& tiles, float pace, const TileKernels& kernels)
      : tiles_(tiles),
        kernels_(kernels),
        pace_(pace),
        least_step_(least_share(tiles.openings, tiles.bases.size())),
        views_(tiles.fallbacks.size()),
        levels_(tiles.fallbacks.size()),
        next_levels_(tiles.fallbacks.size()),
        lengths_(tiles.fallbacks.size()) {}

  void start(const States& states, const Iterate& iterate) override {
    highest_ = tiles_.fallbacks;
    gather(states, SiteRule::open);
    constant_ = 0;
    for (const std::uint32_t site : sites_) constant_ += static_cast<double>(tiles_.openings[site]);
    kernels_.minimise(rows_, highest_.data());
    lowest_ = highest_;
    gather(states, SiteRule::free);
    kernels_.minimise(rows_, lowest_.data());

    limit_ = limit_left(tiles_.limit, states);
    price_ = iterate.price;
    level_sum_ = 0;
    for (std::size_t k = 0; k < tiles_.bases.size(); ++k) {
      const double multiplier = iterate.multipliers[tiles_.layout.clients[k]];
      const auto level = static_cast<float>(multiplier - tiles_.bases[k]);
      lane(levels_, k) = std::clamp(level, lane(lowest_, k), lane(highest_, k));
      constant_ += tiles_.bases[k];
      level_sum_ += lane(levels_, k);
    }
    for (auto* values : {&costs_, &openings_, &rates_, &reduced_, &extrapolated_}) {
      values->resize(sites_.size());
    }
    support_.resize(sites_.size());
    for (std::size_t k = 0; k < sites_.size(); ++k) {
      costs_[k] = static_cast<float>(tiles_.openings[sites_[k]]);
      openings_[k] = iterate.openings[sites_[k]];
    }
    smoothed_ = openings_;
    guard_ = {};
    best_levels_ = levels_;
    best_reduced_.assign(sites_.size(), 0);
    reading_ = {.bound = -std::numeric_limits<double>::infinity(), .work = 4 * sweep_work_};
  }

  void burst(double target) override {
    if (reading_.iterations % kRefreshPeriod == 0) choose_steps();
    for (std::size_t count = 0; count < kBurst && reading_.bound < target; ++count) sweep();
    reading_.size = level_sum_;
  }

  Iterate iterate() const override {
    Iterate result{multipliers(levels_), std::vector<float>(tiles_.openings.size()), price_};
    for (std::size_t k = 0; k < sites_.size(); ++k) result.openings[sites_[k]] = openings_[k];
    return result;
  }

  std::vector<double> best_multipliers() const override { return multipliers(best_levels_); }

  std::vector<float> branching_scores() const override {
    std::vector<float> scores(tiles_.openings.size());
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
  static constexpr float kDamping = 0.8F;  // of the product of the two step sizes; below 1
  static constexpr float kMeanWeight = 0.2F;

  void gather(const States& states, SiteRule state) {
    sites_.clear();
    rows_.clear();
    sweep_work_ = 50 + 8 * levels_.size();
    for (std::uint32_t site = 0; site < states.size(); ++site) {
      if (states[site] != state) continue;
      sites_.push_back(site);
      rows_.push_back(tiles_.row(site));
      sweep_work_ += 8 + rows_.back().size;
    }
  }

  // A client's step follows how far its multiplier stands above its cheapest site, and a site's
  // rate is the inverse of its clients' steps, so the method is indifferent to their scales.
  void choose_steps() {
    const std::size_t clients = tiles_.bases.size();
    double excess = 0;
    for (std::size_t k = 0; k < clients; ++k) excess += lane(levels_, k) - lane(lowest_, k);
    const auto mean = static_cast<float>(
        std::max(std::max(excess, price_) / static_cast<double>(clients), least_step_));
    for (std::size_t k = 0; k < clients; ++k) {
      const float blend =
          (1 - kMeanWeight) * (lane(levels_, k) - lane(lowest_, k)) + kMeanWeight * mean;
      lane(lengths_, k) = pace_ * std::min(blend, lane(highest_, k) - lane(lowest_, k));
    }
    kernels_.weights(rows_, levels_.data(), lengths_.data(), rates_.data());
    const auto price = static_cast<float>(price_);
    for (std::size_t k = 0; k < sites_.size(); ++k) {
      const float stake = limit_ ? std::max(costs_[k] + price, mean) : costs_[k];
      rates_[k] = kDamping / std::max(rates_[k], 0.5F * pace_ * stake + 1);
    }
  }

  void sweep() {
    kernels_.loads(rows_, levels_.data(), reduced_.data());
    double shortfall = 0;
    if (limit_) {
      const auto wish = [&](std::size_t k) {
        return openings_[k] - double{rates_[k]} * (costs_[k] - reduced_[k]);
      };
      const auto rate = [&](std::size_t k) { return double{rates_[k]}; };
      price_ = clearing_price(sites_.size(), wish, rate, *limit_, price_);
      shortfall = -price_ * static_cast<double>(limit_->count);
    }
    double weighted = shortfall;
    std::size_t support = 0;
    for (std::size_t k = 0; k < sites_.size(); ++k) {
      const float reduced = reduced_[k] = static_cast<float>(costs_[k] - reduced_[k] + price_);
      const float before = openings_[k];
      const float after = openings_[k] = std::clamp(before - rates_[k] * reduced, 0.0F, 1.0F);
      shortfall += std::min(reduced, 0.0F);
      weighted += before * reduced;
      smoothed_[k] += 0.15F * (after - smoothed_[k]);
      support_[support] = rows_[k];
      extrapolated_[support] = 2 * after - before;
      support += after + before > 0 ? 1U : 0U;
    }
    guard_.note(support);
    note(constant_ + level_sum_ + shortfall, constant_ + level_sum_ + weighted);
    level_sum_ =
        kernels_.step({support_.data(), support}, extrapolated_.data(),
                      {levels_.size(), guard_.least_count(), lowest_.data(), highest_.data(),
                       lengths_.data(), levels_.data(), next_levels_.data(), views_.data()});
    levels_.swap(next_levels_);
  }

  void note(double bound, double saddle_value) {
    reading_.estimate += (reading_.iterations == 0 ? 1 : 0.25) * (saddle_value - reading_.estimate);
    ++reading_.iterations;
    reading_.work += sweep_work_;
    if (!(bound > reading_.bound)) return;
    reading_.bound = bound;
    best_levels_ = levels_;
    best_reduced_ = reduced_;
  }

  std::vector<double> multipliers(const std::vector<Block>& levels) const {
    std::vector<double> values(tiles_.bases.size());
    for (std::size_t k = 0; k < values.size(); ++k) {
      values[tiles_.layout.clients[k]] = tiles_.bases[k] + lane(levels, k);
    }
    return values;
  }

  const Tiles& tiles_;
  TileKernels kernels_;
  float pace_;
  double least_step_;
  std::vector<View> views_;
  Work sweep_work_ = 0;
  std::optional<OpenLimit> limit_;  // on the free sites
  double price_ = 0;
  double constant_ = 0;
  double level_sum_ = 0;

  // By lane. A level is a multiplier less the client's base.
  std::vector<Block> levels_, next_levels_, best_levels_, lowest_, highest_, lengths_;

  // By free site.
  std::vector<std::uint32_t> sites_;
  std::vector<Row> rows_;
  std::vector<float> costs_, openings_, smoothed_, rates_, reduced_, best_reduced_;

  // By site whose opening is or just was positive.
  std::vector<Row> support_;
  std::vector<float> extrapolated_;
};

}  // namespace

std::unique_ptr<Ascent> make_tiled_ascent(const Tiles& tiles, float pace,
                                          const TileKernels& kernels) {
  return std::make_unique<TiledAscent>(tiles, pace, kernels);
}

}  // namespace eufl::search
