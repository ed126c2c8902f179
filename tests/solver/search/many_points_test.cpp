// The search on a working set, and the ways in which a search on many points can end.
#include <atomic>
#include <new>
#include <random>
#include <variant>

#include "solver/checker/check.hpp"
#include "support/memory.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/search/checked_solve.hpp"

namespace eufl::testing {
namespace {

constexpr search::Tuning kWorkingSet{.listed_pairs = 0};

// Around a few centres, with coordinates that are also latitudes and longitudes.
InstanceData blobs(std::uint64_t seed, std::size_t points, Metric metric, std::size_t dimension) {
  std::mt19937_64 random(seed);
  InstanceData data{
      .metric = metric, .opening_costs = NumberArray(points, 0), .dimension = dimension};
  for (std::size_t point = 0; point < points; ++point) {
    std::mt19937_64 centre(seed + random() % 9);
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      const std::uint64_t digits = 1 + centre() % 60'000 + random() % 9'000 + random() % 9'000;
      data.site_coordinates.push_decimal(static_cast<std::int64_t>(digits), -3);
    }
  }
  data.open_limit = OpenLimit{12, true};
  return data;
}

// One of: weights, forced sites, opening costs and no limit, a maximum distance, other clients.
InstanceData varied(InstanceData data, std::uint64_t variant) {
  std::mt19937_64 random(variant);
  const std::size_t points = data.opening_costs.size();
  if (variant % 5 == 0) {
    for (std::size_t k = 0; k < points; ++k) data.weights.push_back(random() % 4 * (random() % 50));
  } else if (variant % 5 == 1) {
    data.site_rules.resize(points);
    for (SiteRule& rule : data.site_rules)
      rule = random() % 3 == 0 ? SiteRule::closed : SiteRule::free;
    data.site_rules[1] = data.site_rules[2] = SiteRule::open;
  } else if (variant % 5 == 2) {
    data.open_limit.reset();
    data.opening_costs = {};
    for (std::size_t k = 0; k < points; ++k)
      data.opening_costs.push_back(points / 8 + random() % points);
  } else if (variant % 5 == 3) {
    data.max_distance = 9;
  } else {
    data.client_coordinates =
        blobs(variant, 2 * points, data.metric, data.dimension).site_coordinates;
  }
  return data;
}

// Whole points in a rectangle, one unit apart, at no opening cost.
InstanceData lattice(std::int64_t columns, std::int64_t rows, Metric metric) {
  InstanceData data{.metric = metric,
                    .opening_costs = NumberArray(static_cast<std::size_t>(columns * rows), 0),
                    .dimension = 2};
  for (std::int64_t point = 0; point < columns * rows; ++point) {
    data.site_coordinates.push_decimal(point % columns);
    data.site_coordinates.push_decimal(point / columns);
  }
  return data;
}

// Any bound is within a gap of 1, so the search ends with its first solution.
search::Result first_solution(const InstanceData& data, std::size_t threads = 1) {
  return checked_solve(Instance(data), {.gap = 1, .threads = threads});
}

void require_gap(const InstanceData& data, const Rational& gap) {
  const search::Result result = checked_solve(Instance(data), {.gap = gap}, kWorkingSet);
  REQUIRE(result.status != search::Status::infeasible);
  REQUIRE(result.lower_bound >= result.objective * (1 - gap));
  CHECK(result.nodes == 1);
}

}  // namespace

TEST_CASE("a working set reaches a gap in every metric, without a tree") {
  for (const Metric metric :
       {Metric::euclidean, Metric::manhattan, Metric::squared, Metric::cosine,
        Metric::tsplib_euclidean, Metric::tsplib_ceiling, Metric::great_circle}) {
    CAPTURE(metric_name(metric));
    require_gap(blobs(1, 900, metric, metric == Metric::cosine ? 3 : 2), Rational(1, 50));
  }
  require_gap(blobs(2, 600, Metric::euclidean, 20), Rational(1, 50));
  for (std::uint64_t variant = 0; variant < 5; ++variant) {
    CAPTURE(variant);
    require_gap(varied(blobs(3, 900, Metric::euclidean, 2), variant), Rational(1, 50));
  }
}

TEST_CASE("a working set and lists lead to the same optimum") {
  for (std::uint64_t seed = 0; seed < 15; ++seed) {
    CAPTURE(seed);
    const Metric metric = seed % 3 == 0 ? Metric::manhattan : Metric::euclidean;
    const Instance instance(varied(blobs(seed, 200, metric, 2), seed));
    const search::Result listed = checked_solve(instance);
    const search::Result scanned = checked_solve(instance, {}, kWorkingSet);
    CHECK(scanned.ending == search::Ending::finished);
    CHECK(scanned.objective == listed.objective);
  }
}

TEST_CASE("threads do not change what a working set finds") {
  const Instance instance(blobs(4, 1500, Metric::euclidean, 2));
  const Rational gap(1, 200);
  const search::Result alone = checked_solve(instance, {.gap = gap, .threads = 1}, kWorkingSet);
  const search::Result together = checked_solve(instance, {.gap = gap, .threads = 0}, kWorkingSet);
  CHECK(alone.open == together.open);
  CHECK(alone.lower_bound == together.lower_bound);
}

TEST_CASE("a search that is stopped at once still has a solution near the bound") {
  for (const std::int64_t side : {40, 90}) {  // for lists, and for a working set
    CAPTURE(side);
    InstanceData data = lattice(side, side, Metric::euclidean);
    data.open_limit = OpenLimit{7, true};
    const Instance instance(data);
    const search::Result stopped =
        checked_solve(instance, {.stop = StopCondition(0.0)}, {.first_solution_seconds = 1e9});
    const search::Result proved = checked_solve(instance, {.gap = Rational(1, 100)});
    CHECK(stopped.ending == search::Ending::time_limit);
    CHECK(stopped.objective.to_double() < 1.03 * proved.lower_bound.to_double());
  }
}

TEST_CASE("seeds in a hurry keep the limit, and open about as many sites as pay") {
  for (const std::size_t variant : {0U, 1U, 2U}) {
    CAPTURE(variant);
    InstanceData data = lattice(70, 70, Metric::euclidean);
    if (variant == 2) data.opening_costs = NumberArray(std::size_t{70} * 70, 8);
    if (variant < 2) data.open_limit = OpenLimit{400, variant == 0};
    const Instance instance(data);
    const search::Result hurried =
        checked_solve(instance, {.stop = StopCondition(0.0)}, {.first_solution_seconds = 0});
    const search::Result proved = checked_solve(instance, {.gap = Rational(1, 20)});
    CHECK(hurried.objective.to_double() < 1.25 * proved.lower_bound.to_double());
  }
}

TEST_CASE("the first solution of many points is near the bound, on any number of threads") {
  for (std::uint64_t variant = 0; variant < 5; ++variant) {
    if (variant == 2) continue;  // opening costs that differ from site to site are no clustering
    CAPTURE(variant);
    InstanceData data = blobs(7, 6000, variant == 4 ? Metric::squared : Metric::euclidean, 2);
    data.open_limit = OpenLimit{6, true};
    data = varied(data, variant);
    if (data.max_distance) data.max_distance = 25;
    const search::Result first = first_solution(data);
    CHECK(first_solution(data, 0).open == first.open);
    const search::Result proved = checked_solve(Instance(data), {.gap = Rational(1, 200)});
    CHECK(first.objective.to_double() < 1.015 * proved.lower_bound.to_double());
  }
}

TEST_CASE("the first solution covers a line or a square with the fewest sites, or nearly") {
  InstanceData line = lattice(3000, 1, Metric::euclidean);
  line.opening_costs = NumberArray(3000, 1'000'000'000);
  line.max_distance = Rational(103, 2);
  CHECK(first_solution(line).open.size() == 30);  // each reaches 103 points

  // Four circles cover a square whose side is at most 2.83 radii, and three one of 1.99.
  InstanceData square = lattice(56, 56, Metric::euclidean);
  square.max_distance = 21;
  square.opening_costs = NumberArray(std::size_t{56} * 56, 1'000'000'000);
  CHECK(first_solution(square).open.size() == 4);
}

TEST_CASE("a limit that the seeds break for want of reach still leads to a close bound") {
  InstanceData data = lattice(60, 60, Metric::euclidean);
  data.open_limit = OpenLimit{9, true};
  data.max_distance = 15;
  const search::Options options{.gap = Rational(1, 50)};
  const search::Result result = checked_solve(Instance(data), options, {.pair_limit = 100});
  CHECK(result.ending == search::Ending::gap_reached);
}

// Half the price raises the bound, unless the checker finds the sites that are then overloaded.
TEST_CASE("a damaged proof about many points is rejected, in the plane and in high dimension") {
  for (const std::size_t dimension : {2U, 20U}) {
    CAPTURE(dimension);
    const Instance instance(blobs(8, dimension == 2 ? 9000 : 1500, Metric::euclidean, dimension));
    const search::Result result = checked_solve(instance, {.gap = Rational(1, 20)}, kWorkingSet);
    certificate::Proof damaged = proof_of(result);
    REQUIRE(damaged.steps.size() == 1);
    std::get<certificate::BoundStep>(damaged.steps.front()).multipliers.count /= 2;
    const certificate::Statement statement = certificate::make_statement(
        result.open, result.assignment, result.objective, result.lower_bound);
    const auto fault = solution_checker::find_fault(instance, statement, damaged, {.threads = 0});
    CHECK(fault.value_or("").starts_with("the proof gives a lower bound of"));
  }
}

TEST_CASE("an interruption or a failed allocation keeps the best solution and bound") {
  const Instance instance(blobs(5, 400, Metric::euclidean, 2));
  const double optimum = checked_solve(instance).objective.to_double();
  for (const std::size_t allowed : {0U, 3U, 9U}) {
    for (const search::Tuning& tuning : {kWorkingSet, search::Tuning{}}) {
      std::size_t reports = 0;
      const auto fail = [&](const search::Progress&) {
        if (reports++ == allowed) throw std::bad_alloc();
      };
      const search::Result failed = checked_solve(instance, {.on_progress = fail}, tuning);
      CHECK(failed.ending == search::Ending::memory_limit);
      CHECK(failed.objective.to_double() < 1.25 * optimum);

      std::atomic<bool> interrupt = false;
      reports = 0;
      const auto raise = [&](const search::Progress&) { interrupt = reports++ >= allowed; };
      const search::Options options{.stop = StopCondition(std::nullopt, &interrupt),
                                    .on_progress = raise};
      CHECK(checked_solve(instance, options, tuning).objective <= failed.objective);
    }
  }
}

TEST_CASE("without room for lists there is still a good solution and a close bound") {
  const Instance instance(blobs(6, 900, Metric::euclidean, 2));
  const search::Result result = checked_solve(instance, {}, {.pair_limit = 100});
  CHECK(result.ending == search::Ending::memory_limit);
  CHECK(result.lower_bound.to_double() > 0.995 * result.objective.to_double());

  const search::Result starved = checked_solve(instance, {.memory_limit = memory_in_use() / 2});
  CHECK(starved.ending == search::Ending::memory_limit);
  CHECK(starved.objective.to_double() < 1.1 * result.objective.to_double());
}

}  // namespace eufl::testing
