// Open limits, maximum distances, distance costs and the reductions.
#include "solver/instance/reductions.hpp"
#include "solver/instance/solution_cost.hpp"
#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/oracles/brute_force.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"

namespace eufl::testing {
namespace {

InstanceData two_points(Metric metric, NumberArray coordinates = {1, 2, 4, -2}) {
  return {.metric = metric,
          .opening_costs = {1, 1},
          .dimension = 2,
          .site_coordinates = std::move(coordinates)};
}

}  // namespace

TEST_CASE("the Manhattan, squared and cosine distances") {
  CHECK(Instance(two_points(Metric::manhattan)).distance(0, 1) == 7);
  CHECK(Instance(two_points(Metric::squared)).distance(0, 1) == 25);
  CHECK(Instance(two_points(Metric::cosine)).distance(0, 1) == 1);
  CHECK(Instance(two_points(Metric::cosine, {1, 2, -2, -4})).distance(0, 1) == 2);
  CHECK(Instance(two_points(Metric::cosine, {1, 2, 3, 6})).distance(0, 1) == 0);
  CHECK(Instance(two_points(Metric::cosine, {1, 0, 5, 5})).distance(0, 1) ==
        1 - SqrtSum::sqrt(Rational(1, 2)));
  CHECK_THROWS_AS(Instance(two_points(Metric::cosine, {1, 2, 0, 0})), InputError);
  CHECK(Instance(two_points(Metric::squared, {Rational(1, 10), 0, 1, 1})).distance_step() ==
        Rational(1, 100));
  CHECK(Instance(two_points(Metric::manhattan, {Rational(1, 3), 0, 1, 1})).distance_step() == 0);
}

TEST_CASE("different GEO nodes are at least 1 apart, and the older metric keeps its meaning") {
  const Instance nodes(two_points(Metric::tsplib_geo_nodes, {5, 6, 5, 6}));
  const Instance older(two_points(Metric::tsplib_geo, {5, 6, 5, 6}));
  CHECK(nodes.distance(0, 1) == 1);
  CHECK(nodes.distance(1, 1) == 0);
  CHECK(older.distance(0, 1) == 0);
  CHECK(nodes.difference_from(older).value_or("") == "the metric");
  CHECK(!merge_equal_points(nodes));
  CHECK(!Instance(two_points(Metric::tsplib_geo_nodes))
             .difference_from(Instance(two_points(Metric::tsplib_geo))));
}

TEST_CASE("each term binds a solution, and tells instances apart") {
  const Instance plain(two_points(Metric::euclidean));
  const std::vector<std::size_t> first{0};
  const std::vector<std::size_t> both{0, 1};
  const std::vector<std::size_t> to_first{0, 0};
  InstanceData data = plain.data();
  data.distance_cost = Rational(5, 2);
  data.weights = {1, 2};
  CHECK(solution_cost(Instance(data), first, to_first).total() == 26);
  CHECK(solution_cost(Instance(Instance(data).data()), first, to_first).total() == 26);
  CHECK(Instance(data).given_weights().exact(1) == 2);
  CHECK(Instance(data).difference_from(plain).value_or("") == "the distance cost");

  data = plain.data();
  data.max_distance = 5;
  CHECK(solution_cost(Instance(data), first, to_first).total() == 6);
  CHECK(Instance(data).difference_from(plain).value_or("") == "the maximum distance");
  data.max_distance = 5 - power_of_ten(-40);
  CHECK_THROWS_AS(solution_cost(Instance(data), first, to_first), std::invalid_argument);
  data.site_rules = {SiteRule::free, SiteRule::closed};
  CHECK(Instance(data).unservable_client().value_or(0) == 1);
  data.max_distance = -1;
  CHECK_THROWS_AS(Instance{data}, InputError);

  data = plain.data();
  data.open_limit = OpenLimit{2, false};
  CHECK(solution_cost(Instance(data), first, to_first).total() == 6);
  CHECK(Instance(data).difference_from(plain).value_or("") == "the number of sites to open");
  data.open_limit = OpenLimit{2, true};
  CHECK_THROWS_AS(solution_cost(Instance(data), first, to_first), std::invalid_argument);
  CHECK(solution_cost(Instance(data), both, to_first).total() == 7);
  data.open_limit = OpenLimit{1, false};
  CHECK_THROWS_AS(solution_cost(Instance(data), both, both), std::invalid_argument);
}

TEST_CASE("merging equal points keeps the optimum") {
  std::size_t merges = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    INFO(seed);
    const Instance instance = constrained_instance(seed, 6);
    const std::optional<Merged> merged = merge_equal_points(instance);
    if (!merged) continue;
    ++merges;
    CHECK((brute_force_optimum(merged->instance) == brute_force_optimum(instance)));
    for (std::size_t site = 0; site < merged->site_origin.size(); ++site) {
      CHECK((merged->instance.site_point(site) == instance.site_point(merged->site_origin[site])));
    }
    for (std::size_t client = 0; client < instance.client_count(); ++client) {
      CHECK((merged->instance.client_point(merged->client_group[client]) ==
             instance.client_point(client)));
    }
  }
  CHECK(merges > 500);
}

// Stored certificates depend on it.
TEST_CASE("the numbering of merged points is fixed, however they were written") {
  InstanceData data{
      .metric = Metric::euclidean, .opening_costs = {5, 3, 2, 2, 9, 9}, .dimension = 1};
  for (const char* text : {"100", "7", "1e2", "100.0", "7", "7"})
    data.site_coordinates.push_text(text);
  const auto origins = [&] {
    const std::optional<Merged> merged = merge_equal_points(Instance(data));
    return merged ? merged->site_origin : std::vector<std::uint32_t>{};
  };
  CHECK((origins() == std::vector<std::uint32_t>{2, 1}));
  using enum SiteRule;
  data.site_rules = {free, free, closed, free, open, open};
  CHECK((origins() == std::vector<std::uint32_t>{3, 4, 5}));
  data.open_limit = OpenLimit{3, true};
  CHECK((origins() == std::vector<std::uint32_t>{0, 1, 2, 3, 4, 5}));
}

TEST_CASE("the covering instance counts the sites that an open limit must allow") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    INFO(seed);
    InstanceData data = constrained_instance(seed, 6).data();
    const std::optional<SqrtSum> fewest = brute_force_optimum(covering_instance(Instance(data)));
    data.open_limit = OpenLimit{1 + seed % 3, false};
    CHECK(brute_force_optimum(Instance(data)).has_value() == (fewest && *fewest <= 1 + seed % 3));
  }
}

}  // namespace eufl::testing
