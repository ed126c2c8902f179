#include "solver/search/solve.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "solver/search/root/first_guess.hpp"
#include "solver/search/root/listed_search.hpp"

namespace eufl::search {
namespace {

// Far enough inside the range of doubles for sums, and for 2^-50 of it.
bool is_moderate(double cost) {
  return cost > 0x1p-200 && cost < 0x1p200;
}

// For the two results that need no search: infeasible, and a solution of cost 0.
Result with_trivial_proof(Result result, const Options& options) {
  if (options.record_proof) result.proof = {.steps = {certificate::NearestStep{}}};
  return result;
}

// Costs are measured in granules if they have any. If a solution's cost is then out of the range
// of doubles, it becomes the unit, and the search starts again.
Result search_under(const States& rules, const Instance& instance, const Options& options,
                    const Tuning& tuning) {
  const Rational granularity = find_granularity(instance);
  Rational scale = granularity.is_zero() ? 1 : 1 / granularity;
  States solution;
  for (;;) {
    const CostBounds bounds(instance, scale);
    SiteLists lists(bounds, rules, options, tuning);
    FirstGuess guess = first_guess(lists, rules, options);
    if (solution.empty() || rough_cost(lists, guess.solution) < rough_cost(lists, solution)) {
      solution = std::move(guess.solution);
    }
    const double cost = rough_cost(lists, solution);
    if (is_moderate(cost)) {
      const Scaling scaling(bounds, granularity, cost);
      const Workers workers(options.threads);
      const Context context{scaling, workers, options, tuning};
      return ListedSearch(context, lists, rules, std::move(solution), std::move(guess.multipliers))
          .run();
    }
    PricedSolution priced = price_exactly(lists, solution);
    if (priced.objective.is_zero()) {
      return with_trivial_proof({.status = Status::optimal,
                                 .open = std::move(priced.open),
                                 .assignment = std::move(priced.assignment)},
                                options);
    }
    solution.assign(rules.size(), SiteRule::closed);
    for (const std::size_t site : priced.open) solution[site] = SiteRule::open;
    scale = 1 / rational_bound(priced.objective, Rounding::up, 2);
  }
}

// Closes all but about one in eight of the free sites. False if hardly any would be left.
bool thin_out(States& rules) {
  std::mt19937_64 random(
      static_cast<std::uint64_t>(std::count(rules.begin(), rules.end(), SiteRule::free)));
  std::size_t left = 0;
  for (SiteRule& rule : rules) {
    if (rule != SiteRule::free) continue;
    if (random() % 8 == 0) {
      ++left;
    } else {
      rule = SiteRule::closed;
    }
  }
  return left >= 8;
}

// With very many clients a site, lists cut short mislead the heuristics too. Over a sample of the
// sites they reach far enough to give a good solution, though no bound.
void improve_on_sample(Result& result, const Instance& instance, const Options& options,
                       const Tuning& tuning) {
  const Options rough{.stop = options.stop,
                      .gap = Rational(1, 100),
                      .threads = options.threads,
                      .pair_limit = options.pair_limit};
  for (States rules = instance.data().site_rules; thin_out(rules);) {
    Result other = search_under(rules, instance, rough, tuning);
    if (other.objective < result.objective) {
      result.open = std::move(other.open);
      result.assignment = std::move(other.assignment);
      result.objective = std::move(other.objective);
    }
    if (other.ending != Ending::memory_limit) break;
  }
  judge(result, options);
}

}  // namespace

Result solve(const Instance& instance, const Options& options) {
  return solve(instance, options, Tuning{});
}

Result solve(const Instance& instance, const Options& options, const Tuning& tuning) {
  if (const auto client = instance.unservable_client()) {
    return with_trivial_proof({.unservable_client = *client}, options);
  }
  Result result = search_under(instance.data().site_rules, instance, options, tuning);
  if (result.ending == Ending::memory_limit && instance.has_points()) {
    improve_on_sample(result, instance, options, tuning);
  }
  return result;
}

}  // namespace eufl::search
