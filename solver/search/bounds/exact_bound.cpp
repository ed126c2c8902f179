#include "solver/search/bounds/exact_bound.hpp"

#include <utility>

#include "solver/lp/relaxation.hpp"

namespace eufl::search {

std::optional<ExactBound> exact_bound(const Context& context, const ReducedProblem& problem,
                                      const States& states) {
  const Scaling& scaling = context.scaling;
  // Site 0 of the relaxation costs nothing and stands for every fallback and open site.
  lp::Problem relaxation{{0}, {}};
  std::vector<std::size_t> columns(states.size());
  for (std::size_t site = 0; site < states.size(); ++site) {
    if (states[site] != SiteRule::free) continue;
    columns[site] = relaxation.opening_costs.size();
    relaxation.opening_costs.push_back(scaling.instance().opening_cost(problem.sites()[site]));
  }

  ExactBound result{{}, {}, std::vector<float>(states.size()), true};
  std::vector<std::size_t> undecided;
  for (std::size_t client = 0; client < problem.client_count(); ++client) {
    const std::size_t original = problem.clients()[client];
    const Service limit = problem.best_service(scaling, client, states);
    result.multipliers.push_back(scaling.exact_cost(original, limit));
    std::vector<lp::Arc> arcs;
    problem.for_each_live_arc(scaling, client, states, limit, [&](const Arc& arc) {
      arcs.push_back({columns[arc.site], scaling.exact_cost(original, problem.service(arc))});
    });
    if (arcs.empty()) continue;
    arcs.push_back({0, result.multipliers.back()});
    relaxation.arcs.push_back(std::move(arcs));
    undecided.push_back(client);
  }

  if (!undecided.empty()) {
    std::optional<lp::Solution> solution = lp::solve(relaxation, {.stop = &context.options.stop});
    if (!solution) return std::nullopt;
    for (std::size_t row = 0; row < undecided.size(); ++row) {
      result.multipliers[undecided[row]] = std::move(solution->duals[row]);
    }
    for (std::size_t site = 0; site < states.size(); ++site) {
      if (states[site] != SiteRule::free) continue;
      const Rational& opening = solution->openings[columns[site]];
      result.openings[site] = static_cast<float>(opening.to_double());
      result.is_integral = result.is_integral && opening.is_integer();
    }
  }
  result.value = SqrtSum::sum(result.multipliers) + problem.exact_opening_cost(scaling, states);
  return result;
}

}  // namespace eufl::search
