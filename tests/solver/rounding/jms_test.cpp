// JMS against a simulation of its published description, and greedy augmentation.
#include "solver/rounding/opening/jms.hpp"

#include <algorithm>

#include "solver/rounding/opening/augmentation.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"
#include "tests/solver/rounding/fixtures.hpp"

namespace eufl::rounding {
namespace {

// Time moves from event to event. Between two of them every offer is linear.
class JmsSimulation {
 public:
  JmsSimulation(const Instance& instance, const Rational& scale)
      : instance_(instance),
        scale_(scale),
        open_(instance.site_count()),
        connected_(instance.client_count()) {}

  OpenSites run() {
    while (std::count(connected_.begin(), connected_.end(), std::nullopt) > 0) {
      next_.reset();
      for (std::size_t site = 0; site < open_.size(); ++site) visit(site);
      if (next_) time_ = *next_;
    }
    return open_;
  }

 private:
  void expect(const SqrtSum& time) {
    if (!next_ || time < *next_) next_ = time;
  }

  void visit(std::size_t site) {
    SqrtSum missing = instance_.opening_cost(site) * scale_;
    Rational rate;
    for (std::size_t client = 0; client < connected_.size(); ++client) {
      const SqrtSum distance = instance_.distance(site, client);
      const SqrtSum budget = connected_[client].value_or(time_);
      if (distance > budget) {
        if (!connected_[client]) expect(distance);
        continue;
      }
      missing -= (budget - distance) * instance_.weight(client);
      if (!connected_[client]) rate += instance_.weight(client);
      if (open_[site]) connected_[client] = distance;
    }
    if (open_[site]) return;
    if (missing <= 0) {
      open_[site] = true;
      visit(site);
      expect(time_);
    } else if (rate > 0) {
      expect(time_ + missing / rate);
    }
  }

  const Instance& instance_;
  Rational scale_;
  OpenSites open_;
  std::vector<std::optional<SqrtSum>> connected_;
  SqrtSum time_;
  std::optional<SqrtSum> next_;
};

// Distinct, positive prices keep the order of simultaneous events from mattering.
Instance without_ties(InstanceData data) {
  NumberArray prices;
  for (std::size_t site = 0; site < data.opening_costs.size(); ++site) {
    prices.push_back(data.opening_costs.exact(site) +
                     pow(Rational(1, 1009), static_cast<int>(site) + 4));
  }
  data.opening_costs = prices;
  const std::size_t clients = Instance(data).client_count();
  for (std::size_t client = 0; client < clients; ++client) data.weights.push_back(1 + client % 3);
  return Instance(std::move(data));
}

TEST_CASE("JMS opens the sites that an event-by-event simulation opens") {
  for (std::uint64_t seed = 0; seed < 180; ++seed) {
    CAPTURE(seed);
    InstanceData data =
        testing::seeded_data(testing::kFamilies[seed % testing::kFamilies.size()], seed, 7);
    data.weights = {};
    const Instance instance = without_ties(std::move(data));
    const Rational scale(2 + seed % 2, 2);
    CostTable table(instance);
    CHECK(jms(table, scale) == JmsSimulation(instance, scale).run());
  }
}

std::optional<std::size_t> best_bargain(const Instance& instance, const OpenSites& open) {
  std::optional<std::size_t> best;
  SqrtSum best_ratio;
  for (std::size_t site = 0; site < open.size(); ++site) {
    OpenSites larger = open;
    larger[site] = true;
    const SqrtSum gain =
        testing::cost_of_opening(instance, open) - testing::cost_of_opening(instance, larger);
    if (gain / instance.opening_cost(site) <= best_ratio) continue;
    best = site;
    best_ratio = gain / instance.opening_cost(site);
  }
  return best;
}

TEST_CASE("augmentation takes the best gain for the price until there is none") {
  std::size_t added = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Instance instance = without_ties(testing::seeded_data(testing::Family::points, seed, 7));
    CostTable table(instance);
    OpenSites open(instance.site_count());
    open[0] = true;
    OpenSites replayed = open;
    for (const std::size_t site : augment(table, open)) {
      CHECK(best_bargain(instance, replayed) == std::optional(site));
      replayed[site] = true;
      ++added;
    }
    CHECK(replayed == open);
    CHECK_FALSE(best_bargain(instance, open).has_value());
  }
  CHECK(added > 40);
}

}  // namespace
}  // namespace eufl::rounding
