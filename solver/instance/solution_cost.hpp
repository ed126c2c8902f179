// Checks that a solution is feasible, and works out exactly what it costs.
#pragma once

#include <cstddef>
#include <span>

#include "solver/instance/exact_distances.hpp"

namespace eufl {

struct SolutionCost {
  Rational opening;
  SqrtSum connection;
  SqrtSum total() const { return connection + opening; }
};

// `open` lists distinct sites; `assignment` gives each client's site. Throws std::invalid_argument
// unless they form a feasible solution that keeps the site rules and the open limit. Zero threads
// means one per core.
SolutionCost solution_cost(const ExactDistances& distances, std::span<const std::size_t> open,
                           std::span<const std::size_t> assignment, std::size_t threads = 1);

inline SolutionCost solution_cost(const Instance& instance, std::span<const std::size_t> open,
                                  std::span<const std::size_t> assignment,
                                  std::size_t threads = 1) {
  return solution_cost(ExactDistances(instance), open, assignment, threads);
}

}  // namespace eufl
