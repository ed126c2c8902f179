#include "solver/checker/scaled_bound.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <mutex>

#include "solver/checker/heavy_loads.hpp"

namespace eufl::solution_checker {
namespace {

constexpr std::int64_t kMultiplierLimit = std::int64_t{1} << 62;
constexpr Units kBeyondAnyRise = Units{1} << 120;

Units capped_units(const Rational& scaled_cost) {
  const Integer whole = std::min(floor(scaled_cost), Integer(1) << 100);
  const Integer high = whole >> 50;
  const Integer low = whole - (high << 50);
  return (Units{high.to_int64().value()} << 50) + low.to_int64().value();
}

}  // namespace

ScaledBound::ScaledBound(const CostBounds& costs, const BallTree& sites, Floors floors,
                         const Settings& settings)
    : costs_(costs),
      sites_(sites),
      floors_(floors),
      settings_(settings),
      rows_(costs.instance().client_count()),
      loads_(costs.instance().site_count()) {
  for (std::size_t site = 0; site < loads_.size(); ++site) {
    opening_costs_.push_back(capped_units(costs.instance().opening_cost(site) * costs.scale()));
  }
}

Units ScaledBound::evaluate(const Subproblem& subproblem,
                            const certificate::Multipliers& multipliers,
                            std::span<const std::uint32_t> opened,
                            std::span<const std::uint32_t> closed) {
  const std::vector<std::int64_t> values = multipliers.unpack();
  demand(values.size() == subproblem.clients().size(), "it needs one multiplier for each client");
  price_ = multipliers.count;
  demand(price_ < kMultiplierLimit && price_ > -kMultiplierLimit, "a multiplier is out of range");
  for (const std::span<const std::uint32_t> fixed : {opened, closed}) {
    for (const std::uint32_t site : fixed)
      demand(site < loads_.size(), "it names a site that does not exist");
  }
  Units bound = price_ == 0 ? 0 : -price_ * subproblem.priced_openings(price_ < 0);
  // Rows pay only when they are used again, and a proof about many points may have one step.
  constexpr std::size_t kManyClients = 1000;
  constexpr std::size_t kStepsBeforeRows = 4;
  const bool is_early = costs_.instance().has_points() && values.size() >= kManyClients &&
                        ++large_steps_ <= kStepsBeforeRows;
  if (is_early || !load_from_rows(subproblem.clients(), values))
    load_heavy_sites(subproblem, values, closed);

  for (const std::int64_t value : values) bound += value;
  const auto add_site = [&](std::size_t site) {
    const SiteRule state = subproblem.state(site);
    if (state == SiteRule::open) bound -= loads_[site];
    if (state == SiteRule::free) bound += std::min<Units>(0, reduced_cost(site));
  };
  if (price_ < 0) {
    for (std::size_t site = 0; site < loads_.size(); ++site) add_site(site);
  } else {  // a site without load has a reduced cost of at least 0, and adds nothing
    for (const std::uint32_t site : loaded_sites_) add_site(site);
  }
  Units least_rise = opened.empty() && closed.empty() ? 0 : kBeyondAnyRise;
  for (const std::uint32_t site : opened) least_rise = std::min(least_rise, -reduced_cost(site));
  for (const std::uint32_t site : closed) least_rise = std::min(least_rise, reduced_cost(site));
  return bound + std::max<Units>(0, least_rise);
}

// The cost rounded down, or else some number of at least `reach`.
std::int64_t ScaledBound::whole_cost(std::size_t site, std::size_t client,
                                     std::int64_t reach) const {
  const Magnitude bounds = costs_.of(site, client);
  if (bounds.lower >= next_up(static_cast<double>(reach))) return reach;
  if (floors_ == Floors::quick || std::floor(bounds.lower) == std::floor(bounds.upper)) {
    return static_cast<std::int64_t>(bounds.lower);
  }
  return floor(costs_.exact_cost(site, client) * costs_.scale()).to_int64().value_or(reach);
}

void ScaledBound::clear_loads() {
  for (const std::uint32_t site : loaded_sites_) loads_[site] = 0;
  loaded_sites_.clear();
}

// False if the rows that it needs are too long to keep, or look set to be.
bool ScaledBound::load_from_rows(std::span<const std::uint32_t> clients,
                                 std::span<const std::int64_t> values) {
  clear_loads();
  const std::size_t kept_before = kept_pairs_;
  const std::size_t most = settings_.most_kept_pairs;
  Row unkept;
  for (std::size_t k = 0; k < clients.size(); ++k) {
    const std::int64_t value = values[k];
    const Row* row = &rows_[clients[k]];
    if (value > row->reach) {
      const double foreseen = static_cast<double>(kept_pairs_ - kept_before) *
                              static_cast<double>(clients.size()) / static_cast<double>(k + 64);
      const bool fits = kept_pairs_ < most && foreseen < static_cast<double>(most);
      if (!fits && costs_.instance().has_points()) return false;
      settings_.stop.throw_if_reached();
      Row grown = row_reaching(clients[k], value);
      if (fits) kept_pairs_ += grown.pairs.size() - row->pairs.size();
      row = &((fits ? rows_[clients[k]] : unkept) = std::move(grown));
    }
    for (const Pair& pair : row->pairs) {
      if (pair.cost >= value) break;
      if (loads_[pair.site] == 0) loaded_sites_.push_back(pair.site);
      loads_[pair.site] += value - pair.cost;
    }
  }
  return true;
}

// A row that has to grow again overshoots, so that it does so seldom.
ScaledBound::Row ScaledBound::row_reaching(std::size_t client, std::int64_t multiplier) const {
  const std::vector<Pair>& old = rows_[client].pairs;
  const std::int64_t cheapest = old.empty() ? multiplier : old.front().cost;
  Row row{.reach = std::min(kMultiplierLimit, multiplier + (multiplier - cheapest) / 4)};
  sites_.for_sites_below(client, next_up(static_cast<double>(row.reach)), [&](std::uint32_t site) {
    const std::int64_t cost = whole_cost(site, client, row.reach);
    if (cost < row.reach) row.pairs.push_back({cost, site});
  });
  row.pairs.shrink_to_fit();
  std::sort(row.pairs.begin(), row.pairs.end(), [](Pair a, Pair b) { return a.cost < b.cost; });
  return row;
}

// A free site's load counts only if it makes the reduced cost negative; or, for a site that the
// step closes, lower than that of all others so far.
void ScaledBound::load_heavy_sites(const Subproblem& subproblem,
                                   std::span<const std::int64_t> values,
                                   std::span<const std::uint32_t> closed) {
  clear_loads();
  const Instance& instance = costs_.instance();
  std::vector<std::int64_t> multipliers(instance.client_count());
  for (std::size_t k = 0; k < values.size(); ++k) multipliers[subproblem.clients()[k]] = values[k];
  if (!instance.clients_are_sites() && !client_tree_) {
    client_tree_.emplace(costs_, Side::clients, settings_);
  }
  const BallTree& tree = client_tree_ ? *client_tree_ : sites_;
  std::vector<std::uint32_t> paying;
  for (const std::uint32_t client : tree.points(tree.root())) {
    if (multipliers[client] > 0) paying.push_back(client);
  }
  std::vector<bool> is_closing(instance.site_count());
  for (const std::uint32_t site : closed) is_closing[site] = true;

  std::atomic<double> least_rise = static_cast<double>(kBeyondAnyRise);  // rounded up
  std::mutex mutex;
  const auto room = [&](std::uint32_t site) {
    const SiteRule state = subproblem.state(site);
    if (state == SiteRule::closed) return std::numeric_limits<double>::infinity();
    if (state == SiteRule::open) return 0.0;
    const double price = next_down(static_cast<double>(opening_costs_[site] + price_));
    return is_closing[site] ? next_down(price - least_rise) : price;
  };
  const auto weigh = [&](std::uint32_t site, std::span<const std::uint32_t> clients) {
    Units load = 0;
    for (const std::uint32_t client : clients) {
      const std::int64_t value = multipliers[client];
      load += std::max<std::int64_t>(0, value - whole_cost(site, client, value));
    }
    const std::lock_guard lock(mutex);
    loads_[site] = load;
    loaded_sites_.push_back(site);
    if (!is_closing[site]) return;
    least_rise =
        std::clamp(next_up(static_cast<double>(reduced_cost(site))), 0.0, least_rise.load());
  };
  find_heavy_loads(sites_, LoadCeiling(costs_, paying, multipliers), {room, weigh}, settings_);
}

}  // namespace eufl::solution_checker
