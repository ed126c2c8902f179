// The form in which the relaxation is solved. A client's dual v starts at its cheapest cost and
// climbs through the gaps between its successive costs, its rungs. The part u of a rung that it
// has climbed loads every site below that rung:
//
//   max sum demand u   with  0 <= u <= width,  and per site:  sum of the u that load it <= f
//
// This has one row a site, a 0/1 matrix, and the costs only in its bounds. The multipliers of the
// rows are the y of the relaxation. Rungs are built, and arcs fetched, only when they are reached.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "solver/lp/budget.hpp"
#include "solver/lp/relaxation.hpp"

namespace eufl::lp {

struct Rung {
  std::size_t reach = 0;  // It loads the sites of this many of the client's cheapest arcs.
  SqrtSum width;          // Positive.
};

class Ladder {
 public:
  // `problem` and `budget` must outlive the ladder.
  Ladder(const LazyProblem& problem, std::size_t client, const Budget& budget);

  // Builds rungs up to this one, if the ladder has that many. No feasible dual fills the last.
  bool reaches(std::size_t rung);

  std::size_t demand() const { return problem_->demands.empty() ? 1 : problem_->demands[client_]; }
  const std::vector<Rung>& rungs() const { return rungs_; }
  const std::vector<Arc>& arcs() const { return arcs_; }
  std::span<const Arc> below(std::size_t rung) const { return {arcs_.data(), rungs_[rung].reach}; }
  // The arcs that this rung loads and the one before does not.
  std::span<const Arc> first_loaded_by(std::size_t rung) const {
    return below(rung).subspan(rung == 0 ? 0 : rungs_[rung - 1].reach);
  }

 private:
  void add_rung();

  const LazyProblem* problem_;
  const Budget* budget_;
  std::size_t client_;
  std::vector<Arc> arcs_;
  std::vector<Rung> rungs_;
  std::optional<Arc> next_;
  SqrtSum ceiling_;  // The least cost plus opening cost so far; v cannot exceed it.
  bool complete_ = false;
};

struct Ladders {
  Ladders(const LazyProblem& problem, const Budget& allowed);

  std::size_t site_count() const { return opening_costs.size(); }

  std::span<const Rational> opening_costs;
  const Budget& budget;  // Whatever works on the ladders enforces it.
  std::vector<Ladder> clients;
};

}  // namespace eufl::lp
