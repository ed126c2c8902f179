// One thread's share of a round: depth-first search from one task. At each node it climbs, confirms
// the bound, fixes sites, and then closes the node, cuts it into pieces or branches.
#pragma once

#include <memory>
#include <vector>

#include "solver/search/bounds/lagrangian.hpp"
#include "solver/search/tree/tree.hpp"

namespace eufl::search {

class Dive {
 public:
  // The tree must not change while the dive runs. `number` counts its dives.
  Dive(const Tree& tree, std::uint64_t number);

  // Always takes at least one step, unless the search must stop.
  void run(Task task, Work budget);

  std::vector<Task>& open_tasks() { return stack_; }
  const Incumbent& incumbent() const { return incumbent_; }
  bool has_improved() const { return improved_; }
  const Effort& effort() const { return effort_; }

 private:
  enum class Outcome { closed, again, open };

  Scaled threshold() const;
  Scaled target() const { return scaling_.target(threshold()); }
  bool offer(const States& candidate);

  void visit(Task task);
  void resume_split(Task task, Work budget);
  Outcome tighten(Task& task);
  Outcome settle(Task& task);
  Climb climb_at(const Task& task);
  Lagrangian confirm(const Task& task, Climb end);
  bool look_for_solutions(const Task& task, const Iterate& iterate, const Lagrangian& lagrangian);
  bool try_split(Task& task);
  bool is_near_tie(const Task& task) const;
  bool try_exact_bound(const Task& task, std::vector<float>& scores);
  void branch(Task task, const std::vector<float>& scores);

  const Tree& tree_;
  const Context& context_;
  const Scaling& scaling_;
  const ReducedProblem& problem_;
  std::uint64_t number_;
  Incumbent incumbent_;
  bool improved_ = false;
  bool searched_locally_ = false;
  std::unique_ptr<Ascent> ascent_;
  std::vector<Task> stack_;
  Effort effort_;
};

}  // namespace eufl::search
