// What a set of sites costs on the instance itself, where no horizon stands in for a site.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "solver/search/problem/site_lists.hpp"

namespace eufl::search {

struct PricedSolution {
  std::vector<std::size_t> open;  // without the free sites that serve no client
  std::vector<std::size_t> assignment;
  SqrtSum objective;
};

// Opens what it takes for every client to have a site. `lists` covers all that may be opened.
States completed(const SiteLists& lists, States solution);

// These three need a complete solution. The first is approximate, in the units of the bounds.
double rough_cost(const SiteLists& lists, const States& solution);
Scaled scaled_cost(const SiteLists& lists, const Scaling& scaling, const States& solution);
PricedSolution price_exactly(const SiteLists& lists, const States& solution);

// The best solution of the instance so far. Its exact cost is worked out only when it is needed.
class BestSolution {
 public:
  // The first two must outlive this object.
  BestSolution(const SiteLists& lists, const Scaling& scaling, States solution);

  const States& solution() const { return solution_; }
  Scaled cost() const { return cost_; }
  Scaled upper() const;
  const PricedSolution& priced();
  void offer(States candidate);

 private:
  const SiteLists& lists_;
  const Scaling& scaling_;
  States solution_;
  Scaled cost_;
  std::optional<PricedSolution> priced_;
};

}  // namespace eufl::search
