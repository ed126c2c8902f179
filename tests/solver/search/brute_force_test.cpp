// The search against enumeration, on seeded instances of every family. Each proof is replayed.
#include <array>
#include <variant>

#include "solver/certificate/spool.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/oracles/brute_force.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"
#include "tests/solver/search/checked_solve.hpp"

namespace eufl::testing {
namespace {

using StepCounts = std::array<std::size_t, std::variant_size_v<certificate::Step> - 1>;

StepCounts compare_with_brute_force(std::uint64_t first_seed, std::uint64_t count,
                                    std::size_t max_sites, bool hostile,
                                    Instance (*make)(std::uint64_t, std::size_t) = small_instance) {
  StepCounts counts{};
  for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
    CAPTURE(seed);
    const Instance instance = make(seed, max_sites);
    const search::Result result =
        checked_solve(instance, {}, hostile ? hostile_tuning(seed) : search::Tuning{});
    const std::optional<SqrtSum> optimum = brute_force_optimum(instance);
    REQUIRE(result.status == (optimum ? search::Status::optimal : search::Status::infeasible));
    REQUIRE(result.objective == optimum.value_or(0));
    for (const auto& step : proof_of(result).steps)
      ++counts.at(certificate::unspooled(step).index());
  }
  return counts;
}

// Too large to enumerate, so the checker and a second, differently tuned search are the judges.
void compare_tunings(std::uint64_t first_seed, std::uint64_t count, std::size_t sites) {
  for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
    CAPTURE(seed);
    const InstanceData data = seeded_data(kFamilies[seed % kFamilies.size()], seed, sites);
    const Instance instance(seed % 2 == 0 ? data : with_complications(data, seed));
    search::Tuning tuning = hostile_tuning(seed);
    tuning.node_iterations = search::Tuning{}.node_iterations;
    const search::Result usual = checked_solve(instance);
    const search::Result other = checked_solve(instance, {}, tuning);
    REQUIRE(usual.status != search::Status::feasible);
    REQUIRE(other.status == usual.status);
    REQUIRE(other.objective == usual.objective);
  }
}

}  // namespace

TEST_CASE("the search agrees with brute force") {
  compare_with_brute_force(0, 1500, 10, false);
}

TEST_CASE("it agrees under hostile settings, which reach every kind of step") {
  for (const std::size_t count : compare_with_brute_force(10'000, 1500, 10, true)) {
    CHECK(count >= 20);
  }
}

TEST_CASE("it agrees under open limits, maximum distances and every metric") {
  compare_with_brute_force(0, 1200, 9, false, constrained_instance);
  compare_with_brute_force(10'000, 1200, 9, true, constrained_instance);
}

TEST_SUITE("slow") {
  TEST_CASE("on larger instances the optimum does not depend on the settings") {
    compare_tunings(0, 54, 30);
  }

  TEST_CASE("the search agrees with brute force on up to 14 sites") {
    compare_with_brute_force(20'000, 1000, 14, false);
    compare_with_brute_force(30'000, 1000, 14, true);
  }

  TEST_CASE("under limits it agrees with brute force on up to 13 sites") {
    compare_with_brute_force(20'000, 1000, 13, false, constrained_instance);
    compare_with_brute_force(30'000, 1000, 13, true, constrained_instance);
  }

  TEST_CASE("on many instances of 32 sites the optimum does not depend on the settings") {
    compare_tunings(1000, 180, 32);
  }
}

}  // namespace eufl::testing
