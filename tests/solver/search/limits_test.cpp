// Limits on the number of sites and on distance, and equal points.
#include <random>

#include "tests/harness/harness.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"
#include "tests/solver/search/checked_solve.hpp"

namespace eufl::testing {
namespace {

using search::Obstacle;
using search::Status;

InstanceData on_a_line(const std::vector<Rational>& places, std::optional<OpenLimit> limit) {
  return {.metric = Metric::euclidean,
          .opening_costs = NumberArray(places.size(), 0),
          .dimension = 1,
          .site_coordinates = NumberArray(places),
          .open_limit = limit};
}

// Each site may serve one client of its own, and about one in eight of the others.
InstanceData random_cover(std::uint64_t seed, std::size_t size, std::size_t most) {
  std::mt19937_64 random(seed);
  InstanceData data{.opening_costs = NumberArray(size, 0), .open_limit = OpenLimit{most, false}};
  for (std::size_t entry = 0; entry < size * size; ++entry) {
    if (entry % (size + 1) == 0 || random() % 8 == 0) {
      data.matrix.push_back(random() % 50);
    } else {
      data.matrix.push_missing();
    }
  }
  return data;
}

}  // namespace

TEST_CASE("an exact limit opens sites that serve nobody, and the cheapest") {
  InstanceData data = on_a_line({0, 50, 60, 70}, OpenLimit{3, true});
  data.client_coordinates = {1, 2};
  data.opening_costs = {5, 9, 2, 3};
  const search::Result exactly = checked_solve(Instance(data));
  CHECK(exactly.open == std::vector<std::size_t>{0, 2, 3});
  CHECK(exactly.objective == 13);
  data.open_limit = OpenLimit{3, false};
  CHECK(checked_solve(Instance(data)).objective == 8);
}

TEST_CASE("independent ties under a limit do not multiply the tree") {
  constexpr int kPairs = 60;
  InstanceData data{
      .metric = Metric::euclidean, .dimension = 2, .open_limit = OpenLimit{kPairs, true}};
  for (int k = 0; k < 2 * kPairs; ++k) {
    data.opening_costs.push_back(0);
    data.site_coordinates.push_back(99 * (k / 2) + k % 2);
    data.site_coordinates.push_back(k % 2);
  }
  const search::Result result = checked_solve(Instance(data));
  CHECK(result.status == Status::optimal);
  CHECK(result.objective == SqrtSum::sqrt(2) * kPairs);
  CHECK(result.nodes < 10);
}

TEST_CASE("an infeasible limit says why") {
  const auto obstacle = [](const InstanceData& data) {
    const search::Result result = checked_solve(Instance(data));
    CHECK(result.status == Status::infeasible);
    return std::pair(result.obstacle, result.sites_needed);
  };
  InstanceData data = on_a_line({0, 10, 20, 30, 40}, OpenLimit{6, true});
  CHECK(obstacle(data).first == Obstacle::too_few_sites);
  data.open_limit = OpenLimit{1, false};
  data.max_distance = 10;
  CHECK(obstacle(data) == std::pair<Obstacle, std::size_t>(Obstacle::cover_too_large, 2));
  data.site_rules = {SiteRule::open, SiteRule::open, SiteRule::free, SiteRule::free,
                     SiteRule::free};
  CHECK(obstacle(data).first == Obstacle::too_many_forced);
}

TEST_CASE("the smallest cover is found, and one site fewer is proved too few") {
  std::size_t undecided = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    InstanceData counting = random_cover(seed, 40, 40);
    counting.open_limit.reset();
    counting.opening_costs = NumberArray(40, 1);
    counting.weights = NumberArray(40, 0);
    const std::size_t fewest = checked_solve(Instance(counting)).open.size();
    CHECK(checked_solve(Instance(random_cover(seed, 40, fewest))).status == Status::optimal);
    const Instance too_few(random_cover(seed, 40, fewest - 1));
    CHECK(checked_solve(too_few).sites_needed == fewest);
    const search::Result stopped = checked_solve(too_few, {.stop = StopCondition(0.0)});
    CHECK(stopped.open.empty());
    undecided += stopped.ending == search::Ending::time_limit ? 1U : 0U;
  }
  CHECK(undecided > 0);
}

TEST_CASE("equal points are merged, and the answer is on the rows as given") {
  InstanceData data = on_a_line({7, 0, 7, 0, 1, 7, 0}, std::nullopt);
  data.opening_costs = {5, 4, 3, 2, 9, 3, 4};
  const Instance instance(data);
  const search::Result result = checked_solve(instance);
  CHECK(proof_of(result).merged);
  CHECK(result.open == std::vector<std::size_t>{2, 3});
  CHECK(result.assignment == std::vector<std::size_t>{2, 3, 2, 3, 3, 2, 3});
  const search::Result apart = checked_solve(instance, {.merge_equal_points = false});
  CHECK_FALSE(proof_of(apart).merged);
  CHECK(apart.objective == result.objective);

  data.client_coordinates = {0, 0, 7, 99, 99};
  data.max_distance = 5;
  CHECK(checked_solve(Instance(data)).unservable_client == 3);
}

TEST_CASE("on larger instances with limits the optimum does not depend on the settings") {
  for (std::uint64_t seed = 0; seed < 90; ++seed) {
    CAPTURE(seed);
    const Instance instance = constrained_instance(seed, 30);
    search::Tuning tuning = hostile_tuning(seed);
    tuning.node_iterations = search::Tuning{}.node_iterations;
    const search::Result usual = checked_solve(instance);
    const search::Result other = checked_solve(instance, {.merge_equal_points = false}, tuning);
    REQUIRE(usual.ending == search::Ending::finished);
    REQUIRE(other.status == usual.status);
    REQUIRE(other.objective == usual.objective);
  }
}

}  // namespace eufl::testing
