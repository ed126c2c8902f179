// Algorithms 1 to 3 and the sharp clustering: every choice is checked against its rule, and every
// branch must be reached.
#include <algorithm>
#include <map>
#include <set>

#include "solver/rounding/clustering/bands.hpp"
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
Instance mostly_weird_instance() {
  InstanceData data = testing::matrix_data(
      {12, 12, 12, 0}, {{0, 10, 99, 99}, {99, 0, 10, 99}, {10, 99, 0, 99}, {99, 99, 99, 6}});
  data.weights = {1, 1, 1, 10};
  return Instance(data);
}

TEST_CASE("once the normal clients are gone a weird one becomes a centre") {
  Tally tally;
  check_conn({mostly_weird_instance(), Rational(16, 10)}, tally);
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

// The runs are P blocks long and in step, and the buffers are the cheapest choice of every P-th.
void check_runs(const testing::Stages& stages, const std::vector<Band>& bands, Tally& tally) {
  const paper::Parameters& parameters = stages.parameters;
  std::map<Integer, SqrtSum> cost_by_offset;
  std::vector<Integer> starts;
  for (const Band& band : bands) {
    const SqrtSum& least = stages.frame.client(band.clients.at(0)).radius;
    CHECK(band.first_block.has_value() == (least > 0));
    if (band.first_block) starts.push_back(*band.first_block);
    for (const std::size_t client : band.clients) {
      const SqrtSum& radius = stages.frame.client(client).radius;
      CHECK(least <= radius);
      CHECK(radius <= least * (1 + parameters.delta));
      if (!band.first_block) continue;
      const Integer offset = block_index(radius, 1, parameters.delta_prime) - *band.first_block;
      CHECK((offset >= 0 && offset < floor(parameters.P)));
      CHECK(std::ranges::count(band.buffers, client) == (offset.is_zero() ? 1 : 0));
      cost_by_offset[offset] += stages.frame.share_of({client}).connection;
    }
  }
  for (std::size_t k = 1; k < starts.size(); ++k) {
    CHECK(starts[k - 1] < starts[k]);
    CHECK(((starts[k] - starts[k - 1]) % floor(parameters.P)).is_zero());
  }
  const SqrtSum in_buffers = cost_by_offset[0];
  CHECK(in_buffers * parameters.P <= stages.optimum.connection_cost);
  for (const auto& [offset, cost] : cost_by_offset) CHECK(in_buffers <= cost);
  if (in_buffers > 0) ++tally["a buffer"];
  if (starts.size() > 2) ++tally["several runs"];
  if (!starts.empty() && starts.front() < 0) ++tally["a negative block"];
}

// Replays the clusters of one band, removing their members from `left`.
void check_band(const Rerouting& rerouting, const Band& band, const std::vector<Cluster>& clusters,
                Clients& left, Tally& tally) {
  const Frame& frame = rerouting.frame();
  Clients network;
  for (const std::size_t client : band.clients) {
    if (left.erase(client) != 0) network.insert(client);
  }
  CHECK(band.clients_left == network.size());
  const CostShare share = frame.share_of({network.begin(), network.end()});
  CHECK(band.by_saving == (share.connection > 0 && band.first_block &&
                           share.connection >= share.facility * rerouting.parameters().K5));
  if (!network.empty() && !band.by_saving)
    ++tally[band.first_block ? "a greedy band" : "C + M = 0"];

  for (const Cluster& cluster : clusters) {
    const bool by_saving = band.by_saving && std::ranges::any_of(network, [&](std::size_t client) {
                             return rerouting.is_normal(client);
                           });
    CHECK(cluster.rule == (by_saving ? CentreRule::highest_saving : CentreRule::greedy));
    check_centre(rerouting, cluster, network, tally);
    Clients expected;
    const auto take_from = [&](Clients& clients, bool with_savers) {
      return std::erase_if(clients, [&](std::size_t client) {
        const bool is_neighbour = frame.are_neighbours(cluster.centre, client);
        const bool saves = rerouting.cost(cluster.centre, client) <=
                           rerouting.target(client, rerouting.parameters().eps1);
        if (with_savers && is_neighbour != saves)
          ++tally[saves ? "a saver that is no neighbour" : "a spender"];
        return (is_neighbour || (with_savers && saves)) && expected.insert(client).second;
      });
    };
    take_from(network, by_saving);
    CHECK(cluster.from_later_groups == take_from(left, false));
    CHECK(Clients(cluster.members.begin(), cluster.members.end()) == expected);
    if (cluster.from_later_groups > 0) ++tally["a member from a later band"];
    if (band.by_saving && !by_saving) ++tally["a weird centre"];
  }
  CHECK(network.empty());
}

Tally check_sharp_clustering(Instance instance, const paper::Parameters& parameters) {
  const testing::Stages stages(std::move(instance), parameters.gamma_lo, parameters);
  std::vector<Band> bands = form_bands(stages.frame, parameters);
  const std::vector<Cluster> clusters = cluster_bands(stages.rerouting, bands);
  Tally tally;
  check_runs(stages, bands, tally);
  Clients left(stages.table.weighted_clients().begin(), stages.table.weighted_clients().end());
  for (std::size_t k = 0; k < bands.size(); ++k) {
    std::vector<Cluster> own = clusters;
    std::erase_if(own, [&](const Cluster& cluster) { return cluster.group != k; });
    check_band(stages.rerouting, bands[k], own, left, tally);
  }
  CHECK(left.empty());
  return tally;
}

TEST_CASE("the sharp clustering follows its rules through every branch, with certified values") {
  const paper::Parameters parameters = testing::options_for(Algorithm::sharp).parameters;
  Tally instances;
  for (std::uint64_t seed = 0; seed < 90; ++seed) {
    CAPTURE(seed);
    const Tally tally = check_sharp_clustering(
        seed % 3 == 0 ? testing::ring_instance(seed) : testing::fractional_instance(seed),
        parameters);
    for (const auto& [branch, count] : tally) ++instances[branch];
    if (tally.contains("a spender") && tally.contains("a buffer") &&
        tally.contains("several runs")) {
      ++instances["a spender, a buffer and several runs"];
    }
  }
  for (const char* branch :
       {"a spender, a buffer and several runs", "a centre that greedy would not take",
        "a saver that is no neighbour", "a member from a later band", "a greedy band", "C + M = 0",
        "a negative block"}) {
    CAPTURE(std::string(branch));
    CHECK(instances[branch] > 0);
  }
}

TEST_CASE("once the normal clients of a band are gone the choice is greedy") {
  CHECK(check_sharp_clustering(mostly_weird_instance(), paper::load_parameters("sharp-clustering"))
            .at("a weird centre") == 1);
}

}  // namespace
}  // namespace eufl::rounding
