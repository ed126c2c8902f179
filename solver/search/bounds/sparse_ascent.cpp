#include "solver/search/bounds/sparse_ascent.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "solver/search/bounds/site_price.hpp"

namespace eufl::search {
namespace {

constexpr double kUnreachable = std::numeric_limits<double>::infinity();
constexpr std::uint32_t kInactive = std::numeric_limits<std::uint32_t>::max();

struct WorkingArc {
  double cost;
  std::uint32_t site;  // among the active ones
};

// A client that some free site may still serve better than the open ones do.
struct LiveClient {
  std::size_t client;
  double lowest;
  double highest;
  double level;           // its multiplier
  double spread = 0;      // the mean excess of the level over the costs below it
  double length = 0;      // of its steps
  double limit = 0;       // for the level, as far as its working arcs go
  double total = 0;       // of the levels in this burst
  std::size_t first = 0;  // of its working arcs, which lie between two sentinels
};

struct ActiveSite {
  std::uint32_t site;
  double cost;
  double opening;
  double rate = 0;
  double wish = 0;   // for its next opening, before the price and the bounds
  double total = 0;  // of the openings in this burst
};

struct Chunk {
  std::vector<LiveClient> clients;
  std::vector<WorkingArc> arcs;
  std::vector<double> loads;    // by site of the problem after a survey, else by active site
  std::vector<double> weights;  // by active site
  Work work = 0;
};

// The exact proximal step of one multiplier: its slope falls by an opening at each cost it passes.
double proximal_level(const LiveClient& client, const WorkingArc* arc, const double* openings,
                      double least_count) {
  double covered = 0;
  std::size_t count = 0;
  for (; arc->cost <= client.level; ++arc) {
    covered += openings[arc->site];
    count += openings[arc->site] != 0 ? 1U : 0U;
  }
  const double step = client.length / std::max(static_cast<double>(count), least_count);
  double level = client.level + step * (1 - covered);
  if (covered < 1) {
    for (; arc->cost < level; ++arc)
      level = std::max(arc->cost, level - step * openings[arc->site]);
  } else {
    for (--arc; arc->cost > level; --arc) {
      level = std::min(arc->cost, level + step * openings[arc->site]);
    }
  }
  return std::clamp(level, client.lowest, client.limit);
}

class SparseAscent final : public Ascent {
 public:
  SparseAscent(const Context& context, const ReducedProblem& problem)
      : context_(context),
        problem_(problem),
        least_step_(least_share(problem.openings(), problem.client_count())),
        chunks_(std::clamp<std::size_t>(problem.arc_count() / context.tuning.chunk_pairs, 1, 8)) {}

  void start(const States& states, const Iterate& iterate) override {
    states_ = states;
    multipliers_ = iterate.multipliers;
    openings_.assign(iterate.openings.begin(), iterate.openings.end());
    for (std::size_t site = 0; site < states.size(); ++site) {
      if (states[site] != SiteRule::free) openings_[site] = 0;
    }
    scores_.assign(states.size(), 0);
    pace_ = iterate.pace;
    price_ = iterate.price;
    limit_ = limit_left(problem_.limit(), states);
    guard_ = {};
    constant_ = static_cast<double>(problem_.opening_cost(states));
    for (Chunk& chunk : chunks_) chunk.clients.clear();
    for (std::size_t client = 0; client < problem_.client_count(); ++client) {
      const auto highest = static_cast<double>(problem_.least_cost(client, states, SiteRule::open));
      const auto lowest = static_cast<double>(problem_.least_cost(client, states, SiteRule::free));
      if (lowest < highest) {
        chunks_[client * chunks_.size() / problem_.client_count()].clients.push_back(
            {client, lowest, highest, std::clamp(multipliers_[client], lowest, highest)});
      } else {
        constant_ += multipliers_[client] = highest;
      }
    }
    reading_ = {.bound = -kUnreachable, .work = problem_.arc_count()};
    survey();
  }

  void burst(double target) override {
    if (reading_.bound >= target) return;
    // Early on the last iterate is the best; later it circles, and the average cuts across.
    const bool averaging = reading_.iterations >= kPlainIterations;
    const std::size_t length = averaging ? 2 * kBurst : kBurst;
    choose_active_sites();
    for_each_chunk([&](Chunk& chunk) { choose_arcs(chunk, length); });
    choose_rates();
    std::size_t done = 0;
    do {
      step_openings();
      for_each_chunk([&](Chunk& chunk) { step_levels(chunk); });
    } while (++done < length && !context_.options.stop.reached());
    reading_.iterations += done;
    if (averaging) restart_from_average(static_cast<double>(done));
    for (const ActiveSite& active : active_) {
      const double mean = active.total / static_cast<double>(done);
      openings_[active.site] = active.opening;
      scores_[active.site] = static_cast<float>(mean * (1 - mean) / active.rate);
    }
    survey();
  }

  Iterate iterate() const override {
    Iterate result{multipliers_, std::vector<float>(openings_.size()), price_, pace_};
    std::transform(openings_.begin(), openings_.end(), result.openings.begin(),
                   [](double opening) { return static_cast<float>(opening); });
    return result;
  }

  std::vector<double> best_multipliers() const override { return best_multipliers_; }
  std::vector<float> branching_scores() const override { return scores_; }

  double fixable_share(double gap) const override {
    const auto count = std::count_if(best_reduced_.begin(), best_reduced_.end(),
                                     [gap](double reduced) { return std::abs(reduced) >= gap; });
    return static_cast<double>(count) / static_cast<double>(best_reduced_.size() + 1);
  }

 private:
  static constexpr std::size_t kBurst = 20;
  static constexpr std::size_t kPlainIterations = 80;
  static constexpr double kPace = 0.2;
  static constexpr double kDamping = 0.9;  // of the product of the two step sizes; below 1
  static constexpr double kMeanWeight = 0.2;
  static constexpr double kNearlyPaid = 0.95;

  template <class Body>
  void for_each_chunk(Body body) {
    context_.workers.for_each(chunks_.size(), [&](std::size_t index) { body(chunks_[index]); });
    for (Chunk& chunk : chunks_) reading_.work += std::exchange(chunk.work, 0);
  }

  double add_chunks(std::vector<double> Chunk::*values, std::size_t index) const {
    double sum = 0;
    for (const Chunk& chunk : chunks_) sum += (chunk.*values)[index];
    return sum;
  }

  void survey_loads(Chunk& chunk) {
    chunk.loads.assign(problem_.site_count(), 0);
    for (LiveClient& live : chunk.clients) {
      double excess = 0;
      std::size_t count = 0;
      for (const Arc& arc : problem_.arcs(live.client)) {
        const double share = live.level - static_cast<double>(arc.cost);
        if (share < 0) break;
        chunk.loads[arc.site] += share;
        excess += share;
        ++count;
      }
      live.spread = excess / static_cast<double>(count);
      multipliers_[live.client] = live.level;
      chunk.work += 2 * count + 10;
    }
  }

  // Reads the bound off the whole problem.
  void survey() {
    for_each_chunk([&](Chunk& chunk) { survey_loads(chunk); });
    double levels = 0;
    double spreads = 0;
    double count = 1;
    for (const Chunk& chunk : chunks_) {
      for (const LiveClient& live : chunk.clients) {
        levels += live.level;
        spreads += live.spread;
        ++count;
      }
    }
    mean_spread_ = std::max(std::max(spreads, price_) / count, least_step_);
    double bound = reading_.estimate = constant_ + levels;
    free_.clear();
    reduced_.clear();
    for (std::uint32_t site = 0; site < states_.size(); ++site) {
      if (states_[site] != SiteRule::free) continue;
      free_.push_back(site);
      reduced_.push_back(static_cast<double>(problem_.opening(site)) -
                         add_chunks(&Chunk::loads, site));
      reading_.estimate += openings_[site] * reduced_.back();
    }
    if (limit_) {
      best_price_ = best_price(reduced_, *limit_, 0.0);
      double excess = -static_cast<double>(limit_->count);
      bound += best_price_ * excess;
      for (double& reduced : reduced_) reduced += best_price_;
      for (const std::uint32_t site : free_) excess += openings_[site];
      reading_.estimate += best_price_ * excess;
    }
    for (const double reduced : reduced_) bound += std::min(reduced, 0.0);
    reading_.size = spreads;
    if (bound <= reading_.bound) return;
    reading_.bound = bound;
    best_multipliers_ = multipliers_;
    best_reduced_ = reduced_;
  }

  // The size of the load that it takes to open a site.
  double stake(double cost) const {
    return limit_ ? std::max(cost + best_price_, mean_spread_) : cost;
  }

  void choose_active_sites() {
    active_.clear();
    rank_.assign(problem_.site_count(), kInactive);
    for (std::size_t k = 0; k < free_.size(); ++k) {
      const std::uint32_t site = free_[k];
      const auto cost = static_cast<double>(problem_.opening(site));
      scores_[site] = 0;
      if (openings_[site] == 0 && reduced_[k] > (1 - kNearlyPaid) * stake(cost)) continue;
      rank_[site] = static_cast<std::uint32_t>(active_.size());
      active_.push_back({site, cost, openings_[site]});
    }
    extrapolated_.resize(active_.size());
  }

  void choose_arcs(Chunk& chunk, std::size_t iterations) const {
    chunk.arcs.clear();
    chunk.loads.assign(active_.size(), 0);
    chunk.weights.assign(active_.size(), 0);
    for (LiveClient& live : chunk.clients) {
      const double blend = (1 - kMeanWeight) * live.spread + kMeanWeight * mean_spread_;
      live.length = pace_ * kPace * std::min(blend, live.highest - live.lowest);
      const double reach = std::min(blend, live.length * static_cast<double>(iterations) / 2);
      live.limit = std::min(live.highest, live.level + reach);
      live.total = 0;
      chunk.arcs.push_back({-kUnreachable, 0});
      live.first = chunk.arcs.size();
      for (const Arc& arc : problem_.arcs(live.client)) {
        const auto cost = static_cast<double>(arc.cost);
        if (cost >= live.limit) break;
        const std::uint32_t rank = rank_[arc.site];
        if (rank == kInactive) continue;
        chunk.arcs.push_back({cost, rank});
        chunk.loads[rank] += std::max(0.0, live.level - cost);
        if (cost <= live.level + live.length / 4) chunk.weights[rank] += live.length;
      }
      chunk.arcs.push_back({kUnreachable, 0});
    }
    chunk.work += 6 * chunk.arcs.size();
  }

  void choose_rates() {
    for (std::size_t k = 0; k < active_.size(); ++k) {
      const double least = 0.25 * pace_ * kPace * stake(active_[k].cost) + 1;
      active_[k].rate = kDamping / std::max(add_chunks(&Chunk::weights, k), least);
    }
  }

  void step_openings() {
    for (std::size_t k = 0; k < active_.size(); ++k) {
      ActiveSite& site = active_[k];
      site.wish = site.opening - site.rate * (site.cost - add_chunks(&Chunk::loads, k));
    }
    if (limit_) {
      const auto wish = [&](std::size_t k) { return active_[k].wish; };
      const auto rate = [&](std::size_t k) { return active_[k].rate; };
      price_ = clearing_price(active_.size(), wish, rate, *limit_, price_);
    }
    std::size_t support = 0;
    for (std::size_t k = 0; k < active_.size(); ++k) {
      ActiveSite& site = active_[k];
      const double opening = std::clamp(site.wish - site.rate * price_, 0.0, 1.0);
      extrapolated_[k] = 2 * opening - site.opening;
      site.opening = opening;
      site.total += opening;
      support += opening > 0 ? 1U : 0U;
    }
    guard_.note(support);
  }

  void step_levels(Chunk& chunk) const {
    std::fill(chunk.loads.begin(), chunk.loads.end(), 0);
    for (LiveClient& live : chunk.clients) {
      const WorkingArc* arc = &chunk.arcs[live.first];
      const double level = live.level =
          proximal_level(live, arc, extrapolated_.data(), guard_.least_count());
      live.total += level;
      for (; arc->cost < level; ++arc) chunk.loads[arc->site] += level - arc->cost;
    }
    chunk.work += 2 * chunk.arcs.size() + 10 * chunk.clients.size();
  }

  // Also shifts the pace towards whichever side has been travelling further.
  void restart_from_average(double iterations) {
    double level_travel = std::numeric_limits<double>::min();
    double opening_travel = level_travel;
    for (Chunk& chunk : chunks_) {
      for (LiveClient& live : chunk.clients) {
        live.level = std::clamp(live.total / iterations, live.lowest, live.highest);
        const double move = live.level - multipliers_[live.client];
        level_travel += 2 * move * move / live.length;
      }
    }
    for (ActiveSite& site : active_) {
      site.opening = site.total < 1e-9 ? 0 : site.total / iterations;
      const double move = site.opening - openings_[site.site];
      opening_travel += move * move / site.rate;
    }
    const double ratio = std::clamp(level_travel / opening_travel, 1.0 / 16, 16.0);
    pace_ = std::clamp(pace_ * std::sqrt(std::sqrt(std::sqrt(ratio))), 1.0 / 16, 16.0);
  }

  const Context& context_;
  const ReducedProblem& problem_;
  double least_step_;
  std::vector<Chunk> chunks_;
  States states_;
  double constant_ = 0;
  std::optional<OpenLimit> limit_;  // on the free sites
  double price_ = 0;                // of the last step
  double best_price_ = 0;           // for the bound of the last survey
  double pace_ = 1;
  double mean_spread_ = 0;

  // By client and by site of the problem, as of the last survey.
  std::vector<double> multipliers_, best_multipliers_, openings_;
  std::vector<float> scores_;
  std::vector<std::uint32_t> rank_;

  // By free site.
  std::vector<std::uint32_t> free_;
  std::vector<double> reduced_, best_reduced_;

  // By active site.
  std::vector<ActiveSite> active_;
  std::vector<double> extrapolated_;
};

}  // namespace

std::unique_ptr<Ascent> make_sparse_ascent(const Context& context, const ReducedProblem& problem) {
  return std::make_unique<SparseAscent>(context, problem);
}

}  // namespace eufl::search
