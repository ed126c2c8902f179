#include "solver/lp/ladder.hpp"

#include <stdexcept>
#include <utility>

namespace eufl::lp {

Ladder::Ladder(const LazyProblem& problem, std::size_t client, const Budget& budget)
    : problem_(&problem), budget_(&budget), client_(client), next_(problem.arc(client, 0)) {
  if (!next_) throw std::invalid_argument("a client of the relaxation has no arc");
  ceiling_ = next_->cost + problem.opening_costs.at(next_->site);
  add_rung();
}

bool Ladder::reaches(std::size_t rung) {
  while (rung >= rungs_.size() && !complete_) add_rung();
  return rung < rungs_.size();
}

void Ladder::add_rung() {
  const std::size_t first = arcs_.size();
  while (next_ && (arcs_.size() == first || next_->cost == arcs_.back().cost)) {
    budget_->enforce();
    SqrtSum alone = next_->cost + problem_->opening_costs.at(next_->site);
    if (alone < ceiling_) ceiling_ = std::move(alone);
    arcs_.push_back(std::move(*next_));
    next_ = problem_->arc(client_, arcs_.size());
  }
  const SqrtSum& foot = arcs_.back().cost;
  if (next_ && next_->cost < foot) throw std::invalid_argument("arcs are not in order of cost");
  if (next_ && next_->cost <= ceiling_) {
    rungs_.push_back({arcs_.size(), next_->cost - foot});
    return;
  }
  // Any width that passes the ceiling will do. A rational one keeps the sums short.
  const SqrtSum room = ceiling_ - foot;
  rungs_.push_back({arcs_.size(), room.is_zero() ? 1 : rational_bound(room, Rounding::up, 3) * 2});
  complete_ = true;
}

Ladders::Ladders(const LazyProblem& problem, const Budget& allowed)
    : opening_costs(problem.opening_costs), budget(allowed) {
  clients.reserve(problem.client_count);
  for (std::size_t client = 0; client < problem.client_count; ++client) {
    clients.emplace_back(problem, client, budget);
  }
}

}  // namespace eufl::lp
