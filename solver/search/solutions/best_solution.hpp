// What a set of sites costs on the instance itself, where no horizon stands in for a site.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "solver/search/problem/scaling.hpp"
#include "solver/search/problem/states.hpp"

namespace eufl::search {

struct Solution {
  std::vector<std::size_t> open;        // without those that serve no client, if they may close
  std::vector<std::size_t> assignment;  // to a truly cheapest site
  double rough_cost = 0;                // in the units of the bounds
};

// The first client that no site may serve.
std::optional<std::size_t> unservable_client(const Instance& instance);

// Opens what it takes for every client to have a site; none may be unservable. Nothing if the
// result breaks the open limit.
std::optional<Solution> serve_clients(const CostBounds& bounds, const States& sites,
                                      std::size_t threads);

SqrtSum exact_cost(const CostBounds& bounds, const Solution& solution, std::size_t threads);
States as_states(const Instance& instance, const Solution& solution);

// The best solution of the instance so far. Its exact cost is worked out only when it is needed.
class BestSolution {
 public:
  // `scaling` must outlive this object.
  BestSolution(const Scaling& scaling, Solution solution, std::size_t threads);

  const Solution& solution() const { return solution_; }
  const States& states() const { return states_; }
  Scaled cost() const { return cost_; }
  Scaled upper() const;
  const SqrtSum& objective();

  // If memory runs out, the old solution stays.
  void offer(const States& candidate);

 private:
  Scaled scaled_cost(const Solution& solution) const;
  bool is_truly_cheaper(const Solution& candidate) const;

  const Scaling& scaling_;
  std::size_t threads_;
  Solution solution_;
  States states_;
  Scaled cost_;
  std::optional<SqrtSum> objective_;
};

}  // namespace eufl::search
