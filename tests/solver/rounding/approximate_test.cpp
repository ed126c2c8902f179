// Whole runs: the theorems on seeded instances, and when a guarantee may be stated.
#include <set>

#include "solver/readers/read_instance.hpp"
#include "solver/rounding/algorithms/self_check.hpp"
#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"
#include "tests/solver/rounding/fixtures.hpp"

namespace eufl::rounding {
namespace {

using testing::contains;
using testing::guarantee_of;
using testing::kAlgorithms;
using testing::options_for;
using testing::run;
using testing::tetrahedron;
using testing::theorem_connection_factor;

void check_centres_are_apart(const testing::Stages& stages, const std::vector<Cluster>& clusters) {
  for (const testing::Copy& copy : testing::copies_of(stages.frame)) {
    std::size_t centres = 0;
    for (const Cluster& cluster : clusters)
      centres += is_close(stages.frame, cluster.centre, copy) ? 1U : 0U;
    CHECK(centres <= 1);
  }
}

// Returns whether the relaxation was fractional and was rounded.
bool check_theorem_on(std::uint64_t seed) {
  CAPTURE(seed);
  const Rational& gamma = paper::constants().bifactor_gamma;
  const testing::Stages stages(testing::fractional_instance(seed), gamma);
  CHECK(SqrtSum::sum(stages.optimum.duals) == stages.optimum.value());
  Options options = options_for(Algorithm::bifactor);
  options.seed = seed;
  options.explain = true;
  const Result random = run(stages.instance, options);
  options.derandomize = true;
  const Result fixed = run(stages.instance, options);

  check_centres_are_apart(stages, random.explanation.clustering.clusters);
  for (const Inequality& inequality : random.explanation.clustering.inequalities)
    CHECK(inequality.holds());
  const SqrtSum expected = random.expected_cost.value_or(-1);
  CHECK(expected <= stages.optimum.connection_cost * theorem_connection_factor(options) +
                        stages.optimum.facility_cost * gamma);
  CHECK(fixed.cost.total() <= expected);
  const SqrtSum optimum = testing::optimum_of(stages.instance);
  CHECK(stages.optimum.value() <= optimum);
  CHECK(random.cost.total() >= optimum);
  CHECK(fixed.cost.total() >= optimum);
  CHECK(fixed.violations.empty());
  return !random.lp.integral && random.branch == Branch::rounding;
}

TEST_CASE("Theorem 1.1 holds on 1,000 seeded Euclidean instances" * doctest::test_suite("slow")) {
  std::size_t fractional = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) fractional += check_theorem_on(seed) ? 1U : 0U;
  MESSAGE("fractional and rounded: ", fractional);
  CHECK(fractional >= 500);
}

TEST_CASE("every algorithm keeps its word on every kind of instance") {
  std::size_t guaranteed = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Instance instance =
        seed % 3 == 0 ? testing::fractional_instance(seed, 5) : testing::small_instance(seed, 7);
    if (instance.unservable_client()) continue;
    const SqrtSum optimum = testing::optimum_of(instance);
    for (const Algorithm algorithm : kAlgorithms) {
      Options options = options_for(algorithm);
      options.derandomize = seed % 2 == 0;
      const bool takes_gamma =
          algorithm == Algorithm::bifactor || algorithm == Algorithm::byrka_aardal;
      if (takes_gamma) options.gamma = Rational(11 + seed % 19, 10);
      Result result;
      const std::string refusal =
          testing::error_message<InputError>([&] { result = run(instance, options); });
      if (algorithm != Algorithm::jms && contains(refusal, "needs every pair")) continue;
      if (algorithm == Algorithm::sharp && instance.metric() != Metric::euclidean) continue;
      REQUIRE(refusal.empty());
      CHECK(result.violations.empty());
      CHECK(result.lp.value() <= optimum);
      CHECK(optimum <= result.cost.total());
      if (!result.guarantee || !options.derandomize) continue;
      CHECK(result.cost.total() <= result.guarantee->bound);
      ++guaranteed;
    }
  }
  CHECK(guaranteed > 300);
}

TEST_CASE("Algorithms 5 and 6 run JMS exactly when C* <= K1 F*") {
  const Rational threshold = options_for(Algorithm::bifactor).parameters.K1;
  for (const Algorithm algorithm : {Algorithm::bifactor, Algorithm::unifactor}) {
    const auto result_at = [&](const Rational& distance) {
      return run(Instance(testing::matrix_data({1}, {{distance}})), options_for(algorithm));
    };
    CHECK(result_at(threshold).branch == Branch::jms);
    CHECK(contains(result_at(threshold).explanation.branch_reason, "<= K1"));
    CHECK(contains(result_at(threshold + power_of_ten(-60)).explanation.branch_reason, "> K1"));
  }
  CHECK(run(tetrahedron(1), options_for(Algorithm::bifactor)).branch == Branch::rounding);
}

TEST_CASE("Algorithm 6 draws JMS, greedy clustering outside the window, and conn inside") {
  Options options = options_for(Algorithm::unifactor);
  std::set<std::string> reached;
  for (options.seed = 0; options.seed < 200; ++options.seed) {
    const Result result = run(tetrahedron(1), options);
    const Rational gamma = result.gamma.value_or(0);
    const bool inside =
        options.parameters.gamma_lo <= gamma && gamma <= options.parameters.gamma_hi;
    CHECK(result.explanation.clustering.intervals.empty() == !inside);
    reached.insert(gamma.is_zero() ? "jms" : inside ? "conn" : gamma < 2 ? "below" : "above");
    CHECK(guarantee_of(result).in_expectation);
    CHECK(run(tetrahedron(1), options).open == result.open);
  }
  CHECK(reached.size() == 4);

  options.derandomize = true;
  const Result best = run(tetrahedron(1), options);
  CHECK(best.explanation.candidates.size() == 10);
  for (const Candidate& candidate : best.explanation.candidates)
    CHECK(best.cost.total() <= candidate.cost);
  CHECK(guarantee_of(best).facility_factor ==
        paper::constants().li_ratio - options.parameters.eps8);
}

TEST_CASE("the guarantee carries eps6 only where Theorem 1.1 applies") {
  Options options = options_for(Algorithm::bifactor);
  const Rational exact = theorem_connection_factor(options);
  const Rational factor = guarantee_of(run(tetrahedron(1), options)).connection_factor;
  CHECK(exact <= factor);
  CHECK(factor < exact + power_of_ten(-58));

  Instance instance = tetrahedron(1);
  std::string obstacle;
  SUBCASE("uncertified") {
    options.parameters_certified = false, obstacle = "eufl verify";
  }
  SUBCASE("other theorem") {
    options.parameters.theorems = {paper::Theorem::unifactor}, obstacle = "not for the bifactor";
  }
  SUBCASE("other window") {
    options.parameters.gamma_lo = Rational(18, 10), obstacle = "window";
  }
  SUBCASE("small gamma") {
    options.gamma = Rational(165, 100), obstacle = "gamma >=";
  }
  SUBCASE("a metric matrix") {
    instance = Instance(testing::matrix_data({1, 1, 1}, {{3, 1, 1}, {1, 3, 1}, {1, 1, 3}}));
    obstacle = "Euclidean";
  }
  const Result result = run(instance, options);
  CHECK(contains(result.notes.at(0), obstacle));
  CHECK(guarantee_of(result).connection_factor > exact + options.parameters.eps6);
}

TEST_CASE("above 1.6774 augmentation trades facility factor for connection factor") {
  Options options = options_for(Algorithm::bifactor);
  options.gamma = 3;
  for (const int opening_cost : {1, 20}) {
    const Result result = run(tetrahedron(opening_cost), options);
    CHECK(result.explanation.augmentation_scale.has_value());
    CHECK(guarantee_of(result).facility_factor == 3);
    const Rational plain = 1 + 2 * exp(Interval(-3, 400)).lower_rational().value_or(0);
    CHECK(guarantee_of(result).connection_factor < plain);
    CHECK(guarantee_of(result).connection_factor > plain - options.parameters.eps6);
  }
}

TEST_CASE("a matrix that misses the triangle inequality by 1e-30 gets no guarantee") {
  const Rational longest = 3 + power_of_ten(-30);
  const auto notes_on = [](const std::vector<std::vector<Rational>>& rows) {
    const Result result =
        run(Instance(testing::matrix_data(std::vector<Rational>(rows[0].size(), 1), rows)),
            options_for(Algorithm::jms));
    CHECK(result.guarantee.has_value() == result.notes.empty());
    return result.notes.empty() ? "" : result.notes[0];
  };
  CHECK(notes_on({{1, 3}, {1, 1}}).empty());
  CHECK(contains(notes_on({{1, 4}, {1, 1}}),
                 "site 2 to client 1 it is shorter by way of client 2 and site 1"));
  CHECK(contains(notes_on({{2, 1, 1}, {2, 1, longest}}),
                 "site 3 to client 2 it is shorter by way of client 1 and site 2"));
}

TEST_CASE("a weight counts as that many clients") {
  InstanceData weighted = tetrahedron(1).data();
  InstanceData repeated = weighted;
  weighted.weights = {3, 1, 1, 1, 1, 1};
  repeated.weights = {};
  for (std::size_t k = 0; k < 8; ++k)
    repeated.client_coordinates.push_copy(weighted.client_coordinates, k % 4);
  const Result first = run(Instance(weighted), options_for(Algorithm::bifactor));
  const Result second = run(Instance(repeated), options_for(Algorithm::bifactor));
  CHECK(first.lp.value() == second.lp.value());
  CHECK(first.expected_cost == second.expected_cost);
  CHECK(first.explanation.clustering.clusters.at(0).saving ==
        second.explanation.clustering.clusters.at(0).saving);
}

TEST_CASE("a broken theorem is reported") {
  Options options = options_for(Algorithm::bifactor);
  Result result = run(tetrahedron(1), options);
  REQUIRE(result.violations.empty());
  result.expected_cost = guarantee_of(result).bound + power_of_ten(-70);
  check_against_theorems(result);
  CHECK(contains(result.violations.at(0), "exceeds the bound of Theorem 1.1 by 1e-70"));

  for (const auto& [name, source] : {std::pair{"eps2", "Theorem 3.3"},
                                     {"eps3", "Theorem 4.1"},
                                     {"eps5", "Theorem 5.1"},
                                     {"reward", "Lemma 5.3"}}) {
    Options false_claim = options;
    false_claim.parameters.at(name) = 3;
    CHECK(contains(run(tetrahedron(1), false_claim).violations.at(0), source));
  }

  options = options_for(Algorithm::li);
  options.derandomize = true;
  result = run(tetrahedron(1), options);
  result.cost.opening += 100;
  check_against_theorems(result);
  CHECK_FALSE(result.guarantee.has_value());
}

TEST_CASE("options that an algorithm cannot take are refused") {
  Options options = options_for(Algorithm::li);
  const auto refusal = [&] {
    return testing::error_message<InputError>([&] { run(tetrahedron(1), options); });
  };
  options.gamma = 1;
  CHECK(contains(refusal(), "not for li"));
  options.algorithm = Algorithm::bifactor;
  CHECK(contains(refusal(), "above 1"));
  options.gamma.reset();
  options.parameters.delta_prime = 0;
  CHECK(contains(refusal(), "delta_prime > 0"));
}

TEST_CASE("bifactor on public data" * doctest::test_suite("slow") *
          doctest::skip(!testing::has_data())) {
  const auto check = [](const std::string& file, const readers::ReadOptions& reading) {
    Options options = options_for(Algorithm::bifactor);
    options.derandomize = true;
    const Result result =
        run(readers::read_instance(testing::data_path(file), reading).instance, options);
    CHECK(result.branch == Branch::rounding);
    CHECK(result.violations.empty());
    CHECK(result.cost.total() <= guarantee_of(result).bound);
  };
  check("highdim/sonar.csv", {.opening_cost = "3", .columns = "1-60"});
  check("tsplib/pr1002.tsp", {.opening_cost = "1500"});
}

}  // namespace
}  // namespace eufl::rounding
