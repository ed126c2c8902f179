#include "solver/lp/relaxation.hpp"

#include <algorithm>
#include <atomic>
#include <map>
#include <random>
#include <stdexcept>

#include "solver/lp/sparse_lu.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/lp/cgal_reference.hpp"

namespace eufl::lp {
namespace {

using CostSource = std::function<SqrtSum(std::size_t site, std::size_t client)>;

Problem complete_problem(std::vector<Rational> opening_costs, std::size_t clients,
                         const CostSource& cost) {
  Problem problem{std::move(opening_costs), std::vector<std::vector<Arc>>(clients)};
  for (std::size_t client = 0; client < clients; ++client) {
    for (std::size_t site = 0; site < problem.opening_costs.size(); ++site) {
      problem.arcs[client].push_back({site, cost(site, client)});
    }
  }
  return problem;
}

// Small integers, so zeros and ties abound; some pairs are missing.
Problem random_problem(std::uint64_t seed, bool irrational) {
  std::mt19937_64 random(seed);
  std::vector<Rational> opening_costs(3 + random() % 4);
  for (Rational& cost : opening_costs) cost = seed % 3 == 0 ? random() % 4 : 3 + random() % 2;
  Problem problem = complete_problem(opening_costs, 4 + random() % 4, [&](auto, auto) {
    const std::uint64_t value = random() % 2 == 0 ? random() % 2 : 4 + random() % 9;
    return irrational ? SqrtSum::sqrt(value * (1 + random() % 7)) : SqrtSum(value);
  });
  for (std::vector<Arc>& arcs : problem.arcs) arcs.resize(arcs.size() - random() % 2);
  return problem;
}

// Points of a square grid, each pair's cost raised by a multiple of `noise`.
Problem grid_problem(std::size_t side, const Rational& opening_cost, const Rational& noise) {
  std::mt19937_64 random(side);
  const auto gap = [](std::size_t a, std::size_t b) { return Rational(a) - b; };
  return complete_problem(std::vector(side * side, opening_cost), side * side, [&](auto a, auto b) {
    const Rational across = gap(a % side, b % side);
    const Rational down = gap(a / side, b / side);
    return SqrtSum::sqrt(across * across + down * down) + noise * (random() % 1000);
  });
}

// Feasible primal, feasible dual and equal values: a proof of optimality from the definitions.
bool proves_optimality(const Problem& problem, const Solution& solution) {
  SqrtSum primal;
  std::vector<SqrtSum> loads(problem.opening_costs.size());
  for (std::size_t client = 0; client < problem.arcs.size(); ++client) {
    Rational served;
    for (const Arc& arc : problem.arcs[client]) {
      if (solution.duals[client] > arc.cost) loads[arc.site] += solution.duals[client] - arc.cost;
      for (const Share& share : solution.shares[client]) {
        if (share.site != arc.site) continue;
        if (share.amount.sign() <= 0 || share.amount > solution.openings[arc.site]) return false;
        served += share.amount;
        primal += arc.cost * share.amount;
      }
    }
    if (served != 1) return false;
  }
  for (std::size_t site = 0; site < loads.size(); ++site) {
    if (loads[site] > problem.opening_costs[site] || solution.openings[site] < 0) return false;
    primal += problem.opening_costs[site] * solution.openings[site];
  }
  return primal == solution.value() && primal == SqrtSum::sum(solution.duals);
}

Solution proved_solution(const Problem& problem, const Options& options = {}) {
  Solution solution = solve(problem, options).value_or(Solution{});
  REQUIRE(solution.duals.size() == problem.arcs.size());
  CHECK(proves_optimality(problem, solution));
  return solution;
}

TEST_CASE("the triangle's relaxation opens every site by half") {
  const Problem problem = complete_problem({1, 1, 1}, 3, [](std::size_t site, std::size_t client) {
    return SqrtSum::sqrt(site == client ? 12 : 2);
  });
  Solution solution = proved_solution(problem);
  CHECK(solution.openings == std::vector(3, Rational(1, 2)));
  CHECK(solution.value() == SqrtSum::sqrt(18) + Rational(3, 2));

  solution.duals[0] += power_of_ten(-50);
  solution.duals[1] -= power_of_ten(-50);
  CHECK_FALSE(proves_optimality(problem, solution));
}

TEST_CASE("rational optima equal those of CGAL's exact solver") {
  std::size_t fractional = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const Problem problem = random_problem(seed, false);
    const Solution solution = proved_solution(problem);
    CHECK(solution.value() == testing::cgal_optimum(problem));
    if (!solution.is_integral()) ++fractional;
  }
  CHECK(fractional >= 3);
}

TEST_CASE("exact pivots alone reach the guided optimum") {
  std::size_t pivots = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const Problem problem = random_problem(seed, seed % 2 == 0);
    const Solution unguided = proved_solution(problem, {.use_guide = false});
    CHECK(unguided.value() == proved_solution(problem).value());
    pivots += unguided.effort.exact_pivots;
  }
  CHECK(pivots > 600);
}

TEST_CASE("ties broken far below double precision are refined or pivoted") {
  const Problem problem = grid_problem(5, 2, power_of_ten(-40));
  const Solution refined = proved_solution(problem);
  CHECK(refined.effort.refinements > 0);
  CHECK(refined.effort.exact_pivots == 0);
  const Solution pivoted = proved_solution(problem, {.max_refinements = 0});
  CHECK(pivoted.effort.exact_pivots > 0);
  CHECK(pivoted.value() == refined.value());
}

TEST_CASE("degenerate grids need no exact pivot") {
  for (const int opening_cost : {1, 2, 5, 15}) {
    CAPTURE(opening_cost);
    CHECK(proved_solution(grid_problem(10, opening_cost, 0)).effort.exact_pivots == 0);
    CHECK(proved_solution(grid_problem(9, opening_cost, power_of_ten(-25))).effort.exact_pivots ==
          0);
  }
}

TEST_CASE("costs may lie beyond the range of doubles, and far apart") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 random(seed);
    const auto magnitude = [&] {
      const std::uint64_t choice = seed % 2 == 0 ? seed / 2 : random();
      return power_of_ten(static_cast<std::int64_t>(choice % 5) * 200 - 400);
    };
    Problem problem = random_problem(seed, true);
    for (Rational& cost : problem.opening_costs) cost *= magnitude();
    for (std::vector<Arc>& arcs : problem.arcs) {
      for (Arc& arc : arcs) arc.cost *= magnitude();
    }
    proved_solution(problem);
  }
}

TEST_CASE("only the arcs that matter are generated") {
  constexpr std::size_t kPoints = 200;
  std::size_t generated = 0;
  const auto around_the_ring = [&](std::size_t client, std::size_t rank) -> std::optional<Arc> {
    if (rank + 1 == kPoints) return std::nullopt;
    ++generated;
    const std::size_t steps = (rank + 1) / 2;
    return Arc{(client + (rank % 2 == 0 ? steps : kPoints - steps)) % kPoints, steps};
  };
  const auto solution =
      solve(LazyProblem{std::vector(kPoints, Rational(6)), kPoints, around_the_ring});
  CHECK(solution.value() == 12 * kPoints / 5);
  CHECK(generated < 20 * kPoints);
}

// Site 0 becomes a free one that every client can reach, and the others are counted.
Problem with_count(Problem problem, std::size_t least, std::size_t most, const SqrtSum& fallback) {
  problem.opening_costs[0] = 0;
  for (std::vector<Arc>& arcs : problem.arcs) arcs[0].cost += fallback;
  problem.count = Count{least, most, 1};
  return problem;
}

// The primal is feasible, and its value is the bound that any multipliers give.
void check_counted_optimum(const Problem& problem, const Count& count, const Solution& solution) {
  SqrtSum primal;
  std::vector<SqrtSum> reduced(problem.opening_costs.begin(), problem.opening_costs.end());
  for (std::size_t client = 0; client < problem.arcs.size(); ++client) {
    Rational served;
    for (const Share& share : solution.shares[client]) {
      CHECK(share.amount <= solution.openings.at(share.site));
      served += share.amount;
      primal += problem.arcs[client].at(share.site).cost * share.amount;
    }
    CHECK(served == 1);
    for (const Arc& arc : problem.arcs[client]) {
      reduced[arc.site] -= std::max(solution.duals[client] - arc.cost, SqrtSum());
    }
  }
  const SqrtSum& multiplier = solution.count_dual;
  SqrtSum bound = SqrtSum::sum(solution.duals) + reduced[0] -
                  multiplier * (multiplier > 0 ? count.most : count.least);
  Rational open;
  for (std::size_t site = 1; site < reduced.size(); ++site) {
    CHECK(solution.openings[site] <= 1);
    open += solution.openings[site];
    primal += problem.opening_costs[site] * solution.openings[site];
    bound += std::min(reduced[site] + multiplier, SqrtSum());
  }
  CHECK(count.least <= open);
  CHECK(open <= count.most);
  CHECK(primal == solution.value());
  CHECK(primal == bound);
}

TEST_CASE("a limit on the open sites is met, with multipliers that prove the optimum") {
  std::map<int, std::size_t> multiplier_signs;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const Problem free = random_problem(seed, seed % 2 == 0);
    const std::size_t most = seed / 2 % free.opening_costs.size();
    const Count count{seed % 5 < 3 ? most : seed % 7 % (most + 1), most, 1};
    const Problem problem = with_count(free, count.least, count.most, seed % 11);
    const Solution solution = solve(problem, {.use_guide = seed % 7 != 0}).value_or(Solution{});
    REQUIRE(solution.duals.size() == problem.arcs.size());
    check_counted_optimum(problem, count, solution);
    ++multiplier_signs[solution.count_dual.sign()];
  }
  for (const int sign : {-1, 0, 1}) CHECK(multiplier_signs[sign] > 10);
  CHECK_THROWS_AS(solve(with_count(grid_problem(2, 1, 0), 4, 4, 0)), std::invalid_argument);
}

TEST_CASE("a limit on the open sites of a grid needs no exact pivot") {
  for (const std::size_t open : {1U, 7U, 30U}) {
    CAPTURE(open);
    const Problem problem = with_count(grid_problem(9, 0, 0), open, open, 20);
    const Solution solution = solve(problem).value_or(Solution{});
    REQUIRE(solution.duals.size() == problem.arcs.size());
    check_counted_optimum(problem, {open, open, 1}, solution);
    CHECK(solution.effort.exact_pivots == 0);
  }
}

TEST_CASE("empty, infeasible and stopped problems") {
  CHECK(proved_solution({{1, 2}, {}}).value() == 0);
  CHECK_THROWS_AS(solve(Problem{{1}, {{}}}), std::invalid_argument);
  const StopCondition at_once(0.0);
  CHECK_FALSE(solve(grid_problem(6, 5, 0), {.stop = &at_once}).has_value());
}

TEST_CASE("a stop is noticed at the next arc, and so is a lack of memory") {
  constexpr std::size_t kPoints = 300;
  std::atomic<bool> interrupt = false;
  const StopCondition stop(std::nullopt, &interrupt);
  std::size_t generated = 0;
  const auto arc = [&](std::size_t client, std::size_t rank) -> std::optional<Arc> {
    interrupt = ++generated >= 10 * kPoints;
    if (rank == kPoints) return std::nullopt;
    return Arc{(client + rank) % kPoints, rank};
  };
  const LazyProblem problem{std::vector(kPoints, Rational(5000)), kPoints, arc};
  CHECK_THROWS_AS(solve(problem, {.stop = &stop}), Stopped);
  CHECK(generated == 10 * kPoints);
  CHECK_THROWS_AS(solve(problem, {.memory_limit = 1}), std::bad_alloc);
}

TEST_CASE("the factors solve both ways and detect a singular matrix") {
  CHECK_FALSE(SparseLu::factor({{0, 1}, {2}, {0, 1, 2}}, Budget()).has_value());
  const SparseLu factors =
      SparseLu::factor({{0, 1}, {1, 2}, {0, 2}}, Budget()).value_or(SparseLu{});
  CHECK(factors.solve(std::vector<Rational>{4, 3, 5}) == std::vector<Rational>{1, 2, 3});
  CHECK(factors.solve_transposed({3, 5, 4}) == std::vector<Rational>{1, 2, 3});
}

}  // namespace
}  // namespace eufl::lp
