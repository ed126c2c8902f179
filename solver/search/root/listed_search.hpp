// The search on stored lists of pairs. At the root it alternates ascent, local search and longer
// lists; then it fixes what it can and hands the rest to a tree.
#pragma once

#include <optional>

#include "solver/search/problem/site_lists.hpp"
#include "solver/search/root/standing.hpp"
#include "solver/search/solutions/local_search.hpp"
#include "solver/search/tree/tree.hpp"

namespace eufl::search {

class ListedSearch {
 public:
  // The first four must outlive this object. The lists are over the sites that `rules` leave,
  // among them those of the best solution. `start` has an opening for each site of the instance.
  ListedSearch(const Context& context, Standing& standing, SiteLists& lists, const States& rules,
               Iterate start);

  // Until the standing is settled, the search must stop, or memory does not suffice.
  void run();

 private:
  // What a tree starts from: the instance after the root's fixings.
  struct Remainder {
    States states;
    Scaled paid = 0;
    Scaled cutoff = 0;           // which every solution that the fixings exclude reaches
    std::vector<Scaled> limits;  // by client: so does every solution that serves it at this cost
  };

  Scaled root_gap() const;
  bool is_gap_wide() const;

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

  const Context& context_;
  const Scaling& scaling_;
  const Options& options_;
  Standing& standing_;
  BestSolution& best_;
  SiteLists& lists_;
  const States& rules_;
  std::uint64_t searches_ = 0;
  std::size_t region_size_;
  Work region_work_ = 0;
  Work tree_work_ = 0;

  ReducedProblem root_problem_;
  Scaled forced_cost_ = 0;
  Iterate iterate_;
  Lagrangian root_;  // the best so far; without the forced sites' cost
};

}  // namespace eufl::search
