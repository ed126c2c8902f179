#include "solver/rounding/opening/lottery.hpp"

#include <algorithm>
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

// Calls visit(arc, chance that it is the client's nearest open site), computing in the numbers
// that `lift` makes. Given that no nearer site is open, a cluster picks among those that are left.
template <class Lift, class Visit>
void Lottery::for_each_option(const State& state, std::size_t client, const Lift& lift,
                              const Visit& visit) const {
  using Number = decltype(lift(Rational()));
  table_.budget().enforce();
  const Number one = lift(1);
  std::map<std::size_t, Number> cluster_left;
  Number none_nearer = one;
  for (const lp::Arc* arc : options_[client]) {
    const Chances& chances = state[arc->site];
    if (chances.by_centre.is_zero() && chances.alone.is_zero()) continue;
    Number stays_closed = one - lift(chances.alone);
    if (chances.cluster && !chances.by_centre.is_zero()) {
      Number& left = cluster_left.try_emplace(*chances.cluster, one).first->second;
      const Number picked = lift(chances.by_centre);
      stays_closed *= one - picked / left;
      left -= picked;
    }
    visit(*arc, none_nearer * (one - stays_closed));
    none_nearer *= stays_closed;
    if (none_nearer.is_zero()) break;
  }
}

SqrtSum Lottery::expected_connection(const State& state, std::size_t client) const {
  std::vector<SqrtSum> costs;
  for_each_option(
      state, client, [](const Rational& chance) { return chance; },
      [&](const lp::Arc& arc, const Rational& chance) { costs.push_back(arc.cost * chance); });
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
  using Assume = std::function<void(std::size_t outcome)>;

  // The exact chances can run to thousands of digits, so they are used only between outcomes that
  // intervals cannot tell apart.
  void fix(const std::vector<std::size_t>& sites, std::size_t outcomes, const Assume& assume) {
    if (outcomes == 1) return;
    std::set<std::size_t> clients;
    for (const std::size_t site : sites) {
      clients.insert(listing_clients_[site].begin(), listing_clients_[site].end());
    }
    std::vector<Interval> enclosures;
    for (std::size_t outcome = 0; outcome < outcomes; ++outcome) {
      assume(outcome);
      enclosures.push_back(enclosed_cost(sites, clients));
    }
    const std::vector<std::size_t> contenders = possibly_least(enclosures);
    std::vector<SqrtSum> costs(1);
    if (contenders.size() > 1) {
      costs.clear();
      for (const std::size_t outcome : contenders) {
        assume(outcome);
        costs.push_back(exact_cost(sites, clients));
      }
    }
    assume(contenders[static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin())]);
  }

  static std::vector<std::size_t> possibly_least(const std::vector<Interval>& enclosures) {
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < enclosures.size(); ++index) {
      const auto is_less = [&](const Interval& other) {
        return (other - enclosures[index]).is_negative();
      };
      if (std::ranges::none_of(enclosures, is_less)) indices.push_back(index);
    }
    return indices;
  }

  Rational opening_cost(const std::vector<std::size_t>& sites) const {
    Rational cost;
    for (const std::size_t site : sites)
      cost += lottery_.table_.prices()[site] * state_[site].either();
    return cost * price_scale_;
  }

  Interval enclosed_cost(const std::vector<std::size_t>& sites,
                         const std::set<std::size_t>& clients) const {
    constexpr Precision kBits = 64;
    const auto lift = [](const Rational& value) { return Interval(value, kBits); };
    Interval cost = lift(opening_cost(sites));
    for (const std::size_t client : clients) {
      lottery_.for_each_option(
          state_, client, lift, [&](const lp::Arc& arc, const Interval& chance) {
            cost += chance *
                    Interval::from_doubles(arc.cost.lower_double(), arc.cost.upper_double(), kBits);
          });
    }
    return cost;
  }

  SqrtSum exact_cost(const std::vector<std::size_t>& sites,
                     const std::set<std::size_t>& clients) const {
    std::vector<SqrtSum> costs{opening_cost(sites)};
    for (const std::size_t client : clients)
      costs.push_back(lottery_.expected_connection(state_, client));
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
