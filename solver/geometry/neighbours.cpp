#include "solver/geometry/neighbours.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <tuple>

#include "support/workers.hpp"

namespace eufl::geometry {
namespace {

constexpr std::size_t kBatchClients = 64;

std::vector<std::uint32_t> sites_not_forced_closed(const Instance& instance) {
  std::vector<std::uint32_t> sites;
  for (std::uint32_t site = 0; site < instance.site_count(); ++site) {
    if (instance.rule(site) != SiteRule::closed) sites.push_back(site);
  }
  return sites;
}

Neighbour make_neighbour(std::uint32_t site, Magnitude cost) {
  const std::uint64_t width =
      std::bit_cast<std::uint64_t>(cost.upper) - std::bit_cast<std::uint64_t>(cost.lower);
  if (width > std::numeric_limits<std::uint32_t>::max()) {
    throw std::logic_error("the bounds on a cost are not tight");
  }
  return {cost.lower, site, static_cast<std::uint32_t>(width)};
}

// An open-addressing set of the sites in one list.
class ListedSites {
 public:
  explicit ListedSites(std::span<const Neighbour> list)
      : slots_(std::bit_ceil(4 * list.size() + 1), kEmpty) {
    for (const Neighbour& neighbour : list) slots_[slot_of(neighbour.site)] = neighbour.site;
  }
  bool contains(std::uint32_t site) const { return slots_[slot_of(site)] == site; }

 private:
  static constexpr std::uint32_t kEmpty = std::numeric_limits<std::uint32_t>::max();

  std::size_t slot_of(std::uint32_t site) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = (site * std::size_t{0x9E3779B97F4A7C15} >> 32U) & mask;
    while (slots_[slot] != kEmpty && slots_[slot] != site) slot = (slot + 1) & mask;
    return slot;
  }

  std::vector<std::uint32_t> slots_;
};

}  // namespace

NeighbourLists::NeighbourLists(const CostBounds& costs)
    : NeighbourLists(costs, sites_not_forced_closed(costs.instance())) {}

NeighbourLists::NeighbourLists(const CostBounds& costs, std::vector<std::uint32_t> sites)
    : costs_(&costs),
      index_(costs, std::move(sites)),
      lists_(costs.instance().client_count()),
      unlisted_lower_(lists_.size(), 0) {}

void NeighbourLists::grow_to_length(std::size_t client, std::size_t length) {
  grow({client, length, 0});
}

void NeighbourLists::grow_to_cost(std::size_t client, double cost) {
  grow({client, 0, cost});
}

void NeighbourLists::grow_to_lengths(std::span<const std::size_t> lengths, std::size_t threads,
                                     const StopCondition& stop) {
  std::vector<Demand> demands(lengths.size());
  for (std::size_t k = 0; k < lengths.size(); ++k) demands[k] = {k, lengths[k], 0};
  grow_all(std::move(demands), threads, stop);
}

void NeighbourLists::grow_to_costs(std::span<const double> costs, std::size_t threads,
                                   const StopCondition& stop) {
  std::vector<Demand> demands(costs.size());
  for (std::size_t k = 0; k < costs.size(); ++k) demands[k] = {k, 0, costs[k]};
  grow_all(std::move(demands), threads, stop);
}

bool NeighbourLists::is_met(const Demand& demand) const {
  return is_complete(demand.client) || (lists_[demand.client].size() >= demand.length &&
                                        !(unlisted_lower_[demand.client] < demand.cost));
}

void NeighbourLists::grow_all(std::vector<Demand> demands, std::size_t threads,
                              const StopCondition& stop) {
  std::erase_if(demands, [&](const Demand& demand) { return is_met(demand); });
  const std::size_t batches = (demands.size() + kBatchClients - 1) / kBatchClients;
  Workers(batches < 2 ? 1 : threads).for_each(batches, [&](std::size_t batch) {
    const std::size_t end = std::min(demands.size(), (batch + 1) * kBatchClients);
    for (std::size_t k = batch * kBatchClients; k < end && !stop.reached(); ++k) grow(demands[k]);
  });
}

// Asks for a few more sites than are wanted, since those at the rim cannot be told from the ones
// left out, and asks again for twice as many where that was too few.
void NeighbourLists::grow(const Demand& demand) {
  const std::size_t guess = demand.length > 0 ? std::min(demand.length, index_.size())
                                              : 2 * lists_[demand.client].size() + 32;
  for (std::size_t count = guess + guess / 32 + 2; !is_met(demand); count *= 2) {
    const NearSites near = index_.nearest(demand.client, count);
    extend(demand, near.sites, near.others_lower);
  }
}

// Appends what the demand needs of those candidates that certainly precede all other sites.
void NeighbourLists::extend(const Demand& demand, std::span<const std::uint32_t> candidates,
                            double others_lower) {
  std::vector<Neighbour>& list = lists_[demand.client];
  double& unlisted_lower = unlisted_lower_[demand.client];
  if (others_lower < unlisted_lower) return;
  const ListedSites listed(list);
  std::vector<Neighbour> fresh;
  fresh.reserve(candidates.size());
  std::size_t below_cost = 0;
  for (const std::uint32_t site : candidates) {
    if (listed.contains(site)) continue;
    Magnitude cost = costs_->of(site, demand.client);
    if (std::isinf(cost.lower)) continue;
    cost.lower = std::max(unlisted_lower, cost.lower);  // also a bound, and it keeps the order
    if (cost.lower > others_lower) continue;
    fresh.push_back(make_neighbour(site, cost));
    below_cost += cost.lower < demand.cost ? 1U : 0U;
  }
  const std::size_t missing = demand.length - std::min(demand.length, list.size());
  const std::size_t taken = std::min(fresh.size(), std::max(missing, below_cost));
  const auto rest = fresh.begin() + static_cast<std::ptrdiff_t>(taken);
  const auto cheaper = [](const Neighbour& a, const Neighbour& b) {
    return std::tie(a.lower, a.site) < std::tie(b.lower, b.site);
  };
  std::nth_element(fresh.begin(), rest, fresh.end(), cheaper);
  std::sort(fresh.begin(), rest, cheaper);
  list.reserve(list.size() + taken);
  list.insert(list.end(), fresh.begin(), rest);
  unlisted_lower = rest == fresh.end() ? others_lower : rest->lower;
}

}  // namespace eufl::geometry
