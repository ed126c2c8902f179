// Cuts a subproblem into pieces that share no free site. Their optima add up, where branching on
// the whole would multiply their trees.
//
// A client is tied only to the free sites that beat its open ones, and not even to all of those: a
// solution that serves it at `gap` above its multiplier costs `gap` more than the bound, and is of
// no interest. So that level becomes its horizon.
#pragma once

#include <cstdint>
#include <vector>

#include "solver/search/problem/reduced_problem.hpp"

namespace eufl::search {

// Numbered as in the problem that was cut.
struct Members {
  std::vector<std::uint32_t> sites;
  std::vector<std::uint32_t> clients;
};

class Partition {
 public:
  // The first four must outlive this object.
  Partition(const ReducedProblem& problem, const Scaling& scaling, const States& states,
            std::span<const Scaled> multipliers, Scaled gap);

  const std::vector<Members>& pieces() const { return pieces_; }
  std::size_t arc_count() const { return arc_count_; }
  // What the open sites and the clients in no piece cost.
  Scaled settled_cost() const { return settled_cost_; }
  ReducedProblem extract(const Members& piece) const;

 private:
  const ReducedProblem& problem_;
  const Scaling& scaling_;
  const States& states_;
  std::vector<Service> fallbacks_;
  std::vector<std::uint32_t> place_in_piece_;  // by site
  std::vector<Members> pieces_;
  std::size_t arc_count_ = 0;
  Scaled settled_cost_ = 0;
};

}  // namespace eufl::search
