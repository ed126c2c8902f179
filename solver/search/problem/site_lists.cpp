#include "solver/search/problem/site_lists.hpp"

#include <algorithm>
#include <cstdint>

#include "solver/search/context.hpp"

namespace eufl::search {
std::size_t affordable_pairs(const Options& options, const Tuning& tuning) {
  // A pair is in a list, in a reduced problem, and in the working copies of an ascent and a
  // heuristic.
  constexpr std::size_t kBytesPerPair = 64;
  return std::min(tuning.pair_limit, spare_memory(options) / kBytesPerPair);
}

SiteLists::SiteLists(const CostBounds& bounds, const States& states, const Options& options,
                     const Tuning& tuning)
    : bounds_(bounds),
      options_(options),
      tuning_(tuning),
      lists_(bounds, sites_not_closed(states)),
      site_count_(sites_not_closed(states).size()),
      pair_limit_(affordable_pairs(options, tuning)) {
  const NumberArray& weights = bounds.instance().data().weights;
  while (anchor_ + 1 < weights.size() && weights.sign(anchor_) == 0) ++anchor_;
}

bool SiteLists::is_indifferent(std::size_t client) const {
  const Instance& instance = bounds_.instance();
  return instance.has_points() && !instance.max_distance() && client != anchor_ &&
         instance.data().weights.sign(client) == 0;
}

// In a matrix or in high dimension each growth looks at most sites, so it pays to take fewer,
// longer steps.
std::size_t SiteLists::next_length(std::size_t length) const {
  const bool is_flat = bounds_.instance().has_points() && bounds_.dimension() <= 3;
  const std::size_t first = tuning_.first_list_length * (is_flat ? 1 : 4);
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
  if (pairs > std::min(pair_limit, pair_limit_)) return Growth::refused;
  lists_.grow_to_lengths(lengths, options_.threads, stop);
  return Growth::grown;
}

bool SiteLists::is_crowded(std::size_t client, double multiplier) const {
  const std::span<const geometry::Neighbour> sites = list(client);
  return sites.empty() || multiplier >= sites[sites.size() * 7 / 8].lower;
}

// An optimal solution never serves a client at this cost, since opening that site would be cheaper.
// Under a limit, that holds only for the sites that are open.
Scaled SiteLists::reach(const Scaling& scaling, std::size_t client, const States& states) const {
  Scaled least = kCeiling;
  for (const geometry::Neighbour& near : list(client)) {
    if (scaling.at_least(near.lower) >= least) break;
    if (states[near.site] == SiteRule::closed) continue;
    if (states[near.site] == SiteRule::free && bounds_.instance().open_limit()) continue;
    const Scaled opening = states[near.site] == SiteRule::open ? 0 : scaling.opening(near.site);
    const Scaled cost = scaling.pair(near.site, client, {near.lower, near.upper()});
    least = std::min(least, scaling.upper(opening + cost, 2) + scaling.granule());
  }
  return least;
}

ReducedProblem SiteLists::make_problem(const Scaling& scaling, const States& states,
                                       std::span<const Scaled> limits) const {
  ReducedProblem problem;
  problem.set_limit(limit_left(bounds_.instance().open_limit(), states));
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
    if (client % 4096 == 4095) options_.stop.throw_if_reached();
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
