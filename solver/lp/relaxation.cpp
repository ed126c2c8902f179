#include "solver/lp/relaxation.hpp"

#include <algorithm>
#include <stdexcept>

#include "solver/lp/count.hpp"
#include "solver/lp/guide.hpp"
#include "solver/lp/pivot.hpp"

namespace eufl::lp {
namespace {

// The client takes its demand from its cheapest sites. Adds the cost of doing so to `costs`.
std::vector<Share> serve(const Ladder& ladder, const std::vector<Rational>& openings,
                         std::vector<SqrtSum>& costs) {
  std::vector<Share> shares;
  Rational wanted = ladder.demand();
  for (const Arc& arc : ladder.arcs()) {
    if (openings[arc.site].is_zero()) continue;
    shares.push_back({arc.site, std::min(wanted, openings[arc.site])});
    costs.push_back(arc.cost * shares.back().amount);
    wanted -= shares.back().amount;
    if (wanted.is_zero()) return shares;
  }
  throw std::logic_error("the relaxation left a client unserved");
}

Solution read_solution(const Ladders& ladders, const Vertex& vertex, const Effort& effort) {
  Solution solution;
  solution.effort = effort;
  solution.openings.resize(ladders.site_count());
  std::vector<SqrtSum> costs;
  std::vector<SqrtSum> dual_terms;
  for (std::size_t client = 0; client < ladders.clients.size(); ++client) {
    ladders.budget.enforce();
    solution.duals.push_back(vertex.dual(client));
    dual_terms.push_back(solution.duals.back() * ladders.clients[client].demand());
    solution.shares.push_back(serve(ladders.clients[client], vertex.openings(), costs));
    // A site that costs nothing may be open further than any client needs; that is dropped.
    for (const Share& share : solution.shares.back()) {
      solution.openings[share.site] = std::max(solution.openings[share.site], share.amount);
    }
  }
  solution.connection_cost = SqrtSum::sum(std::move(costs));
  for (std::size_t site = 0; site < ladders.site_count(); ++site) {
    solution.facility_cost += ladders.opening_costs[site] * solution.openings[site];
  }
  if (solution.value() != SqrtSum::sum(std::move(dual_terms))) {
    throw std::logic_error("the primal and dual of the relaxation differ");
  }
  return solution;
}

std::optional<Vertex> settled_proposal(Ladders& ladders, std::optional<Basis> basis) {
  return basis ? Vertex::settled(ladders, std::move(*basis)) : std::nullopt;
}

}  // namespace

SqrtSum Solution::value() const {
  return connection_cost + facility_cost;
}

bool Solution::is_integral() const {
  return std::ranges::all_of(openings, &Rational::is_integer);
}

Solution solve(const LazyProblem& problem, const Options& options) {
  const Budget budget(options.stop != nullptr ? *options.stop : StopCondition(),
                      options.memory_limit);
  Ladders ladders(problem, budget);
  std::optional<Vertex> vertex;
  if (options.use_guide) vertex = settled_proposal(ladders, first_basis(ladders));
  if (!vertex) vertex = Vertex::settled(ladders, Basis(ladders));

  Effort effort;
  for (bool guided = options.use_guide; vertex;) {
    const std::vector<Violation> violations = vertex->violations();
    if (violations.empty()) return read_solution(ladders, *vertex, effort);
    if (guided && effort.refinements < options.max_refinements) {
      ++effort.refinements;
      std::optional<Vertex> refined =
          settled_proposal(ladders, refined_basis(ladders, *vertex, violations));
      guided = refined.has_value();
      if (refined) vertex = std::move(refined);
    } else {
      ++effort.exact_pivots;
      vertex = Vertex::settled(ladders, pivot(ladders, *vertex, violations.front()));
    }
  }
  throw std::logic_error("an exact pivot lost the basis");
}

std::optional<Solution> solve(const Problem& problem, const Options& options) {
  if (problem.count) return solve_with_count(problem, *problem.count, options);
  std::vector<std::vector<const Arc*>> sorted(problem.arcs.size());
  const auto arc = [&](std::size_t client, std::size_t rank) {
    if (rank == 0) {
      for (const Arc& each : problem.arcs[client]) sorted[client].push_back(&each);
      std::stable_sort(sorted[client].begin(), sorted[client].end(),
                       [](const Arc* a, const Arc* b) { return a->cost < b->cost; });
    }
    return rank < sorted[client].size() ? std::optional(*sorted[client][rank]) : std::nullopt;
  };
  try {
    return solve(LazyProblem{problem.opening_costs, sorted.size(), arc, problem.demands}, options);
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

}  // namespace eufl::lp
