// Branch and bound on one problem, in rounds that can be resumed. A round takes the open
// subproblems of least bound and dives into each for a counted amount of work, all from the same
// incumbent; what they bring back is merged in order. So threads change nothing but the time.
//
// Each finished subproblem is proved to cost at least the smaller of the cutoff and the true cost
// of the incumbent.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "solver/search/tree/probing.hpp"
#include "solver/search/tree/record.hpp"

namespace eufl::search {

class Split;

// What a subproblem inherits.
struct Duals {
  Dual proved;  // what gives its bound
  Iterate iterate;
  std::vector<Probe> probes;  // by site, or empty
};

// An open subproblem.
struct Task {
  Scaled bound = 0;
  Slot slot;
  std::size_t depth = 0;
  States states;
  std::shared_ptr<const Duals> duals;
  std::shared_ptr<Split> split;  // once it has fallen into pieces, which then carry on

  // Ends its part of the proof with the bound that it has.
  void abandon() const;
  std::size_t bytes() const;
};

struct Effort {
  Work work = 0;
  std::uint64_t nodes = 0;

  Effort& operator+=(const Effort& other) {
    work += other.work;
    nodes += other.nodes;
    return *this;
  }
};

class Tree {
 public:
  // `context` must outlive this object.
  Tree(const Context& context, ReducedProblem problem, Duals duals, States solution, Slot slot);
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;

  // Solutions that cost this much are of no interest. A multiple of the granule; it never rises.
  void lower_cutoff(Scaled cutoff);
  // One round, of about that much work.
  Effort advance(Work budget);
  void abandon();

  bool is_finished() const { return pool_.empty(); }
  Scaled lower_bound() const;
  std::size_t bytes() const;  // roughly
  Scaled cutoff() const { return cutoff_; }
  const Context& context() const { return context_; }
  const ReducedProblem& problem() const { return problem_; }
  const AscentFactory& ascents() const { return ascents_; }
  const Incumbent& incumbent() const { return incumbent_; }
  std::uint64_t improvements() const { return improvements_; }

 private:
  std::vector<Task> take_tasks(std::size_t count);
  void tidy_pool();

  const Context& context_;
  ReducedProblem problem_;
  AscentFactory ascents_;
  Incumbent incumbent_;
  Scaled cutoff_ = kCeiling;
  std::vector<Task> pool_;  // by falling bound
  std::size_t pool_bytes_ = 0;
  std::uint64_t dives_ = 0;
  std::uint64_t improvements_ = 0;
};

}  // namespace eufl::search
