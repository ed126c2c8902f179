// Proposes multipliers, in floating point. The linear relaxation is the saddle point of
//
//   sum of v_j  +  sum of y_i r_i(v),      largest over v, least over y in [0, 1] within the limit,
//
// and the ascent is the primal-dual hybrid gradient method on it: y steps against the reduced
// costs, then each v_j takes a proximal step against the extrapolated y. Besides a bound this gives
// fractional openings to branch on, and an estimate of the relaxation's value that settles long
// before the bound does, so a node that will not close is given up after a few iterations.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "solver/search/context.hpp"
#include "solver/search/problem/reduced_problem.hpp"

namespace eufl::search {

// Where an ascent stands, to be resumed in a similar subproblem.
struct Iterate {
  std::vector<double> multipliers;
  std::vector<float> openings;
  double price = 0;  // of a site, under a limit
  double pace = 1;   // of the multipliers, relative to that of the openings
};

// In scaled units.
struct Reading {
  double bound = 0;     // the best so far
  double estimate = 0;  // of the relaxation's value
  double size = 0;      // how much of the bound is not constant; errors are relative to it
  std::size_t iterations = 0;
  Work work = 0;
};

// A client's step is divided by the number of opening sites within its level. Where hundreds of
// sites are alike, they can all close at once, let the levels leap, and all open again for ever.
// Each such surge raises the least divisor.
class SurgeGuard {
 public:
  void note(std::size_t support) {
    if (support > 4 * last_support_ + 8 && ++surges_ > 1) {
      least_count_ = std::min(4 * least_count_, static_cast<float>(support));
    }
    last_support_ = support;
  }
  float least_count() const { return least_count_; }

 private:
  std::size_t last_support_ = 0;
  std::size_t surges_ = 0;
  float least_count_ = 2;
};

class Ascent {
 public:
  virtual ~Ascent() = default;

  virtual void start(const States& states, const Iterate& iterate) = 0;
  // Iterates for a while, or until the bound reaches `target`.
  virtual void burst(double target) = 0;

  const Reading& reading() const { return reading_; }
  virtual Iterate iterate() const = 0;
  virtual std::vector<double> best_multipliers() const = 0;
  // Per site, how much a branch on it promises: zero unless its opening is fractional.
  virtual std::vector<float> branching_scores() const = 0;
  // The part of the free sites that the best multipliers would fix.
  virtual double fixable_share(double gap) const = 0;

 protected:
  Reading reading_;
  SurgeGuard guard_;
};

// Picks the tiled or the sparse ascent for a problem, and holds what its ascents share.
class AscentFactory {
 public:
  // Both must outlive this object and its ascents. The multipliers tell how many arcs matter.
  AscentFactory(const Context& context, const ReducedProblem& problem,
                std::span<const double> multipliers);

  // Whether a client has to do with few of the sites, so that a branch changes only its vicinity.
  bool is_local() const { return is_local_; }
  std::size_t bytes() const;
  std::unique_ptr<Ascent> make() const;

 private:
  const Context* context_;
  const ReducedProblem* problem_;
  std::shared_ptr<const struct Tiles> tiles_;
  bool is_local_ = false;
};

enum class Climb {
  reached,    // the bound seems to reach the target
  fixable,    // many sites can be fixed, which will speed up the rest
  converged,  // closer to the target than floating point resolves
  hopeless,   // the relaxation lies below the target, or the iterations are used up
};

// Runs a started ascent until one of these holds, or the search must stop. More patience spends
// more on a bound that will not reach the target.
Climb climb(Ascent& ascent, double target, double patience, std::size_t iteration_limit,
            const StopCondition& stop);

// A floor for the step lengths: the least positive opening cost, shared among all clients.
double least_share(std::span<const Scaled> openings, std::size_t clients);

}  // namespace eufl::search
