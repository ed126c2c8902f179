#include "solver/search/solve.hpp"

#include <limits>
#include <utility>

#include "solver/search/campaign.hpp"
#include "solver/search/first_guess.hpp"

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

}  // namespace

Result solve(const Instance& instance, const Options& options) {
  return solve(instance, options, Tuning{});
}

// Costs are measured in granules if they have any. If a solution's cost is then out of the range
// of doubles, it becomes the unit, and the search starts again.
Result solve(const Instance& instance, const Options& options, const Tuning& tuning) {
  if (const auto client = instance.unservable_client()) {
    return with_trivial_proof({.unservable_client = *client}, options);
  }
  const States& rules = instance.data().site_rules;
  const Rational granularity = find_granularity(instance);
  Rational scale = granularity.is_zero() ? 1 : 1 / granularity;
  States solution;
  for (;;) {
    const CostBounds bounds(instance, scale);
    Listing listing(bounds, rules, options, tuning);
    FirstGuess guess = first_guess(listing, rules, options);
    if (solution.empty() || rough_cost(listing, guess.solution) < rough_cost(listing, solution)) {
      solution = std::move(guess.solution);
    }
    const double cost = rough_cost(listing, solution);
    if (is_moderate(cost)) {
      const Scaling scaling(bounds, granularity, cost);
      const Workers workers(options.threads);
      const Context context{scaling, workers, options, tuning};
      return Campaign(context, listing, std::move(solution), std::move(guess.multipliers)).run();
    }
    PricedSolution priced = price_exactly(listing, solution);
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

}  // namespace eufl::search
