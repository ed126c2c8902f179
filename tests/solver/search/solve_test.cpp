// Cases with a known answer, and the promises about limits, progress and threads.
#include <algorithm>
#include <atomic>
#include <sstream>

#include "solver/certificate/certificate.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"
#include "tests/solver/search/checked_solve.hpp"

namespace eufl::testing {
namespace {

using Sites = std::vector<std::size_t>;

InstanceData planar(const std::vector<Rational>& coordinates, const Rational& opening_cost) {
  return {.metric = Metric::euclidean,
          .opening_costs = NumberArray(coordinates.size() / 2, opening_cost),
          .dimension = 2,
          .site_coordinates = NumberArray(coordinates)};
}

InstanceData square_grid(int side, const Rational& opening_cost) {
  std::vector<Rational> coordinates;
  for (int k = 0; k < side * side; ++k) coordinates.insert(coordinates.end(), {k / side, k % side});
  return planar(coordinates, opening_cost);
}

// Its relaxation is weak, so it takes hundreds of nodes.
Instance branching_instance() {
  return Instance(seeded_data(Family::covering, 3, 60));
}

std::string certificate_text(const Instance& instance, const search::Result& result) {
  std::ostringstream text;
  certificate::write_certificate(text, instance,
                                 certificate::make_statement(result.open, result.assignment,
                                                             result.objective, result.lower_bound),
                                 proof_of(result));
  return text.str();
}

}  // namespace

TEST_CASE("of two solutions that differ by 1e-25 the better is found") {
  for (const int sign : {-1, 1}) {
    InstanceData data = planar({1, 1, -1, -1 + sign * power_of_ten(-25)}, 1);
    data.client_coordinates = {0, 0};
    CHECK(checked_solve(Instance(data)).open == Sites{sign > 0 ? 1U : 0U});
  }
}

TEST_CASE("a tie between different sums of roots is a tie") {
  // sqrt(2) + sqrt(18) from the first site, and twice sqrt(8) from the second.
  InstanceData data = planar({1, 1, 2, 2}, 10);
  data.client_coordinates = {0, 0, 4, 4};
  const search::Result result = checked_solve(Instance(data));
  CHECK(result.status == search::Status::optimal);
  CHECK(result.objective == SqrtSum::sqrt(32) + 10);
}

TEST_CASE("independent ties add to the tree and do not multiply it") {
  constexpr int kPairs = 200;
  std::vector<Rational> coordinates;
  for (int k = 0; k < kPairs; ++k)
    coordinates.insert(coordinates.end(), {99 * k, 0, 99 * k + 1, 1});
  const search::Result result = checked_solve(Instance(planar(coordinates, 5)));
  CHECK(result.status == search::Status::optimal);
  CHECK(result.objective == (SqrtSum::sqrt(2) + 5) * kPairs);
  CHECK(result.nodes < 5 * kPairs);
}

TEST_CASE("ties that hang together are closed by exact multipliers") {
  // Every point opens a site or walks one step, at the same price, but 2^100 ways are optimal.
  InstanceData data = square_grid(10, 1);
  const search::Result result = checked_solve(Instance(data));
  CHECK(result.status == search::Status::optimal);
  CHECK(result.objective == 100);
  CHECK(result.nodes < 10);
}

TEST_CASE("an opening cost that dwarfs all distances leaves the best single site") {
  for (const int exponent : {4, 9, 15, 30}) {
    const search::Result result = checked_solve(Instance(square_grid(7, power_of_ten(exponent))));
    CHECK(result.status == search::Status::optimal);
    CHECK(result.open == Sites{24});
    CHECK(result.nodes < 10);
  }
}

TEST_CASE("an infeasible instance names a client") {
  InstanceData data{.opening_costs = {1, 1}, .site_rules = {SiteRule::free, SiteRule::closed}};
  data.matrix = {3, 4};
  data.matrix.push_missing();
  data.matrix.push_back(5);
  const search::Result result = checked_solve(Instance(data));
  CHECK(result.status == search::Status::infeasible);
  CHECK(result.unservable_client == 1);
}

TEST_CASE("a forced site is paid for even if it serves no one") {
  const InstanceData data{.opening_costs = {7, 1, 0},
                          .matrix = {9, 2, 0},
                          .site_rules = {SiteRule::open, SiteRule::free, SiteRule::closed}};
  const search::Result result = checked_solve(Instance(data));
  CHECK(result.open == Sites{0, 1});
  CHECK(result.objective == 10);
}

TEST_CASE("a client of weight 0 opens nothing and goes to the nearest open site") {
  InstanceData data = planar({0, 0, 100, 0, 90, 0}, 1);
  data.weights = {1, 1, 0};
  const search::Result result = checked_solve(Instance(data));
  CHECK(result.assignment == Sites{0, 1, 1});
  CHECK(result.objective == 2);
}

TEST_CASE("whole costs beyond the precision of doubles are told apart") {
  const Rational large = power_of_two(45);
  const InstanceData data{.opening_costs = {3, 3, 3},
                          .matrix = {large + 2, large + 1, large + 3, large, large, large}};
  CHECK(checked_solve(Instance(data)).objective == 2 * large + 4);
}

TEST_CASE("with no time at all there is still a solution and a proved bound") {
  for (const Family family : kFamilies) {
    const Instance instance(seeded_data(family, 5, 40));
    const search::Result result = checked_solve(instance, {.stop = StopCondition(0.0)});
    CHECK(result.status == search::Status::feasible);
    CHECK(result.ending == search::Ending::time_limit);
  }
}

TEST_CASE("an interruption at any point leaves a proved bound") {
  std::size_t interruptions = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Instance instance(seeded_data(seed % 2 == 0 ? Family::islands : Family::grid, seed, 48));
    std::atomic<bool> interrupt = false;
    std::uint64_t reports = 0;
    search::Tuning tuning = hostile_tuning(seed);
    tuning.dive_work = 1000;
    const search::Result result =
        checked_solve(instance,
                      {.stop = StopCondition(std::nullopt, &interrupt),
                       .on_progress = [&](auto&) { interrupt = ++reports > seed % 7; }},
                      tuning);
    if (result.status == search::Status::optimal) continue;
    CHECK(result.ending == search::Ending::interrupted);
    ++interruptions;
  }
  CHECK(interruptions >= 30);
}

TEST_CASE("a gap ends the search early, and is met") {
  const Instance instance = branching_instance();
  const search::Result full = checked_solve(instance);
  for (const Rational& gap : {Rational(1, 20), Rational(1, 2), Rational(3)}) {
    const search::Result result = checked_solve(instance, {.gap = gap});
    CHECK(result.ending == search::Ending::gap_reached);
    CHECK(result.objective - result.lower_bound <= result.objective * gap);
    CHECK(result.nodes < full.nodes);
  }
  const Instance grid(square_grid(6, 3));
  CHECK(checked_solve(grid, {.gap = power_of_ten(-40)}).status == search::Status::optimal);
}

TEST_CASE("a planar instance is solved alike on tiles, on lists and with regions") {
  const Instance instance(square_grid(14, Rational(7, 2)));
  const search::Result usual = checked_solve(instance);
  CHECK(usual.status == search::Status::optimal);
  for (const search::Tuning& tuning : {search::Tuning{.tile_limit = 0},
                                       search::Tuning{.region_pairs = 0, .first_region_size = 4}}) {
    const search::Result other = checked_solve(instance, {}, tuning);
    CHECK(other.status == search::Status::optimal);
    CHECK(other.objective == usual.objective);
  }
}

TEST_CASE("progress brackets the optimum and never turns back") {
  std::vector<search::Progress> reports;
  const auto note = [&](const search::Progress& progress) { reports.push_back(progress); };
  const search::Result result =
      checked_solve(branching_instance(), {.on_progress = note}, {.dive_work = 100'000});
  REQUIRE(reports.size() > 3);
  CHECK(std::is_sorted(reports.begin(), reports.end(), [](const auto& a, const auto& b) {
    return a.lower_bound < b.lower_bound || a.incumbent > b.incumbent || a.nodes < b.nodes;
  }));
  CHECK(reports.front().gap > 0);
  CHECK(reports.back().lower_bound == result.objective.to_double());
  CHECK(reports.back().incumbent == result.objective.to_double());
}

TEST_CASE("threads change neither the result nor the proof") {
  const std::vector<Instance> instances{
      branching_instance(), Instance(seeded_data(Family::islands, 1, 80)),
      Instance(square_grid(9, 4)), Instance(seeded_data(Family::points, 2, 300))};
  for (const Instance& instance : instances) {
    for (const std::size_t tile_limit : {0U, 1'000'000U}) {
      const search::Tuning tuning{.tile_limit = tile_limit, .chunk_pairs = 200, .dive_work = 9999};
      const search::Result alone = checked_solve(instance, {.threads = 1}, tuning);
      const search::Result together = checked_solve(instance, {.threads = 0}, tuning);
      CHECK(alone.nodes == together.nodes);
      CHECK(certificate_text(instance, alone) == certificate_text(instance, together));
    }
  }
}

TEST_CASE("a proof is recorded only when asked for, and changes nothing") {
  const Instance instance = branching_instance();
  const search::Result plain = search::solve(instance);
  CHECK_FALSE(plain.proof.has_value());
  CHECK(plain.nodes == checked_solve(instance).nodes);
}

}  // namespace eufl::testing
