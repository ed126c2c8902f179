#include "solver/checker/replay.hpp"

#include "tests/harness/harness.hpp"
#include "tests/solver/checker/random_proof.hpp"
#include "tests/solver/geometry/awkward_instances.hpp"
#include "tests/solver/oracles/brute_force.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"

namespace eufl::testing {
namespace {

using namespace certificate;
using solution_checker::Floors;

// With no pair kept, every bound on points goes through the balls.
solution_checker::Value proved_bound(const Instance& instance, const Proof& proof, Floors floors,
                                     std::size_t most_kept_pairs = 1'000'000) {
  return solution_checker::proved_bound(instance, proof, solution_checker::steps_of(proof), floors,
                                        {.threads = 2, .most_kept_pairs = most_kept_pairs});
}

// Three sites of cost 2; each client is free at two of them. The LP gives 3 and the optimum is 4.
Instance triangle(std::vector<SiteRule> rules = {}) {
  return Instance({.opening_costs = {2, 2, 2},
                   .matrix = {0, 0, 9, 9, 0, 0, 0, 9, 0},
                   .site_rules = std::move(rules)});
}

Multipliers packed(const std::vector<std::int64_t>& values) {
  return Multipliers::pack(values);
}

std::string fault_of(const Proof& proof, const Instance& instance = triangle()) {
  return error_message<std::invalid_argument>(
      [&] { proved_bound(instance, proof, Floors::exact); });
}

bool breaks_rule(std::vector<Step> steps, std::string_view fault) {
  return contains(fault_of({.steps = std::move(steps)}), fault);
}

}  // namespace

TEST_CASE("a random proof has the value that the rules give it, and never exceeds the optimum") {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    INFO(seed);
    const Instance instance =
        seed % 2 == 0 ? small_instance(seed / 2, 6) : constrained_instance(seed / 2, 6);
    const RandomProof random(instance, seed, seed % 7 == 0);
    const auto bound = proved_bound(instance, random.proof, Floors::exact);
    const auto optimum = brute_force_optimum(instance);
    CHECK((bound == random.bound));
    CHECK((!optimum || (bound && *bound <= *optimum)));
    if (seed % 7 == 0) CHECK((bound == optimum));
    CHECK((proved_bound(instance, random.proof, Floors::quick) <= bound));
    CHECK((proved_bound(instance, random.proof, Floors::exact, seed % 3 * 4) == bound));
  }
}

TEST_CASE("the tree of balls misses no site") {
  for (const Cloud& cloud : awkward_clouds()) {
    for (std::uint64_t seed = 1; seed < 6; seed += 2) {
      INFO(std::string(cloud.name), ", seed ", seed);
      const Instance instance = cloud_instance(cloud, seed, 60);
      const RandomProof random(instance, seed);
      CHECK((proved_bound(instance, random.proof, Floors::exact) == random.bound));
      CHECK((proved_bound(instance, random.proof, Floors::exact, 0) == random.bound));
    }
  }
}

TEST_CASE("a check notices that it should stop") {
  const Proof proof{.steps = {NearestStep{}}};
  CHECK_THROWS_AS(
      solution_checker::proved_bound(triangle(), proof, solution_checker::steps_of(proof),
                                     Floors::exact, {.stop = StopCondition(0)}),
      Stopped);
}

TEST_CASE("the rules of an open limit") {
  InstanceData data = triangle().data();
  data.open_limit = OpenLimit{3, true};
  const Instance three(data);
  const auto priced = [](std::int64_t count) {
    return Proof{.steps = {BoundStep{Multipliers::pack(std::vector<std::int64_t>(3), count)}}};
  };
  CHECK(proved_bound(three, priced(-2), Floors::exact).value() == 6);
  CHECK(proved_bound(three, priced(-5), Floors::exact).value() == 6);
  data.open_limit = OpenLimit{3, false};
  CHECK(proved_bound(Instance(data), priced(-2), Floors::exact).value() == 0);
  CHECK(contains(fault_of(priced(1)), "there is none"));
  CHECK(contains(fault_of({.steps = {ExactStep{{1, 1, 1}, 1}}}), "there is none"));
  CHECK(contains(fault_of(priced(std::int64_t{1} << 62), three), "out of range"));
  CHECK(contains(fault_of(priced(-(std::int64_t{1} << 62)), three), "out of range"));
  CHECK(contains(fault_of({.steps = {SplitStep{}}}, three), "not allowed under an open limit"));
}

TEST_CASE("bounds on the triangle") {
  const auto value = [](const Proof& proof) {
    return proved_bound(triangle(), proof, Floors::exact).value();
  };
  CHECK(value({.steps = {BoundStep{packed({1, 1, 1})}}}) == 3);
  CHECK(value({.granularity = 1, .steps = {ExactStep{{1, 1, Rational(1, 2)}}}}) == 3);
  CHECK(value({.steps = {BranchStep{0}, BoundStep{packed({0, 2, 0})},
                         BoundStep{packed({2, 0, 2})}}}) == 4);
}

TEST_CASE("each rule is enforced") {
  const NearestStep leaf;
  const Multipliers ones = packed({1, 1, 1});
  CHECK(breaks_rule({}, "lacks a step"));
  CHECK(breaks_rule({BranchStep{0}, leaf}, "lacks a step"));
  CHECK(breaks_rule({leaf, leaf}, "left over"));
  CHECK(breaks_rule({BoundStep{packed({1, 1})}}, "step 1: it needs one multiplier"));
  CHECK(breaks_rule({ExactStep{{1, 1, 1, 1}}}, "one multiplier"));
  CHECK(breaks_rule({BoundStep{{61, {2, 0, 0}}}}, "out of range"));
  CHECK(breaks_rule({BoundStep{{0, {1, 1, 0x81}}}}, "inside a number"));
  CHECK(breaks_rule({BranchStep{3}, leaf, leaf}, "not free"));
  CHECK(breaks_rule({BranchStep{0}, BranchStep{0}, leaf, leaf, leaf}, "step 2: it names a site"));
  CHECK(breaks_rule({FixStep{ones, {7}, {}}, leaf}, "does not exist"));
  CHECK(breaks_rule({FixStep{ones, {1}, {1}}, leaf}, "not free"));
  CHECK(breaks_rule({FixStep{ones, {1, 1}, {}}, leaf}, "not free"));
  CHECK(breaks_rule({SplitStep{{{{0}, {0}}, {{0}, {1}}}}, leaf, leaf}, "not free"));
  CHECK(breaks_rule({SplitStep{{{{0}, {0}}, {{1}, {0}}}}, leaf, leaf}, "not there to take"));
  CHECK(breaks_rule({SplitStep{{{{0}, {3}}}}, leaf}, "not there to take"));
  CHECK(breaks_rule({SplitStep{{{{0}, {1, 0}}}}, leaf}, "out of order"));
  CHECK(breaks_rule({SplitStep{{{{0}, {0}}}}, BranchStep{1}, leaf, leaf}, "not free"));
  CHECK(breaks_rule({SplitStep{{{{0}, {0}}}}, SplitStep{{{{}, {1}}}}, leaf}, "not there to take"));
  CHECK(contains(fault_of({.scale = 0, .steps = {leaf}}), "scale"));
  CHECK(contains(fault_of({.granularity = -1, .steps = {leaf}}), "negative"));
  CHECK(contains(fault_of({.granularity = 2, .steps = {leaf}}), "not a multiple"));
  CHECK(contains(fault_of({.granularity = 9, .steps = {leaf}}), "not a multiple"));
  CHECK(contains(fault_of({.steps = {BranchStep{0}, leaf, leaf}},
                          triangle({SiteRule::open, SiteRule::free, SiteRule::free})),
                 "not free"));
}

TEST_CASE("irrational costs have no granularity") {
  const Instance diagonal({.metric = Metric::euclidean,
                           .opening_costs = {1, 1},
                           .dimension = 2,
                           .site_coordinates = {0, 0, 1, 1}});
  CHECK(contains(fault_of({.granularity = 1, .steps = {NearestStep{}}}, diagonal), "multiple"));
}

TEST_CASE("deep nesting does not overflow the stack") {
  Proof proof{.steps = std::vector<Step>(200'000, FixStep{packed({1, 1, 1}), {}, {}})};
  proof.steps.emplace_back(NearestStep{});
  CHECK(proved_bound(triangle(), proof, Floors::exact).value() == 0);
}

}  // namespace eufl::testing
