#include "solver/search/bounds/lagrangian.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "solver/search/bounds/site_price.hpp"

namespace eufl::search {
namespace {

// No load exceeds the sum of the multipliers, so this keeps every load within 64 bits.
constexpr Wide kLargestSum = Wide{1} << 60;

}  // namespace

Lagrangian evaluate(const ReducedProblem& problem, const States& states,
                    std::vector<Scaled> multipliers) {
  Wide sum = 0;
  std::vector<Scaled> loads(problem.site_count());
  for (std::size_t client = 0; client < multipliers.size(); ++client) {
    Scaled& multiplier = multipliers[client];
    multiplier = sum < kLargestSum ? std::min(multiplier, problem.fallback(client).cost) : 0;
    sum += multiplier;
    const Scaled level = multiplier;
    for (const Arc& arc : problem.arcs(client)) {
      if (arc.cost >= level) break;
      loads[arc.site] += level - arc.cost;
    }
  }
  return bound_from_loads(problem.openings(), problem.limit(), states, std::move(multipliers),
                          std::move(loads));
}

Lagrangian bound_from_loads(std::span<const Scaled> openings, std::optional<OpenLimit> limit,
                            const States& states, std::vector<Scaled> multipliers,
                            std::vector<Scaled> loads) {
  Wide bound = std::accumulate(multipliers.begin(), multipliers.end(), Wide{0});
  std::vector<Scaled> reduced_costs = std::move(loads);
  std::vector<Scaled> of_free_sites;
  for (std::size_t site = 0; site < states.size(); ++site) {
    reduced_costs[site] = openings[site] - reduced_costs[site];
    if (limit && states[site] == SiteRule::free) of_free_sites.push_back(reduced_costs[site]);
  }
  Scaled price = 0;
  if (const std::optional<OpenLimit> left = limit_left(limit, states)) {
    price = best_price(std::move(of_free_sites), *left, 2 * kCeiling);
    bound -= Wide{price} * static_cast<Scaled>(left->count);
  }
  for (std::size_t site = 0; site < states.size(); ++site) {
    if (states[site] == SiteRule::open) bound += reduced_costs[site];
    if (states[site] == SiteRule::free) bound += std::min<Scaled>(reduced_costs[site] += price, 0);
  }
  if (bound >= 0)
    return {{std::move(multipliers), price}, std::move(reduced_costs), saturate(bound)};
  return bound_from_loads(openings, limit, states, std::vector<Scaled>(multipliers.size()),
                          std::vector<Scaled>(states.size()));
}

std::vector<Scaled> round_multipliers(const ReducedProblem& problem,
                                      std::span<const double> proposal, double tolerance) {
  const auto within = [](double value, Scaled limit) {  // also disposes of NaN
    return value > 0 ? static_cast<Scaled>(std::min(value, static_cast<double>(limit))) : 0;
  };
  const Scaled share = within(tolerance / static_cast<double>(proposal.size() + 1), kCeiling);
  const auto grid = static_cast<Scaled>(std::bit_floor(static_cast<std::uint64_t>(share) | 1U));
  std::vector<Scaled> multipliers(proposal.size());
  for (std::size_t client = 0; client < proposal.size(); ++client) {
    const double shifted = proposal[client] + 0.5 * static_cast<double>(grid);
    multipliers[client] = within(shifted, problem.fallback(client).cost) & -grid;
  }
  return multipliers;
}

certificate::FixStep fix_sites(const ReducedProblem& problem, const Lagrangian& lagrangian,
                               Scaled target, States& states) {
  const Scaled gap = target - lagrangian.bound;
  certificate::FixStep step;
  for (std::size_t site = 0; site < states.size(); ++site) {
    const Scaled reduced = lagrangian.reduced_costs[site];
    if (states[site] != SiteRule::free || (reduced < gap && -reduced < gap)) continue;
    states[site] = reduced > 0 ? SiteRule::closed : SiteRule::open;
    (reduced > 0 ? step.closed : step.opened).push_back(problem.sites()[site]);
  }
  return step;
}

}  // namespace eufl::search
