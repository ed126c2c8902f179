// Multipliers that suit a working set of sites overload some of the others. Near copies of a site
// are overloaded together, and each would count against the bound. So pricing goes from the worst
// site down, and lowers the multipliers until it is just paid for, which also relieves its
// neighbours. The sites that had to be relieved are few, unlike each other, and what the working
// set lacks.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solver/search/bounds/lagrangian.hpp"
#include "solver/search/context.hpp"
#include "solver/search/problem/point_problem.hpp"

namespace eufl::search {

class Pricing {
 public:
  // Both must outlive this object.
  Pricing(const Context& context, const PointProblem& points);

  // Starts on new multipliers, none above its ceiling.
  void start(Lanes multipliers, double price);
  // Prices about that many sites: those that were nearest to being paid for, and some at random.
  void price_sample(std::size_t count);
  // Prices all sites, for a rigorous bound that includes the forced ones. Its multipliers are by
  // client.
  Lagrangian price_all();

  const Lanes& multipliers() const { return levels_.values; }
  const std::vector<std::uint32_t>& relieved() const { return relieved_; }  // since the start
  // What the bound would be, without the forced sites, if no other site were overloaded.
  double hoped_bound() const;
  // For one site, on average.
  Work site_work() const { return site_work_; }
  // Guesses at what price_all takes.
  Work all_sites_work() const;
  double all_sites_seconds() const {
    return seconds_per_work_ * static_cast<double>(all_sites_work());
  }
  Work work() const { return work_; }

 private:
  double capacity(std::size_t site) const;
  std::vector<std::uint32_t> doubtful_sites();
  Work screen(std::span<const std::uint32_t> group, std::vector<std::uint32_t>& doubtful);
  void note_load(std::uint32_t site, double load);
  Work price(std::span<const std::uint32_t> sites);
  void relieve(std::uint32_t site);

  const Context& context_;
  const PointProblem& points_;
  double margin_;  // left on every load, so that a checker need not be as exact
  geometry::Levels levels_;
  double price_ = 0;
  std::vector<double> loads_;  // by site: an upper bound as of its last pricing
  std::vector<float> slacks_;  // by site: capacity less load, before any relief; guides the sample
  std::vector<std::uint32_t> relieved_;
  std::uint64_t samples_ = 0;
  Work site_work_ = 1;
  std::optional<double> screened_share_;  // of the work of pricing every site singly
  double seconds_per_work_ = 0;
  Work work_ = 0;
};

}  // namespace eufl::search
