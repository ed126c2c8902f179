// What the algorithms refuse, what they honour, and how they end when time or memory runs out.
#include <functional>
#include <new>

#include "solver/rounding/algorithms/mix.hpp"
#include "solver/rounding/clustering/bands.hpp"
#include "solver/rounding/clustering/blocks.hpp"
#include "solver/rounding/clustering/greedy.hpp"
#include "solver/rounding/clustering/homogeneous.hpp"
#include "solver/rounding/clustering/inequalities.hpp"
#include "solver/rounding/opening/augmentation.hpp"
#include "solver/rounding/opening/jms.hpp"
#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/rounding/fixtures.hpp"

namespace eufl::rounding {
namespace {

using testing::contains;
using testing::kAlgorithms;
using testing::options_for;
using testing::run;
using testing::tetrahedron;

std::string refusal_of(const InstanceData& data, const Options& options) {
  return testing::error_message<InputError>([&] { run(Instance(data), options); });
}

TEST_CASE("each algorithm refuses by name a limit or a metric outside its analysis") {
  const std::pair<const char*, std::function<void(InstanceData&)>> requests[] = {
      {"number of open sites",
       [](InstanceData& data) {
         data.open_limit = {2, true};
       }},
      {"number of open sites",
       [](InstanceData& data) {
         data.open_limit = {2, false};
       }},
      {"--max-distance", [](InstanceData& data) { data.max_distance = 1; }},
      {"the squared metric breaks", [](InstanceData& data) { data.metric = Metric::squared; }},
      {"the cosine metric breaks", [](InstanceData& data) { data.metric = Metric::cosine; }}};
  for (const Algorithm algorithm : kAlgorithms) {
    for (const auto& [reason, apply] : requests) {
      InstanceData data = tetrahedron(1).data();
      apply(data);
      const std::string refusal = refusal_of(data, options_for(algorithm));
      CHECK(refusal.starts_with(algorithm_name(algorithm)));
      CHECK(contains(refusal, reason));
    }
  }
  CHECK(contains(refusal_of(testing::matrix_data({1}, {{1}}), options_for(Algorithm::sharp)),
                 "sharp needs Euclidean distances, and the metric here is matrix"));
}

TEST_CASE("Manhattan distances suit the algorithms that need only a metric") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    InstanceData data = testing::fractional_instance(seed, 5).data();
    data.metric = Metric::manhattan;
    for (const Algorithm algorithm :
         {Algorithm::sharp, Algorithm::bifactor, Algorithm::unifactor}) {
      CHECK(contains(refusal_of(data, options_for(algorithm)), "needs Euclidean distances"));
    }
    const Instance instance(data);
    const SqrtSum optimum = testing::optimum_of(instance);
    for (const Algorithm algorithm : {Algorithm::byrka_aardal, Algorithm::li, Algorithm::jms}) {
      Options options = options_for(algorithm);
      options.derandomize = true;
      const Result result = run(instance, options);
      CHECK(result.lp.value() <= optimum);
      CHECK(optimum <= result.cost.total());
      CHECK(result.cost.total() <= testing::guarantee_of(result).bound);
    }
  }
}

TEST_CASE("a distance cost acts as lower opening costs do") {
  InstanceData data = tetrahedron(4).data();
  for (const Algorithm algorithm : kAlgorithms) {
    data.distance_cost = 4;
    const Result dear = run(Instance(data), options_for(algorithm));
    const Result plain = run(tetrahedron(1), options_for(algorithm));
    CHECK(dear.lp.value() == 32);
    CHECK(dear.cost.total() == plain.cost.total() * 4);
    CHECK(testing::guarantee_of(dear).bound == testing::guarantee_of(plain).bound * 4);
    data.distance_cost = 0;
    CHECK(run(Instance(data), options_for(algorithm)).violations.empty());
  }
}

TEST_CASE("a set of one proof is refused by the algorithms of the other") {
  const auto refusal = [](Algorithm algorithm, const char* set) {
    Options options = options_for(algorithm);
    return testing::error_message<InputError>(
        [&] { choose_parameters(options, set, [](const auto&, const auto&) { return true; }); });
  };
  for (const Algorithm algorithm : kAlgorithms) {
    const bool is_sharp = algorithm == Algorithm::sharp;
    CHECK(refusal(algorithm, is_sharp ? "sharp-any" : "tuned-bifactor").empty());
    CHECK(contains(refusal(algorithm, is_sharp ? "repaired" : "sharp-bifactor"),
                   "which says nothing about " + std::string(algorithm_name(algorithm))));
  }
  CHECK(contains(refusal(Algorithm::sharp, "sharp-clustering"), "the clustering alone"));
}

TEST_CASE("sharp refuses values that it cannot run on") {
  for (const auto& [name, value] : {std::pair{"delta_prime", 0},
                                    {"P", 0},
                                    {"gamma_a", 1},
                                    {"gamma_b", 101},
                                    {"p", 2},
                                    {"eps6", 1}}) {
    Options options = options_for(Algorithm::sharp);
    options.parameters.at(name) = value;
    CHECK(contains(refusal_of(tetrahedron(1).data(), options), "sharp needs"));
  }
  Options options = options_for(Algorithm::sharp);
  options.gamma = 2;
  CHECK(contains(refusal_of(tetrahedron(1).data(), options), "not for sharp"));
}

TEST_CASE("every stage notices an interrupt") {
  testing::Stages stages(
      Instance(testing::matrix_data({1, 1, 1}, {{3, 1, 1}, {1, 3, 1}, {1, 1, 3}})),
      Rational(17, 10), options_for(Algorithm::sharp).parameters);
  const std::vector<std::size_t>& clients = stages.table.weighted_clients();
  std::vector<Band> bands = form_bands(stages.frame, stages.parameters);
  const std::vector<Cluster> clusters = cluster_bands(stages.rerouting, bands);
  const Lottery lottery(stages.frame, clusters);
  OpenSites open{true, false, false};

  stages.interrupt = true;
  CHECK_THROWS_AS(solve_relaxation(stages.table), Stopped);
  CHECK_THROWS_AS(classify_space(stages.table), Stopped);
  CHECK_THROWS_AS(Frame(stages.table, stages.optimum, 2), Stopped);
  CHECK_THROWS_AS(form_blocks(stages.frame, 1), Stopped);
  CHECK_THROWS_AS(greedy(stages.rerouting, clients), Stopped);
  CHECK_THROWS_AS(homogeneous(stages.rerouting, clients), Stopped);
  CHECK_THROWS_AS(cluster_bands(stages.rerouting, bands), Stopped);
  CHECK_THROWS_AS(sharp_inequalities(stages.rerouting, bands, clusters), Stopped);
  CHECK_THROWS_AS(lottery.expected_cost(), Stopped);
  CHECK_THROWS_AS(lottery.derandomized(1), Stopped);
  CHECK_THROWS_AS(jms(stages.table), Stopped);
  CHECK_THROWS_AS(augment(stages.table, open), Stopped);
}

TEST_CASE("without time or memory there is no result") {
  for (const Algorithm algorithm : kAlgorithms) {
    Options options = options_for(algorithm);
    options.memory_limit = 1;
    CHECK_THROWS_AS(approximate(tetrahedron(1), options), std::bad_alloc);
    options.stop = StopCondition(0.0);
    CHECK_FALSE(approximate(tetrahedron(1), options).has_value());
  }
}

TEST_CASE("a derandomised mix that is cut short keeps its best candidate") {
  for (const Ending ending : {Ending::stopped, Ending::out_of_memory}) {
    testing::Stages stages(tetrahedron(1), 2);
    Options options = options_for(Algorithm::li);
    options.derandomize = true;
    Run mix{stages.table, stages.optimum, options, {Space::euclidean}, Random(1)};
    const Result best = run_mix(mix, 0, [&](const Rational& gamma) {
      stages.interrupt = gamma == candidate_gammas().at(2);
      if (stages.interrupt && ending == Ending::out_of_memory) throw std::bad_alloc();
      return mix.by_rounding(gamma, Clustering::greedy);
    });
    CHECK(best.ending == ending);
    CHECK(best.explanation.candidates.size() == 3);
    CHECK(best.cost.total() ==
          std::ranges::min(best.explanation.candidates, {}, &Candidate::cost).cost);
  }
}

}  // namespace
}  // namespace eufl::rounding
