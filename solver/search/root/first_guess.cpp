#include "solver/search/root/first_guess.hpp"

#include <algorithm>
#include <cmath>

#include <numeric>

namespace eufl::search {
namespace {

constexpr double kVast = 0x1p300;  // keeps sums finite
constexpr std::size_t kBalancePasses = 10;

// Seeks, for each client, the multiplier at which a site within it is just paid for. Each search
// multiplies the excess over the cheapest site by a factor that shrinks whenever it turns round.
class Balance {
 public:
  Balance(const SiteLists& lists, const States& states, double price)
      : lists_(lists),
        seekers_(lists.bounds().instance().client_count()),
        pressure_(states.size()) {
    const CostBounds& bounds = lists.bounds();
    for (std::size_t site = 0; site < states.size(); ++site) {
      const Rational cost = bounds.instance().opening_cost(site) * bounds.scale();
      openings_.push_back(
          states[site] == SiteRule::open ? 0 : std::clamp(cost.to_double() + price, 0.0, kVast));
    }
  }

  void run(const StopCondition& stop) {
    for (std::size_t client = 0; client < seekers_.size(); ++client) frame(client);
    measure();
    for (std::size_t pass = 0; pass < kBalancePasses && !stop.reached(); ++pass) {
      for (std::size_t client = 0; client < seekers_.size(); ++client) adjust(client);
      measure();
    }
  }

  double multiplier(std::size_t client) const {
    return seekers_[client].lowest + seekers_[client].excess;
  }

  bool wants_more(std::size_t client) const {
    return lists_.horizon(client) < seekers_[client].reach &&
           lists_.is_crowded(client, multiplier(client));
  }

  // Each client with no open site in sight opens the one that is best paid for.
  States cover(States solution) const {
    for (std::size_t client = 0; client < seekers_.size(); ++client) {
      const Seeker& seeker = seekers_[client];
      const bool cut_short = lists_.horizon(client) < seeker.reach;
      const double sight =
          cut_short ? seeker.reach : std::min(2 * multiplier(client), seeker.reach);
      const geometry::Neighbour* best = nullptr;
      for (const geometry::Neighbour& near : lists_.list(client)) {
        if (best != nullptr && near.lower > sight) break;
        if (solution[near.site] == SiteRule::open) {
          best = &near;
          break;
        }
        if (best == nullptr || appeal(near, client) > appeal(*best, client)) best = &near;
      }
      if (best != nullptr) solution[best->site] = SiteRule::open;
    }
    return solution;
  }

 private:
  struct Seeker {
    double lowest = 0;
    double reach = 0;  // the least cost of a site with its opening
    double room = 0;   // for the excess
    double excess = 0;
    double factor = 2;
    bool rising = true;
  };

  void frame(std::size_t client) {
    if (lists_.list(client).empty()) return;
    Seeker& seeker = seekers_[client];
    seeker.lowest = std::min(lists_.list(client).front().lower, kVast);
    seeker.reach = 2 * kVast;
    for (const geometry::Neighbour& near : lists_.list(client)) {
      seeker.reach = std::min(seeker.reach, std::min(near.lower, kVast) + openings_[near.site]);
    }
    seeker.room = std::min(seeker.reach, lists_.horizon(client)) - seeker.lowest;
    if (seeker.excess == 0) seeker.excess = seeker.room / 4;
    seeker.excess = std::max(seeker.excess, seeker.room / static_cast<double>(seekers_.size()));
    seeker.factor = std::max(seeker.factor, 1.2);
  }

  void measure() {
    std::fill(pressure_.begin(), pressure_.end(), 0);
    for (std::size_t client = 0; client < seekers_.size(); ++client) {
      const double level = multiplier(client);
      for (const geometry::Neighbour& near : lists_.list(client)) {
        if (near.lower >= level) break;
        pressure_[near.site] += level - near.lower;
      }
    }
    for (std::size_t site = 0; site < pressure_.size(); ++site) {
      pressure_[site] = openings_[site] > 0 ? pressure_[site] / openings_[site] : 1;
    }
  }

  void adjust(std::size_t client) {
    const double level = multiplier(client);
    bool rising = true;
    for (const geometry::Neighbour& near : lists_.list(client)) {
      if (near.lower >= level || !rising) break;
      rising = pressure_[near.site] <= 1;
    }
    Seeker& seeker = seekers_[client];
    if (rising != seeker.rising) seeker.factor = std::sqrt(seeker.factor);
    seeker.rising = rising;
    seeker.excess = rising ? std::min(seeker.excess * seeker.factor, seeker.room)
                           : seeker.excess / seeker.factor;
  }

  double appeal(const geometry::Neighbour& near, std::size_t client) const {
    return near.lower <= multiplier(client) ? pressure_[near.site] : -1;
  }

  const SiteLists& lists_;
  std::vector<Seeker> seekers_;
  std::vector<double> openings_;
  std::vector<double> pressure_;  // a site's load over its opening cost
};

}  // namespace

FirstGuess first_guess(SiteLists& lists, const States& states, double price,
                       const Options& options) {
  Balance balance(lists, states, price);
  const auto wants_more = [&](std::size_t client) { return balance.wants_more(client); };
  std::vector<std::size_t> clients(lists.bounds().instance().client_count());
  std::iota(clients.begin(), clients.end(), 0);
  // The last few short lists are left to the ascent, which knows better which ones matter.
  const auto many_want_more = [&] {
    const auto count = std::count_if(clients.begin(), clients.end(), wants_more);
    return 20 * static_cast<std::size_t>(count) > clients.size();
  };
  do {
    balance.run(options.stop);
  } while (!options.stop.reached() && many_want_more() &&
           lists.grow(wants_more, lists.pair_limit(), options.stop) == Growth::grown);

  FirstGuess guess{{}, balance.cover(states)};
  for (const std::size_t client : clients) guess.multipliers.push_back(balance.multiplier(client));
  return guess;
}

}  // namespace eufl::search
