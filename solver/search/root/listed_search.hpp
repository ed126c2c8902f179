// The search from the first solution to the last bound. At the root it alternates ascent, local
// search and longer lists over all sites; then it fixes what it can and hands the rest to a tree.
#pragma once

#include <optional>

#include "solver/search/bounds/lagrangian.hpp"
#include "solver/search/solutions/best_solution.hpp"
#include "solver/search/solutions/local_search.hpp"
#include "solver/search/tree/tree.hpp"

namespace eufl::search {

class ListedSearch {
 public:
  // The first three must outlive this object. Multipliers are in the units of the lists's bounds.
  ListedSearch(const Context& context, SiteLists& lists, const States& rules, States solution,
               std::vector<double> multipliers);

  Result run();

 private:
  // What a tree starts from: the instance after the root's fixings.
  struct Remainder {
    States states;
    Scaled paid = 0;
    Scaled cutoff = 0;           // which every solution that the fixings exclude reaches
    std::vector<Scaled> limits;  // by client: so does every solution that serves it at this cost
  };

  Scaled cutoff() const;
  Scaled root_gap() const;
  bool is_gap_wide() const;
  bool should_end() const;
  void report(Scaled bound) const;

  bool work_at_root();
  void climb_at_root(Ascent& ascent, std::size_t iterations);
  LocalSearchPlan plan_at_root();
  void search_at_root(Work work);
  bool search_regions();
  Growth grow_root_lists();

  Remainder fix_at_root(Slot& slot);
  std::optional<ReducedProblem> problem_of(const Remainder& remainder, std::size_t pair_limit);
  bool grow_tree(std::size_t pair_limit);
  void follow(Tree& tree, const Remainder& remainder);

  Result conclude();

  const Context& context_;
  const Scaling& scaling_;
  const Options& options_;
  SiteLists& lists_;
  const States& rules_;
  BestSolution best_;
  std::uint64_t searches_ = 0;
  std::size_t region_size_;
  Work region_work_ = 0;

  ReducedProblem root_problem_;
  Scaled forced_cost_ = 0;
  Iterate iterate_;
  Lagrangian root_;  // the best so far; without the forced sites' cost

  SqrtSum proved_;  // by `record_`
  Record record_;
  Effort effort_;
};

// Sets the status and the ending from the objective and the bound.
void judge(Result& result, const Options& options);

}  // namespace eufl::search
