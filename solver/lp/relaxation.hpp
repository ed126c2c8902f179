// The exact optimum, primal and dual, of the linear relaxation of facility location:
//
//   min sum f_i y_i + sum c_ij x_ij   with  sum_i x_ij = 1,  0 <= x_ij <= y_i
//   max sum v_j                       with  sum_j max(0, v_j - c_ij) <= f_i
//
// The matrix is rational, so the primal is; the dual is made of the costs, which may be sums of
// square roots. Clp proposes a basis, and nothing is returned that exact arithmetic has not
// confirmed. There is no bound y <= 1, so that the dual is the one above.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "interval/rational.hpp"
#include "interval/sqrt_sum.hpp"
#include "solver/lp/budget.hpp"

namespace eufl::lp {

// A site that may serve a client, and the non-negative cost of doing so.
struct Arc {
  std::size_t site = 0;
  SqrtSum cost;
};

// least <= the sum of y_i over the sites from `first_site` on <= most, and each y_i <= 1. Every
// client needs an arc to an earlier site, so that this can be met.
struct Count {
  std::size_t least = 0;
  std::size_t most = 0;
  std::size_t first_site = 0;
};

// A problem given in full. To fix a site open give it opening cost zero; to fix it closed leave
// out its arcs.
struct Problem {
  std::vector<Rational> opening_costs;
  std::vector<std::vector<Arc>> arcs;  // Per client: at least one, in any order, no site twice.
  // Per client, the positive sum of its x_ij, and its factor in the dual's objective. Empty means
  // all 1, as it must be with a count.
  std::vector<std::size_t> demands;
  std::optional<Count> count;
};

// A problem whose arcs are produced only when the optimum may depend on them.
struct LazyProblem {
  std::vector<Rational> opening_costs;
  std::size_t client_count = 0;
  // The client's arc of that rank by non-decreasing cost, or nothing past its last. Each client's
  // ranks are asked for in order, once each, and rank 0 must exist.
  std::function<std::optional<Arc>(std::size_t client, std::size_t rank)> arc;
  std::vector<std::size_t> demands;  // As above.
};

// A positive x_ij.
struct Share {
  std::size_t site = 0;
  Rational amount;
};

// What it took to get from Clp's first basis to a confirmed one.
struct Effort {
  std::size_t refinements = 0;
  std::size_t exact_pivots = 0;
};

struct Solution {
  std::vector<Rational> openings;          // y, per site, none above the largest demand.
  std::vector<std::vector<Share>> shares;  // x, per client, cheapest first.
  std::vector<SqrtSum> duals;              // v, per client.
  Rational facility_cost;                  // F*
  SqrtSum connection_cost;                 // C*
  Effort effort;
  // The m with which the value is sum v_j + sum min(0, f_i + m - load_i) - m k, over the counted
  // sites. Here load_i is the left side of the dual's row, and k is `most` if m > 0, else `least`.
  SqrtSum count_dual;

  SqrtSum value() const;  // F* + C*, which is also the value of the dual.
  bool is_integral() const;
};

struct Options {
  // Without the guide, or past this many refinements, exact pivots do the remaining work.
  bool use_guide = true;
  std::size_t max_refinements = 24;
  const StopCondition* stop = nullptr;
  std::optional<std::size_t> memory_limit;  // In bytes, for the whole process.
};

// Both throw std::invalid_argument if a client has no arc, and std::bad_alloc past the memory
// limit. They share no state, so threads may call them at once.
std::optional<Solution> solve(const Problem& problem,
                              const Options& options = {});               // Empty if stopped.
Solution solve(const LazyProblem& problem, const Options& options = {});  // Throws Stopped.

}  // namespace eufl::lp
