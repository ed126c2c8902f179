// Algorithms 1 to 3: every choice is checked against its rule, and every branch must be reached.
#include <algorithm>
#include <map>
#include <set>

#include "solver/rounding/clustering/conn.hpp"
#include "solver/rounding/clustering/cutinterval.hpp"
#include "solver/rounding/clustering/greedy.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"
#include "tests/solver/rounding/fixtures.hpp"

namespace eufl::rounding {
namespace {

using Tally = std::map<std::string, std::size_t>;
using Clients = std::set<std::size_t>;

SqrtSum saving_among(const Rerouting& rerouting, std::size_t centre, const Clients& clients) {
  SqrtSum saving;
  for (const std::size_t client : clients) {
    saving += std::max(rerouting.margin(centre, client).value_or(0), SqrtSum());
  }
  return saving;
}

void check_centre(const Rerouting& rerouting, const Cluster& cluster, const Clients& network,
                  Tally& tally) {
  const auto radius = [&](std::size_t client) { return rerouting.frame().client(client).radius; };
  REQUIRE(network.contains(cluster.centre));
  const bool is_greedy_choice =
      radius(cluster.centre) == radius(*std::ranges::min_element(network, {}, radius));
  if (cluster.rule != CentreRule::highest_saving) CHECK(is_greedy_choice);
  if (cluster.rule == CentreRule::greedy) return;
  CHECK(cluster.normal == (cluster.rule == CentreRule::highest_saving));
  CHECK(cluster.saving == saving_among(rerouting, cluster.centre, network));
  for (const std::size_t client : network) {
    if (!rerouting.is_normal(client)) continue;
    CHECK(cluster.normal);
    CHECK(saving_among(rerouting, client, network) <= cluster.saving);
  }
  if (!is_greedy_choice) ++tally["a centre that greedy would not take"];
  if (!cluster.normal) ++tally["a weird centre"];
}

// Replays the clusters of one interval, removing their members from `left`.
void check_interval(const Rerouting& rerouting, const BlockInterval& interval,
                    const std::vector<Cluster>& clusters, Clients& left, Tally& tally) {
  Clients network;
  for (const std::size_t client : interval.clients) {
    if (left.erase(client) != 0) network.insert(client);
  }
  const bool is_long = interval.first_block < interval.last_block;
  const CostShare share = rerouting.frame().share_of({network.begin(), network.end()});
  CHECK(interval.homogeneous ==
        (is_long && share.connection > share.facility * rerouting.parameters().K4));
  if (is_long && !interval.homogeneous && !network.empty())
    ++tally["an interval left facility-dominant"];
  if (!is_long && !network.empty()) ++tally[interval.last_block < 0 ? "B0" : "a single block"];
  if (interval.homogeneous && interval.occupied_blocks > 1) ++tally["several occupied blocks"];

  for (const Cluster& cluster : clusters) {
    CHECK((cluster.rule != CentreRule::greedy) == interval.homogeneous);
    check_centre(rerouting, cluster, network, tally);
    Clients expected;
    const auto take = [&](std::size_t client, bool neighbours_only) {
      const bool is_neighbour = rerouting.frame().are_neighbours(cluster.centre, client);
      const bool joins =
          neighbours_only ? is_neighbour : rerouting.margin(cluster.centre, client).has_value();
      if (joins) expected.insert(client);
      if (joins && !is_neighbour) ++tally["a member that is no neighbour"];
      return joins;
    };
    std::erase_if(network, [&](std::size_t client) { return take(client, !interval.homogeneous); });
    CHECK(cluster.from_later_groups ==
          std::erase_if(left, [&](std::size_t client) { return take(client, false); }));
    CHECK(Clients(cluster.members.begin(), cluster.members.end()) == expected);
    if (cluster.from_later_groups > 0) ++tally["a member from a later interval"];
    if (interval.homogeneous && cluster.spending > 0) ++tally["spending"];
  }
  CHECK(network.empty());
}

void check_conn(const testing::Stages& stages, Tally& tally) {
  auto intervals =
      cutinterval(form_blocks(stages.frame, stages.parameters.delta_prime), stages.parameters);
  const std::vector<Cluster> clusters = conn(stages.rerouting, intervals);
  Clients left(stages.table.weighted_clients().begin(), stages.table.weighted_clients().end());
  for (std::size_t k = 0; k < intervals.size(); ++k) {
    std::vector<Cluster> own = clusters;
    std::erase_if(own, [&](const Cluster& cluster) { return cluster.group != k; });
    check_interval(stages.rerouting, intervals[k], own, left, tally);
  }
  CHECK(left.empty());
}

TEST_CASE("Algorithms 2 and 3 follow their rules through every branch") {
  Tally tally;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Instance instance = seed % 3 != 0
                            ? testing::fractional_instance(seed / 3 * 2 + seed % 3)
                            : Instance(testing::seeded_data(testing::Family::covering, seed, 10));
    check_conn(
        {std::move(instance), Rational(16 + seed % 5, 10), testing::coarse_parameters(seed / 3)},
        tally);
  }
  for (const char* branch :
       {"a centre that greedy would not take", "B0", "a single block", "several occupied blocks",
        "a member that is no neighbour", "a member from a later interval", "spending"}) {
    CAPTURE(std::string(branch));
    CHECK(tally[branch] > 0);
  }
}

TEST_CASE("with the certified parameters a centre can differ from greedy's") {
  Tally tally;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    check_conn({testing::fractional_instance(seed), paper::constants().bifactor_gamma}, tally);
  }
  CHECK(tally["a centre that greedy would not take"] > 0);
  CHECK(tally["B0"] > 0);
}

// Three clients share three half-open sites, each with C = 2 and M = 10. A heavy fourth, with
// C = M = 6, makes their block connection-dominant.
TEST_CASE("once the normal clients are gone a weird one becomes a centre") {
  InstanceData data = testing::matrix_data(
      {12, 12, 12, 0}, {{0, 10, 99, 99}, {99, 0, 10, 99}, {10, 99, 0, 99}, {99, 99, 99, 6}});
  data.weights = {1, 1, 1, 10};
  Tally tally;
  check_conn({Instance(data), Rational(16, 10)}, tally);
  CHECK(tally["a weird centre"] == 1);
}

// The last two clients form an interval with C* = 20 and F* = 10, but the first takes one of them.
TEST_CASE("an interval that earlier centres leave facility-dominant is clustered greedily") {
  const Instance instance(testing::matrix_data({0, 10}, {{1, 99}, {10, 99}, {99, 10}}));
  Tally tally;
  check_conn({instance, Rational(16, 10)}, tally);
  CHECK(tally["an interval left facility-dominant"] == 1);
}

TEST_CASE("Algorithm 1 takes the least C + M and all of its neighbours") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const testing::Stages stages(testing::fractional_instance(seed), Rational(3, 2));
    const std::vector<std::size_t>& clients = stages.table.weighted_clients();
    Clients left;
    Tally tally;
    left.insert(clients.begin(), clients.end());
    check_interval(stages.rerouting, {.clients = clients}, greedy(stages.rerouting, clients), left,
                   tally);
  }
}

}  // namespace
}  // namespace eufl::rounding
