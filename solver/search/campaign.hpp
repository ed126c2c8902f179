// The search from the first solution to the last bound. At the root it alternates ascent, local
// search and longer lists over all sites; then it fixes what it can and hands the rest to a tree.
#pragma once

#include <optional>

#include "solver/search/lagrangian.hpp"
#include "solver/search/pricing.hpp"
#include "solver/search/tree.hpp"

namespace eufl::search {

class Campaign {
 public:
  // The first two must outlive this object. Multipliers are in the units of the listing's bounds.
  Campaign(const Context& context, Listing& listing, States solution,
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
  bool should_end() const;
  void report(Scaled bound) const;

  bool work_at_root();
  void climb_at_root(const Core& core, Ascent& ascent, std::size_t iterations);
  void search_at_root(const Core& core, Work work, std::size_t round);
  Growth grow_root_lists();

  Remainder fix_at_root(Slot& slot);
  std::optional<Core> core_of(const Remainder& remainder, std::size_t pair_limit);
  bool grow_tree(std::size_t pair_limit);
  void follow(Tree& tree, const Remainder& remainder);

  Result conclude();

  const Context& context_;
  const Scaling& scaling_;
  const Options& options_;
  Listing& listing_;
  const States& rules_;
  BestSolution best_;

  Core root_core_;
  Scaled forced_cost_ = 0;
  Iterate iterate_;
  Lagrangian root_;  // the best so far; without the forced sites' cost

  SqrtSum proved_;  // by `record_`
  Record record_;
  Effort effort_;
};

}  // namespace eufl::search
