// The search for many points, in memory that grows with the clients alone. The ascent runs on a
// working set of a few sites for each that opens. Pricing then scans the other sites, turns the
// multipliers into a bound on the whole instance, and names the sites that the set lacks. Solutions
// come from the same set, guided by the relaxation.
#pragma once

#include <optional>
#include <vector>

#include "solver/search/bounds/ascent.hpp"
#include "solver/search/bounds/pricing.hpp"
#include "solver/search/root/standing.hpp"
#include "solver/search/solutions/point_solution.hpp"

namespace eufl::search {

// What is left for the search on lists.
struct Narrowed {
  States rules;
  Iterate iterate;  // by client and by site of the instance
};

class WorkingSet {
 public:
  // The first three must outlive this object. `price` is a guess, in scaled units.
  WorkingSet(const Context& context, Standing& standing, const PointProblem& points, double price);

  // Until the sites that a better solution could use are few enough for lists. Nothing if the
  // standing is settled, the search must stop, or it stalls with too many left. May throw Stopped.
  std::optional<Narrowed> run();

 private:
  struct Member {
    std::uint32_t site;
    float opening = 0;
    std::size_t idle_rounds = 0;
  };

  bool must_stop() const { return context_.options.stop.reached(); }
  std::size_t open_count() const { return best_.sites.size() + 1; }
  double enough() const;
  Work work() const { return ascent_work_ + solution_work_ + pricing_.work(); }

  void start_multipliers();
  Lanes horizons(float stretch) const;
  bool ascend();
  void renew_members(std::span<const std::uint32_t> newcomers);

  void offer(PointSolution solution);
  void polish(const PointSolution& solution);
  bool is_time_for_solutions(double hope) const;
  void search_solutions();

  void price_sample();
  bool is_last_chance();
  bool try_to_certify();
  std::optional<Narrowed> narrow(std::size_t pair_limit);
  std::size_t pairs_worth_listing() const;
  bool has_stalled(double share) const;

  const Context& context_;
  Standing& standing_;
  const PointProblem& points_;
  Scaled forced_cost_;
  Pricing pricing_;
  std::size_t round_ = 0;
  StopCondition round_watch_;

  std::vector<Member> members_;  // by place
  Lanes multipliers_;
  Lanes lowest_;  // the least cost among the members
  double price_;
  double estimate_ = 0;  // of the relaxation's value on the members
  Work ascent_work_ = 0;
  Work last_ascent_work_ = 0;

  PointSolution best_;
  Work solution_work_ = 0;

  std::size_t sample_size_ = 0;
  std::optional<Lagrangian> proved_;
  Work certified_at_ = 0;
  double last_letdown_ = 0;                    // by how much the last bound fell short of the hope
  std::vector<std::pair<Work, double>> gaps_;  // after each bound
};

}  // namespace eufl::search
