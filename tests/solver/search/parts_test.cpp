// The parts of the search whose promises the results do not show.
#include <random>
#include <stdexcept>

#include "solver/search/bounds/lagrangian.hpp"
#include "solver/search/bounds/tiled_ascent.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"

namespace eufl::testing {
namespace {

search::ReducedProblem random_problem(std::uint32_t sites, std::uint32_t clients) {
  std::mt19937_64 random(sites);
  search::ReducedProblem problem;
  for (std::uint32_t site = 0; site < sites; ++site) problem.add_site(site, 5'000'000);
  for (std::uint32_t client = 0; client < clients; ++client) {
    std::vector<search::Arc> arcs;
    search::Scaled cost = 0;
    const auto first = static_cast<std::uint32_t>(random() % sites);
    for (std::uint32_t k = 0; k < sites; ++k) {
      cost += static_cast<search::Scaled>(random() % 200'000);
      arcs.push_back({cost, (first + k) % sites});
    }
    problem.add_client(client, arcs, {});
  }
  return problem;
}

}  // namespace

TEST_CASE("every instruction set gives the same multipliers") {
  const search::ReducedProblem problem = random_problem(37, 75);
  const search::Tiles tiles = search::tile_problem(problem, search::lay_out(problem));
  const search::States states(problem.site_count(), SiteRule::free);
  std::vector<std::vector<double>> results;
  for (const search::TileKernels& kernels : search::available_tile_kernels()) {
    const auto ascent = search::make_tiled_ascent(tiles, 0.4F, kernels);
    ascent->start(states, {std::vector<double>(75), std::vector<float>(37)});
    for (int burst = 0; burst < 60; ++burst) ascent->burst(1e18);
    results.push_back(ascent->best_multipliers());
    CHECK(results.back() == results.front());
    const auto bound =
        search::evaluate(problem, states, search::round_multipliers(problem, results.back(), 0))
            .bound;
    CHECK(static_cast<double>(bound) == doctest::Approx(ascent->reading().estimate).epsilon(1e-2));
  }
}

TEST_CASE("wild proposals still give a valid bound") {
  const search::ReducedProblem problem = random_problem(3, 3000);
  const search::States states(3, SiteRule::free);
  const search::Scaled all_open = problem.solution_cost(search::States(3, SiteRule::open));
  for (const double proposal : {-1.0, 1e300, std::nan(""), HUGE_VAL}) {
    const auto multipliers =
        search::round_multipliers(problem, std::vector(3000, proposal), proposal);
    const search::Scaled bound = search::evaluate(problem, states, multipliers).bound;
    CHECK(bound >= 0);
    CHECK(bound <= all_open);
  }
}

TEST_CASE("scaled costs enclose the true ones") {
  for (std::uint64_t seed = 0; seed < 180; ++seed) {
    CAPTURE(seed);
    const Instance instance = small_instance(seed, 5);
    const Rational granularity = search::find_granularity(instance);
    const CostBounds bounds(instance, granularity.is_zero() ? 1 : 1 / granularity);
    const search::Scaling scaling(bounds, granularity, seed % 2 == 0 ? 1e6 : 1e14);
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      if (!instance.allows(site, 0)) continue;
      const SqrtSum cost = instance.cost(site, 0);
      const search::Scaled scaled = scaling.pair(site, 0, bounds.of(site, 0));
      CHECK(cost >= scaling.unscaled(scaled));
      CHECK((scaled == search::kCeiling || cost <= scaling.unscaled(scaling.upper(scaled))));
    }
  }
}

TEST_CASE("the granularity divides opening costs and weighted distances") {
  InstanceData data{.opening_costs = {Rational(3, 2), 6}, .weights = {4}, .matrix = {3, 9}};
  CHECK(search::find_granularity(Instance(data)) == Rational(3, 2));
  data.matrix = {power_of_ten(30), Rational(1, 3)};
  data.opening_costs = {0, 2};
  CHECK(search::find_granularity(Instance(data)) == Rational(2, 3));
}

TEST_CASE("multipliers survive packing, and damaged ones are refused") {
  const std::vector<std::int64_t> values{0, 1024, std::int64_t{1} << 61, 3072};
  certificate::Multipliers packed = certificate::Multipliers::pack(values);
  CHECK(packed.shift == 10);
  CHECK(packed.unpack() == values);
  packed.shift = 11;
  CHECK_THROWS_AS(packed.unpack(), std::invalid_argument);
  packed = {0, {0x80}};
  CHECK_THROWS_AS(packed.unpack(), std::invalid_argument);
}

}  // namespace eufl::testing
