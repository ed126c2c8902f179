#include "solver/rounding/lottery.hpp"

#include <map>
#include <set>
#include <stdexcept>

namespace eufl::rounding {

Lottery::Lottery(const Frame& frame, const std::vector<Cluster>& clusters)
    : table_(frame.table()), state_(table_.site_count()), options_(table_.client_count()) {
  for (const Cluster& cluster : clusters) {
    std::vector<std::size_t> sites;
    for (const Connection& facility : frame.client(cluster.centre).close_facilities) {
      if (state_[facility.site].cluster) throw std::logic_error("two centres share a facility");
      state_[facility.site] = {cluster_sites_.size(), facility.close};
      sites.push_back(facility.site);
    }
    cluster_sites_.push_back(std::move(sites));
  }
  for (std::size_t site = 0; site < state_.size(); ++site) {
    Rational none = table_.instance().rule(site) == SiteRule::open ? 0 : 1;
    Rational start = state_[site].by_centre;
    for (const Rational& end : frame.copy_ends(site)) {
      if (end <= start) continue;
      none *= 1 - (end - start);
      start = end;
    }
    state_[site].alone = 1 - none;
  }
  for (const std::size_t client : table_.weighted_clients()) list_options(client);
}

// The list ends where one of its sites is sure to be open.
void Lottery::list_options(std::size_t client) {
  std::map<std::size_t, std::size_t> sites_seen;  // Per cluster.
  for (std::size_t rank = 0; const lp::Arc* arc = table_.arc(client, rank); ++rank) {
    const Chances& chances = state_[arc->site];
    if (!chances.cluster && chances.alone.is_zero()) continue;
    options_[client].push_back(arc);
    if (chances.alone == 1) return;
    if (chances.cluster &&
        ++sites_seen[*chances.cluster] == cluster_sites_[*chances.cluster].size()) {
      return;
    }
  }
  throw std::logic_error("the rounding may leave a client unserved");
}

OpenSites Lottery::draw(Random& random) const {
  OpenSites open(state_.size());
  for (const std::vector<std::size_t>& sites : cluster_sites_) {
    std::vector<Rational> weights;
    weights.reserve(sites.size());
    for (const std::size_t site : sites) weights.push_back(state_[site].by_centre);
    open[sites[random.pick(weights)]] = true;
  }
  for (std::size_t site = 0; site < state_.size(); ++site) {
    if (random.happens(state_[site].alone)) open[site] = true;
  }
  return open;
}

// Given that no nearer site is open, a cluster picks among those of its sites that are left.
SqrtSum Lottery::expected_connection(const State& state, std::size_t client) const {
  std::map<std::size_t, Rational> cluster_left;
  std::vector<SqrtSum> costs;
  Rational none_nearer = 1;
  for (const lp::Arc* arc : options_[client]) {
    const Chances& chances = state[arc->site];
    Rational stays_closed = 1 - chances.alone;
    if (chances.cluster && !chances.by_centre.is_zero()) {
      Rational& left = cluster_left.try_emplace(*chances.cluster, 1).first->second;
      stays_closed *= 1 - chances.by_centre / left;
      left -= chances.by_centre;
    }
    if (stays_closed == 1) continue;
    costs.push_back(arc->cost * (none_nearer * (1 - stays_closed)));
    none_nearer *= stays_closed;
    if (none_nearer.is_zero()) break;
  }
  return SqrtSum::sum(std::move(costs));
}

SqrtSum Lottery::expected_cost() const {
  std::vector<SqrtSum> costs;
  for (std::size_t site = 0; site < state_.size(); ++site) {
    costs.emplace_back(table_.instance().opening_cost(site) * state_[site].either());
  }
  for (const std::size_t client : table_.weighted_clients()) {
    costs.push_back(expected_connection(state_, client));
  }
  return SqrtSum::sum(std::move(costs));
}

// Fixes one draw at a time to its cheapest outcome. Only the clients that list one of the draw's
// sites can tell the outcomes apart.
class Lottery::Derandomizer {
 public:
  Derandomizer(const Lottery& lottery, const Rational& price_scale)
      : lottery_(lottery),
        price_scale_(price_scale),
        state_(lottery.state_),
        listing_clients_(state_.size()) {
    for (std::size_t client = 0; client < lottery.options_.size(); ++client) {
      for (const lp::Arc* arc : lottery.options_[client]) {
        listing_clients_[arc->site].push_back(client);
      }
    }
  }

  OpenSites run() {
    for (const std::vector<std::size_t>& sites : lottery_.cluster_sites_) {
      fix(sites, sites.size(), [&](std::size_t picked) {
        for (const std::size_t site : sites) state_[site].by_centre = site == sites[picked] ? 1 : 0;
      });
    }
    OpenSites open(state_.size());
    for (std::size_t site = 0; site < state_.size(); ++site) {
      if (!state_[site].either().is_integer()) {
        fix({site}, 2, [&](std::size_t opens) { state_[site].alone = opens; });
      }
      open[site] = state_[site].either() == 1;
    }
    return open;
  }

 private:
  void fix(const std::vector<std::size_t>& sites, std::size_t outcomes,
           const std::function<void(std::size_t)>& assume) {
    if (outcomes == 1) return;
    std::size_t best = 0;
    SqrtSum least;
    for (std::size_t outcome = 0; outcome < outcomes; ++outcome) {
      assume(outcome);
      SqrtSum cost = expected_cost_around(sites);
      if (outcome != 0 && cost >= least) continue;
      best = outcome;
      least = std::move(cost);
    }
    assume(best);
  }

  SqrtSum expected_cost_around(const std::vector<std::size_t>& sites) const {
    std::vector<SqrtSum> costs;
    std::set<std::size_t> clients;
    for (const std::size_t site : sites) {
      costs.emplace_back(price_scale_ * lottery_.table_.prices()[site] * state_[site].either());
      clients.insert(listing_clients_[site].begin(), listing_clients_[site].end());
    }
    for (const std::size_t client : clients) {
      costs.push_back(lottery_.expected_connection(state_, client));
    }
    return SqrtSum::sum(std::move(costs));
  }

  const Lottery& lottery_;
  const Rational& price_scale_;
  State state_;
  std::vector<std::vector<std::size_t>> listing_clients_;
};

OpenSites Lottery::derandomized(const Rational& price_scale) const {
  return Derandomizer(*this, price_scale).run();
}

}  // namespace eufl::rounding
