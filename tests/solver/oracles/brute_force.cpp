#include "tests/solver/oracles/brute_force.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <vector>

#include "interval/directed.hpp"

namespace eufl::testing {
namespace {

struct Offer {
  std::uint32_t site_bit;
  SqrtSum cost;
};

class SubsetCosts {
 public:
  explicit SubsetCosts(const Instance& instance) : offers_(instance.client_count()) {
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      openings_.push_back({1U << site, instance.opening_cost(site)});
      for (std::size_t client = 0; client < offers_.size(); ++client) {
        if (!instance.allows(site, client)) continue;
        offers_[client].push_back({1U << site, instance.cost(site, client)});
      }
    }
    for (auto& offers : offers_) {
      std::sort(offers.begin(), offers.end(),
                [](const Offer& a, const Offer& b) { return a.cost < b.cost; });
    }
  }

  // Visits each cost that the subset pays. False if it leaves a client unserved.
  template <class Visit>
  bool for_each_cost(std::uint32_t subset, Visit visit) const {
    const auto is_open = [subset](const Offer& offer) { return (offer.site_bit & subset) != 0; };
    for (const Offer& opening : openings_) {
      if (is_open(opening)) visit(opening.cost);
    }
    for (const auto& offers : offers_) {
      const auto best = std::find_if(offers.begin(), offers.end(), is_open);
      if (best == offers.end()) return false;
      visit(best->cost);
    }
    return true;
  }

 private:
  std::vector<Offer> openings_;
  std::vector<std::vector<Offer>> offers_;  // per client, cheapest first
};

std::uint32_t sites_with_rule(const Instance& instance, SiteRule rule) {
  std::uint32_t sites = 0;
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (instance.rule(site) == rule) sites |= 1U << site;
  }
  return sites;
}

}  // namespace

std::optional<SqrtSum> brute_force_optimum(const Instance& instance) {
  const SubsetCosts costs(instance);
  const std::uint32_t open = sites_with_rule(instance, SiteRule::open);
  const std::uint32_t closed = sites_with_rule(instance, SiteRule::closed);

  // Enclosures in doubles spare most subsets the exact sum.
  std::vector<std::pair<std::uint32_t, double>> lower_bounds;
  double least_upper = std::numeric_limits<double>::infinity();
  for (std::uint32_t subset = 1; subset < (1U << instance.site_count()); ++subset) {
    if ((subset & open) != open || (subset & closed) != 0) continue;
    const std::optional<OpenLimit>& limit = instance.open_limit();
    if (limit && !limit->admits(static_cast<std::size_t>(std::popcount(subset)))) continue;
    double lower = 0;
    double upper = 0;
    const bool feasible = costs.for_each_cost(subset, [&](const SqrtSum& cost) {
      lower = next_down(lower + cost.lower_double());
      upper = next_up(upper + cost.upper_double());
    });
    if (!feasible || lower > least_upper) continue;
    lower_bounds.emplace_back(subset, lower);
    least_upper = std::min(least_upper, upper);
  }

  std::optional<SqrtSum> best;
  for (const auto& [subset, lower] : lower_bounds) {
    if (lower > least_upper) continue;
    SqrtSum total;
    costs.for_each_cost(subset, [&](const SqrtSum& cost) { total += cost; });
    if (!best || total < *best) best = total;
  }
  return best;
}

}  // namespace eufl::testing
