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

  ExactBound result{{}, {}, {}, std::vector<float>(states.size()), true};
  std::vector<std::size_t> undecided;
  std::vector<SqrtSum> values{problem.exact_opening_cost(scaling, states)};
  for (std::size_t client = 0; client < problem.client_count(); ++client) {
    const std::size_t original = problem.clients()[client];
    const Service limit = problem.best_service(scaling, client, states);
    result.multipliers.push_back(scaling.exact_cost(original, limit));
    std::vector<lp::Arc> arcs;
    problem.for_each_live_arc(scaling, client, states, limit, [&](const Arc& arc) {
      arcs.push_back({columns[arc.site], scaling.exact_cost(original, problem.service(arc))});
    });
    if (arcs.empty()) {
      values.push_back(result.multipliers.back());
      continue;
    }
    arcs.push_back({0, result.multipliers.back()});
    relaxation.arcs.push_back(std::move(arcs));
    undecided.push_back(client);
  }

  if (const std::optional<OpenLimit> left = limit_left(problem.limit(), states)) {
    relaxation.count = {left->exact ? left->count : 0, left->count, 1};
  }
  if (!undecided.empty() || relaxation.count) {
    std::optional<lp::Solution> solution = lp::solve(
        relaxation, {.stop = &context.options.stop, .memory_limit = context.options.memory_limit});
    if (!solution) return std::nullopt;
    values.push_back(solution->value());
    result.price = std::move(solution->count_dual);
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
  result.value = SqrtSum::sum(std::move(values));
  return result;
}

}  // namespace eufl::search
