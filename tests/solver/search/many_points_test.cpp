// The search on a working set, and the ways in which a search on many points can end.
#include <atomic>
#include <new>
#include <random>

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
