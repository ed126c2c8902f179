#include "solver/checker/scaled_bound.hpp"

#include <algorithm>
#include <cmath>

namespace eufl::solution_checker {
namespace {

constexpr std::int64_t kMultiplierLimit = std::int64_t{1} << 62;
constexpr std::size_t kMostKeptPairs = std::size_t{1} << 25;  // beyond it, rows are not cached

Units capped_units(const Rational& scaled_cost) {
  const Integer whole = std::min(floor(scaled_cost), Integer(1) << 100);
  const Integer high = whole >> 50;
  const Integer low = whole - (high << 50);
  return (Units{high.to_int64().value()} << 50) + low.to_int64().value();
}

}  // namespace

ScaledBound::ScaledBound(const CostBounds& costs, const SiteFinder& finder, Floors floors)
    : costs_(costs),
      finder_(finder),
      floors_(floors),
      rows_(costs.instance().client_count()),
      loads_(costs.instance().site_count()) {
  for (std::size_t site = 0; site < loads_.size(); ++site) {
    opening_costs_.push_back(capped_units(costs.instance().opening_cost(site) * costs.scale()));
  }
}

Units ScaledBound::evaluate(const Subproblem& subproblem,
                            const certificate::Multipliers& multipliers) {
  const std::vector<std::int64_t> values = multipliers.unpack();
  const std::span<const std::uint32_t> clients = subproblem.clients();
  demand(values.size() == clients.size(), "it needs one multiplier for each client");
  for (const std::uint32_t site : loaded_sites_) loads_[site] = 0;
  loaded_sites_.clear();

  Units bound = 0;
  for (std::size_t k = 0; k < clients.size(); ++k) {
    const std::int64_t value = values[k];
    bound += value;
    for (const Pair& pair : pairs_below(clients[k], value)) {
      if (pair.cost >= value) break;
      if (loads_[pair.site] == 0) loaded_sites_.push_back(pair.site);
      loads_[pair.site] += value - pair.cost;
    }
  }
  // A site without load has a reduced cost of at least 0, and adds nothing.
  for (const std::uint32_t site : loaded_sites_) {
    const SiteRule state = subproblem.state(site);
    if (state == SiteRule::open) bound -= loads_[site];
    if (state == SiteRule::free) bound += std::min<Units>(0, reduced_cost(site));
  }
  return bound;
}

// At least the pairs that cost less than `multiplier`, by rising cost.
std::span<const ScaledBound::Pair> ScaledBound::pairs_below(std::size_t client,
                                                            std::int64_t multiplier) {
  Row& row = rows_[client];
  if (multiplier <= row.reach) return row.pairs;
  // A row that has to grow again overshoots, so that it does so seldom.
  const std::int64_t cheapest = row.pairs.empty() ? multiplier : row.pairs.front().cost;
  const std::int64_t reach = std::min(kMultiplierLimit, multiplier + (multiplier - cheapest) / 4);
  list_pairs(client, reach, scratch_);
  if (kept_pairs_ + scratch_.size() <= kMostKeptPairs) {
    kept_pairs_ += scratch_.size() - row.pairs.size();
    row = {scratch_, reach};
  }
  return scratch_;
}

void ScaledBound::list_pairs(std::size_t client, std::int64_t reach,
                             std::vector<Pair>& pairs) const {
  pairs.clear();
  const double limit = next_up(static_cast<double>(reach));
  finder_.for_sites_below(client, limit, [&](std::uint32_t site) {
    const Magnitude bounds = costs_.of(site, client);
    if (bounds.lower >= limit) return;
    auto cost = static_cast<std::int64_t>(bounds.lower);
    if (floors_ == Floors::exact && std::floor(bounds.lower) != std::floor(bounds.upper)) {
      const Integer exact = floor(costs_.exact_cost(site, client) * costs_.scale());
      cost = exact.to_int64().value_or(kMultiplierLimit);
    }
    if (cost < reach) pairs.push_back({cost, site});
  });
  std::sort(pairs.begin(), pairs.end(), [](Pair a, Pair b) { return a.cost < b.cost; });
}

}  // namespace eufl::solution_checker
