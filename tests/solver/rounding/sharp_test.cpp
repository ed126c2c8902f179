// Whole runs of the sharp algorithm, against bounds that are worked out afresh here.
#include <set>

#include "solver/rounding/algorithms/self_check.hpp"
#include "support/words.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"
#include "tests/solver/rounding/fixtures.hpp"

namespace eufl::rounding {
namespace {

using testing::contains;
using testing::guarantee_of;
using testing::run;
using testing::tetrahedron;

Options sharp_options(const std::string& set = "sharp-bifactor") {
  Options options = testing::options_for(Algorithm::sharp);
  options.parameters = paper::load_parameters(set);
  return options;
}

Instance euclidean_instance(std::uint64_t seed) {
  if (seed % 8 == 0) return testing::ring_instance(seed);
  if (seed % 8 != 1) return testing::fractional_instance(seed);
  using testing::Family;
  const Family families[] = {Family::points, Family::grid, Family::simplex, Family::near_ties};
  InstanceData data = testing::seeded_data(families[seed / 8 % 4], seed, 3 + seed % 5);
  if (seed % 3 == 0) data = testing::with_complications(std::move(data), seed);
  const Instance instance(std::move(data));
  return instance.unservable_client() ? testing::fractional_instance(seed) : instance;
}

// Theorem 15, from the instance, the LP's shares and the copies of the sites.
void check_gain(const testing::Stages& stages, const ClusteringRecord& clustering) {
  const paper::Parameters& parameters = stages.parameters;
  const Rational& gamma = clustering.gamma;
  SqrtSum gain;
  SqrtSum promised;
  std::multiset<std::size_t> clustered;
  for (const Cluster& cluster : clustering.clusters) {
    for (const std::size_t client : cluster.members) {
      clustered.insert(client);
      SqrtSum mean;
      SqrtSum farthest;
      for (const lp::Share& share : stages.optimum.shares[client]) {
        mean += stages.instance.distance(share.site, client) * share.amount;
        farthest = std::max(farthest, stages.instance.distance(share.site, client));
      }
      const Rational weight = stages.instance.weight(client);
      gain += (mean * gamma + stages.frame.client(client).close_maximum * (3 - gamma) -
               stages.rerouting.cost(cluster.centre, client)) *
              weight;
      promised += (mean * (1 - 1 / parameters.P) - (farthest - mean) * parameters.K5) *
                  parameters.rate * weight;
    }
  }
  CHECK(std::ranges::equal(clustered, stages.table.weighted_clients()));
  CHECK(promised <= gain);
  CHECK(clustering.inequalities.at(0).left == promised);
  CHECK(clustering.inequalities.at(0).right == gain);
}

// Returns whether the relaxation was fractional.
bool check_sharp_bound(std::uint64_t seed, Options options) {
  CAPTURE(seed);
  const testing::Stages stages(euclidean_instance(seed), options.parameters.gamma_a,
                               options.parameters);
  options.seed = seed;
  const Result random = run(stages.instance, options);
  options.derandomize = true;
  const Result fixed = run(stages.instance, options);

  check_gain(stages, random.explanation.clustering);
  CHECK(random.explanation.clustering.inequalities_apply);
  CHECK(random.violations.empty());
  CHECK(fixed.violations.empty());
  const SqrtSum expected = random.expected_cost.value_or(-1);
  CHECK(expected <= random.lp.connection_cost * testing::theorem_connection_factor(options) +
                        random.lp.facility_cost * paper::constants().bifactor_gamma);
  CHECK(fixed.cost.total() <= expected);
  CHECK(random.lp.value() <= fixed.cost.total());
  std::vector<bool> open(stages.instance.site_count());
  for (const std::size_t site : fixed.open) open[site] = true;
  CHECK(fixed.cost.total() == testing::cost_of_opening(stages.instance, open));
  return !random.lp.integral;
}

TEST_CASE("sharp meets its bound on a few seeded instances") {
  for (std::uint64_t seed = 1000; seed < 1024; ++seed) check_sharp_bound(seed, sharp_options());
}

TEST_CASE("sharp meets its bound on 1,000 seeded Euclidean instances" *
          doctest::test_suite("slow")) {
  const Options options = sharp_options();
  std::size_t fractional = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed)
    fractional += check_sharp_bound(seed, options) ? 1U : 0U;
  MESSAGE("fractional: ", fractional);
  CHECK(fractional >= 500);
}

TEST_CASE("sharp states Theorem 1.1 with its own eps6") {
  const Options options = sharp_options();
  const Guarantee guarantee = guarantee_of(run(tetrahedron(1), options));
  const Rational exact = testing::theorem_connection_factor(options);
  CHECK(guarantee.facility_factor == paper::constants().bifactor_gamma);
  CHECK(exact <= guarantee.connection_factor);
  CHECK(guarantee.connection_factor < exact + power_of_ten(-58));
  CHECK(guarantee.bound == 2 * guarantee.facility_factor + 6 * guarantee.connection_factor);
  CHECK(guarantee.in_expectation);
}

TEST_CASE("sharp draws both gammas, and its expected cost is over both") {
  Options options = sharp_options();
  paper::Parameters& parameters = options.parameters;
  parameters.p = Rational(3, 4);
  parameters.gamma_b = Rational(19, 10);
  options.parameters_certified = false;
  const Instance instance = testing::ring_instance(0);
  Options greedy = testing::options_for(Algorithm::byrka_aardal);
  greedy.gamma = parameters.gamma_b;
  const SqrtSum at_gamma_b = run(instance, greedy).expected_cost.value_or(0);

  std::size_t at_gamma_a = 0;
  for (options.seed = 0; options.seed < 40; ++options.seed) {
    const Result result = run(instance, options);
    CHECK((result.gamma == parameters.gamma_a || result.gamma == parameters.gamma_b));
    at_gamma_a += result.gamma == parameters.gamma_a ? 1U : 0U;
    CHECK(result.explanation.clustering.gamma == parameters.gamma_a);
    CHECK(result.expected_cost ==
          (result.explanation.roundings.at(0).expected_cost * 3 + at_gamma_b) / 4);
  }
  CHECK(at_gamma_a > 22);
  CHECK(at_gamma_a < 38);
}

TEST_CASE("with sharp-any the bound holds against every solution") {
  Options options = sharp_options("sharp-any");
  options.derandomize = true;
  std::size_t moved_by_the_scale = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const Instance instance = euclidean_instance(seed);
    if (instance.site_count() > 7) continue;
    const Result result = run(instance, options);
    const Guarantee guarantee = guarantee_of(result);
    CHECK(result.violations.empty());
    CHECK(result.cost.total() <= guarantee.bound);
    CHECK(result.lp.value() <= testing::optimum_of(instance));

    // The least of a F + b C over all solutions is the optimum of this instance.
    InstanceData weighed = instance.data();
    weighed.opening_costs = {};
    weighed.distance_cost = guarantee.connection_factor;
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      weighed.opening_costs.push_back(instance.opening_cost(site) * guarantee.facility_factor);
    }
    CHECK(guarantee.bound <= testing::optimum_of(Instance(weighed)));
    const ScaledRelaxation scaled = result.scaled_lp.value_or(ScaledRelaxation{});
    CHECK(scaled.price_scale * testing::theorem_connection_factor(options) <=
          guarantee.facility_factor);
    if (scaled.optimum.value() > result.lp.value()) ++moved_by_the_scale;
  }
  CHECK(moved_by_the_scale > 3);
}

TEST_CASE("with sharp-unifactor it runs Li's mix, and checks Theorem 15 whatever is drawn") {
  Options options = sharp_options("sharp-unifactor");
  const paper::Constants& constants = paper::constants();
  std::set<std::string> reached;
  for (options.seed = 0; options.seed < 30; ++options.seed) {
    const Result result = run(euclidean_instance(options.seed), options);
    reached.insert(!result.gamma                         ? "jms"
                   : result.gamma == constants.li_gamma1 ? "atom"
                                                         : "uniform");
    CHECK(result.explanation.clustering.gamma == constants.li_gamma1);
    CHECK(result.explanation.clustering.inequalities_apply);
    CHECK(result.explanation.clustering.inequalities.at(0).source == "Theorem 15");
    CHECK(result.violations.empty());
  }
  CHECK(reached.size() == 3);

  options.derandomize = true;
  const Result best = run(tetrahedron(1), options);
  CHECK(guarantee_of(best).bound == 8 * (constants.li_ratio - options.parameters.eps8));
  CHECK(best.cost.total() <= guarantee_of(best).bound);
}

TEST_CASE("the self-check of sharp fails on a false claim") {
  const auto violations_with = [](const char* name, const Rational& value) {
    Options options = sharp_options();
    options.parameters.at(name) = value;
    return joined(run(tetrahedron(1), options).violations, "\n");
  };
  CHECK(contains(violations_with("rate", 3), "Theorem 15 fails"));
  CHECK(contains(violations_with("rate", 3), "Lemma 14 fails"));
  CHECK(contains(violations_with("eps1", 3), "Lemma 13 fails"));
  CHECK(contains(violations_with("eps6", Rational(1, 2)),
                 "expected cost exceeds the bound of sharp Theorem 1.1"));

  Options options = sharp_options();
  options.derandomize = true;
  Result result = run(tetrahedron(1), options);
  REQUIRE(result.violations.empty());
  result.cost.connection = guarantee_of(result).bound - result.cost.opening + power_of_ten(-70);
  check_against_theorems(result);
  CHECK(contains(result.violations.at(0),
                 "the cost exceeds the bound of sharp Theorem 1.1 by 1e-70"));
}

TEST_CASE("a sharp set that does not pass runs, and nothing is promised") {
  for (const char* set : {"sharp-any", "sharp-unifactor"}) {
    Options options = sharp_options();
    choose_parameters(options, set, [](const auto&, const auto&) { return false; });
    options.parameters.rate = 3;
    const Result result = run(tetrahedron(1), options);
    CHECK_FALSE(result.guarantee.has_value());
    CHECK(contains(result.notes.at(0), "do not pass `eufl verify`"));
    CHECK_FALSE(result.explanation.clustering.inequalities.at(0).holds());
    CHECK(result.violations.empty());
  }
}

}  // namespace
}  // namespace eufl::rounding
