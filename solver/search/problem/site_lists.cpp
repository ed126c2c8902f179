#include "solver/search/problem/site_lists.hpp"

#include <algorithm>
#include <cstdint>

namespace eufl::search {
namespace {

std::vector<std::uint32_t> sites_not_closed(const States& states) {
  std::vector<std::uint32_t> sites;
  for (std::uint32_t site = 0; site < states.size(); ++site) {
    if (states[site] != SiteRule::closed) sites.push_back(site);
  }
  return sites;
}

}  // namespace

SiteLists::SiteLists(const CostBounds& bounds, const States& states, const Options& options,
                     const Tuning& tuning)
    : bounds_(bounds),
      options_(options),
      tuning_(tuning),
      lists_(bounds, sites_not_closed(states)),
      site_count_(sites_not_closed(states).size()) {
  const NumberArray& weights = bounds.instance().data().weights;
  while (anchor_ + 1 < weights.size() && weights.sign(anchor_) == 0) ++anchor_;
}

bool SiteLists::is_indifferent(std::size_t client) const {
  const Instance& instance = bounds_.instance();
  return instance.has_points() && client != anchor_ && instance.data().weights.sign(client) == 0;
}

// Without a spatial tree each growth looks at every site, so it pays to take fewer, longer steps.
std::size_t SiteLists::next_length(std::size_t length) const {
  const bool has_tree = bounds_.instance().has_points() && bounds_.dimension() <= 3;
  const std::size_t first = tuning_.first_list_length * (has_tree ? 1 : 4);
  return std::min(site_count_, length < first ? first : length * (length < 4 * first ? 4 : 2));
}

Growth SiteLists::grow(const std::function<bool(std::size_t client)>& is_short,
                       std::size_t pair_limit, const StopCondition& stop) {
  std::vector<std::size_t> lengths(bounds_.instance().client_count());
  std::size_t pairs = 0;
  bool needed = false;
  for (std::size_t client = 0; client < lengths.size(); ++client) {
    lengths[client] = list(client).size();
    if (!lists_.is_complete(client) && !is_indifferent(client) && is_short(client)) {
      lengths[client] = std::max(next_length(lengths[client]), lengths[client] + 1);
      needed = true;
    }
    pairs += lengths[client];
  }
  if (!needed) return Growth::not_needed;
  if (pairs > pair_limit) return Growth::refused;
  lists_.grow_to_lengths(lengths, options_.threads, stop);
  return Growth::grown;
}

bool SiteLists::is_crowded(std::size_t client, double multiplier) const {
  const std::span<const geometry::Neighbour> sites = list(client);
  return sites.empty() || multiplier >= sites[sites.size() * 7 / 8].lower;
}

// An optimal solution never serves a client at this cost, since opening that site would be cheaper.
Scaled SiteLists::reach(const Scaling& scaling, std::size_t client, const States& states) const {
  Scaled least = kCeiling;
  for (const geometry::Neighbour& near : list(client)) {
    if (scaling.at_least(near.lower) >= least) break;
    if (states[near.site] == SiteRule::closed) continue;
    const Scaled opening = states[near.site] == SiteRule::open ? 0 : scaling.opening(near.site);
    const Scaled cost = scaling.pair(near.site, client, {near.lower, near.upper()});
    least = std::min(least, scaling.upper(opening + cost, 2) + scaling.granule());
  }
  return least;
}

ReducedProblem SiteLists::make_problem(const Scaling& scaling, const States& states,
                                       std::span<const Scaled> limits) const {
  ReducedProblem problem;
  std::vector<std::uint32_t> places(states.size());
  for (std::uint32_t site = 0; site < states.size(); ++site) {
    if (states[site] == SiteRule::free)
      places[site] = problem.add_site(site, scaling.opening(site));
  }
  std::size_t pairs = 0;
  for (std::size_t client = 0; client < limits.size(); ++client) pairs += list(client).size();
  problem.reserve_arcs(pairs);

  std::vector<Arc> arcs;
  for (std::uint32_t client = 0; client < limits.size(); ++client) {
    Service fallback{std::min(
        {limits[client], scaling.at_least(horizon(client)), reach(scaling, client, states)})};
    arcs.clear();
    for (const geometry::Neighbour& near : list(client)) {
      if (scaling.at_least(near.lower) >= scaling.upper(fallback.cost)) break;
      if (states[near.site] == SiteRule::closed) continue;
      const Service service{scaling.pair(near.site, client, {near.lower, near.upper()}), near.site};
      if (states[near.site] == SiteRule::free) {
        arcs.push_back({service.cost, places[near.site]});
      } else if (scaling.is_cheaper(client, service, fallback)) {
        fallback = service;
      }
    }
    // Costs whose bounds overlap were in no particular order until they were made exact.
    const auto cheaper = [](const Arc& a, const Arc& b) { return a.cost < b.cost; };
    if (!std::is_sorted(arcs.begin(), arcs.end(), cheaper)) {
      std::stable_sort(arcs.begin(), arcs.end(), cheaper);
    }
    problem.add_client(client, arcs, fallback);
  }
  return problem;
}

}  // namespace eufl::search
