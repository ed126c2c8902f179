#include "solver/geometry/neighbours.hpp"

#include <algorithm>

#include "tests/harness/harness.hpp"
#include "tests/solver/geometry/awkward_instances.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"

namespace eufl::testing {
namespace {

using geometry::Neighbour;
using geometry::NeighbourLists;

std::vector<std::uint32_t> sites_of(std::span<const Neighbour> list) {
  std::vector<std::uint32_t> sites;
  for (const Neighbour& neighbour : list) sites.push_back(neighbour.site);
  return sites;
}

// Every promise about one list, against the exact costs of all sites.
void check_list(const Instance& instance, const NeighbourLists& lists, std::size_t client) {
  std::vector<bool> listed(instance.site_count());
  double previous = 0;
  for (const Neighbour& neighbour : lists.list(client)) {
    const SqrtSum cost = instance.cost(neighbour.site, client);
    CHECK(!listed[neighbour.site]);
    CHECK(instance.rule(neighbour.site) != SiteRule::closed);
    CHECK(previous <= neighbour.lower);
    CHECK(SqrtSum(Rational::from_double(neighbour.lower)) <= cost);
    CHECK((std::isinf(neighbour.upper()) || cost <= Rational::from_double(neighbour.upper())));
    listed[neighbour.site] = true;
    previous = neighbour.lower;
  }
  CHECK(previous <= lists.unlisted_lower(client));
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (listed[site] || !instance.allows(site, client)) continue;
    if (instance.rule(site) == SiteRule::closed) continue;
    REQUIRE(!lists.is_complete(client));
    CHECK(instance.cost(site, client) >= Rational::from_double(lists.unlisted_lower(client)));
  }
}

void check_growth(const Instance& instance, std::size_t client) {
  const CostBounds costs(instance);
  NeighbourLists lists(costs);
  lists.grow_to_length(client, 3);
  check_list(instance, lists, client);
  const std::vector<std::uint32_t> early = sites_of(lists.list(client));
  CHECK((early.size() == 3 || lists.is_complete(client)));

  const double wanted = 1.5 * lists.unlisted_lower(client);
  lists.grow_to_cost(client, wanted);
  CHECK(lists.unlisted_lower(client) >= wanted);
  lists.grow_to_length(client, 20);
  check_list(instance, lists, client);
  CHECK(std::equal(early.begin(), early.end(), sites_of(lists.list(client)).begin()));

  lists.grow_to_length(client, instance.site_count() + 1);
  CHECK(lists.is_complete(client));
  check_list(instance, lists, client);
}

}  // namespace

TEST_CASE("neighbour lists keep their promises as they grow") {
  for (const Cloud& cloud : awkward_clouds()) {
    for (std::size_t seed = 0; seed < 4; ++seed) {
      INFO(std::string(cloud.name), ", seed ", seed);
      check_growth(cloud_instance(cloud, seed, 130), seed % 3);
    }
  }
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    INFO(seed);
    check_growth(small_instance(seed, 70), 0);
  }
}

TEST_CASE("lists do not depend on batching or threads, and respect a subset of sites") {
  for (const std::size_t dimension : {2U, 11U}) {
    const Instance instance = cloud_instance({"", Metric::euclidean, dimension, 0, 1, 999}, 0, 300);
    const CostBounds costs(instance);
    std::vector<std::uint32_t> even;
    for (std::uint32_t site = 0; site < 300; site += 2) even.push_back(site);
    NeighbourLists together(costs, even);
    NeighbourLists singly(costs, even);
    together.grow_to_lengths(std::vector<std::size_t>(300, 17), 2);
    for (std::size_t client = 0; client < 300; ++client) {
      singly.grow_to_length(client, 17);
      const std::vector<std::uint32_t> sites = sites_of(together.list(client));
      CHECK(sites.size() == 17);
      CHECK(sites == sites_of(singly.list(client)));
      CHECK(std::all_of(sites.begin(), sites.end(), [](auto site) { return site % 2 == 0; }));
    }
  }
}

TEST_CASE("a stop leaves lists short but true") {
  const Instance instance = cloud_instance(awkward_clouds().front(), 0, 100);
  const CostBounds costs(instance);
  NeighbourLists lists(costs);
  lists.grow_to_costs(std::vector<double>(100, 1e9), 1, StopCondition(0.0));
  CHECK(lists.list(0).empty());
  check_list(instance, lists, 0);
}

}  // namespace eufl::testing
