#include "solver/instance/cost_bounds.hpp"

#include "tests/harness/harness.hpp"
#include "tests/solver/geometry/awkward_instances.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"

namespace eufl::testing {
namespace {

void check_cost_bounds(const Instance& instance, const Rational& scale) {
  const CostBounds costs(instance, scale);
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      const Magnitude bounds = costs.of(site, client);
      REQUIRE(std::isinf(bounds.lower) == !instance.allows(site, client));
      if (std::isinf(bounds.lower)) continue;
      const SqrtSum cost = instance.cost(site, client);
      CHECK(costs.exact_cost(site, client) == cost);
      CHECK(SqrtSum(Rational::from_double(bounds.lower)) <= cost * scale);
      if (std::isinf(bounds.upper)) {
        CHECK(bounds.lower > 1e308);
        continue;
      }
      CHECK(cost * scale <= SqrtSum(Rational::from_double(bounds.upper)));
      CHECK(bounds.upper <= bounds.lower * (1 + 0x1p-40) + (cost.is_zero() ? 0 : 1e-307));
    }
  }
}

}  // namespace

TEST_CASE("cost bounds enclose the exact cost tightly, at any magnitude") {
  for (const Cloud& cloud : awkward_clouds()) {
    INFO(std::string(cloud.name));
    check_cost_bounds(cloud_instance(cloud, 0, 14), 1);
    check_cost_bounds(cloud_instance(cloud, 1, 14), Rational(1000, 7));
    check_cost_bounds(cloud_instance(cloud, 3, 5), power_of_ten(-400));
    check_cost_bounds(cloud_instance(cloud, 5, 5), power_of_ten(400));
  }
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    INFO(seed);
    check_cost_bounds(small_instance(seed), power_of_two(static_cast<std::int64_t>(seed) - 50));
  }
}

TEST_CASE("the arcsine of a magnitude contains MPFR's") {
  for (int k = 0; k <= 2000; ++k) {
    const double sine = k % 2 == 0 ? k / 2000.0 : std::ldexp(k / 2000.0, -(k % 40));
    const Magnitude quick = asin(Magnitude::exactly(sine));
    const Interval precise = asin(Interval::from_doubles(sine, sine, 100));
    CHECK(Interval::from_doubles(quick.lower, quick.upper, 53).contains(precise));
    if (sine < 0.99) CHECK(quick.upper - quick.lower <= 1e-13 * sine + 1e-300);
  }
}

}  // namespace eufl::testing
