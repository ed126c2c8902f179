#include "solver/search/bounds/lagrangian.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace eufl::search {
namespace {

// No load exceeds the sum of the multipliers, so this keeps every load within 64 bits.
constexpr Wide kLargestSum = Wide{1} << 62;

}  // namespace

Lagrangian evaluate(const ReducedProblem& problem, const States& states,
                    std::vector<Scaled> multipliers) {
  Wide bound = 0;
  for (std::size_t client = 0; client < multipliers.size(); ++client) {
    Scaled& multiplier = multipliers[client];
    multiplier = bound < kLargestSum ? std::min(multiplier, problem.fallback(client).cost) : 0;
    bound += multiplier;
  }
  std::vector<Scaled> reduced_costs(problem.site_count());
  for (std::size_t client = 0; client < multipliers.size(); ++client) {
    const Scaled multiplier = multipliers[client];
    for (const Arc& arc : problem.arcs(client)) {
      if (arc.cost >= multiplier) break;
      reduced_costs[arc.site] -= multiplier - arc.cost;
    }
  }
  for (std::size_t site = 0; site < states.size(); ++site) {
    const Scaled reduced = reduced_costs[site] += problem.opening(site);
    if (states[site] == SiteRule::open) bound += reduced;
    if (states[site] == SiteRule::free) bound += std::min<Scaled>(reduced, 0);
  }
  if (bound < 0) return evaluate(problem, states, std::vector<Scaled>(multipliers.size()));
  return {std::move(multipliers), std::move(reduced_costs), saturate(bound)};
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
