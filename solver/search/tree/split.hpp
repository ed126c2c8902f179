// A subproblem that has fallen into pieces, each with a tree of its own. It is finished when the
// bounds of the pieces add up to the threshold, or when all are solved and their union is known.
#pragma once

#include <memory>
#include <vector>

#include "solver/search/tree/pieces.hpp"
#include "solver/search/tree/tree.hpp"

namespace eufl::search {

class Split {
 public:
  // Writes the step to the task's slot. Each piece starts from its part of `solution`.
  Split(const Tree& parent, const Task& task, const Partition& partition, const States& solution);

  // One round in each unfinished piece. `threshold` must exceed the bound.
  Effort advance(Work budget, Scaled threshold);
  void abandon();

  bool is_solved() const;
  Scaled lower_bound() const;
  std::size_t bytes() const;
  // The union of the pieces' incumbents, as a solution of the parent's problem.
  States solution() const;

 private:
  const Context& context_;
  States states_;
  Scaled settled_cost_;
  std::vector<std::vector<std::uint32_t>> sites_;  // by piece, as the parent numbers them
  std::vector<std::unique_ptr<Tree>> trees_;
};

}  // namespace eufl::search
