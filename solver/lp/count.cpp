#include "solver/lp/count.hpp"

#include <algorithm>
#include <stdexcept>

namespace eufl::lp {
namespace {

// The optimum is convex in the count, and falls by at most `total` from the count 0 on. So past
// `most` its slope is at most total / most. The lower the penalty, the nearer the simplex starts.
Rational penalty_for_excess(const Problem& problem, const Count& count) {
  Rational total;
  for (const std::vector<Arc>& arcs : problem.arcs) {
    const auto way_out =
        std::ranges::find_if(arcs, [&](const Arc& arc) { return arc.site < count.first_site; });
    if (way_out == arcs.end()) throw std::invalid_argument("a client has no uncounted site");
    total += rational_bound(way_out->cost + problem.opening_costs[way_out->site], Rounding::up, 3);
  }
  if (total.is_zero()) return 1;
  return round_to_digits(total * Rational(9, 8) / std::max<std::size_t>(count.most, 1), 3,
                         Rounding::up);
}

class PenalisedProblem {
 public:
  PenalisedProblem(const Problem& problem, const Count& count)
      : original_(problem),
        count_(count),
        spare_site_(problem.opening_costs.size()),
        excess_penalty_(penalty_for_excess(problem, count)),
        plain_{problem.opening_costs, problem.arcs,
               std::vector<std::size_t>(problem.arcs.size(), 1)} {
    plain_.opening_costs.emplace_back(0);
    const Rational dearest = *std::ranges::max_element(plain_.opening_costs);
    const Rational shortage_penalty = dearest.is_zero() ? excess_penalty_ : 2 * dearest;
    // Only a lower limit gains from an opening above 1. These clients come before the count's, so
    // that the first ascent takes back what they add to the prices.
    for (std::size_t site = count.first_site; count.least > 0 && site < spare_site_; ++site) {
      penalise_excess(site, site + 1, 1, shortage_penalty);
    }
    first_count_client_ = plain_.arcs.size();
    penalise_excess(count.first_site, spare_site_, count.most, excess_penalty_);
    penalise_shortage(count.first_site, spare_site_, count.least, shortage_penalty);
  }

  const Problem& plain() const { return plain_; }

  Solution restored(Solution solution) const {
    const std::size_t clients = original_.arcs.size();
    solution.count_dual = excess_penalty_;
    for (std::size_t added = first_count_client_; added < plain_.arcs.size(); ++added) {
      solution.count_dual -= solution.duals[added];
    }
    solution.duals.resize(clients);
    solution.shares.resize(clients);
    solution.openings.resize(spare_site_);
    solution.facility_cost = 0;
    Rational counted;
    for (std::size_t site = 0; site < spare_site_; ++site) {
      Rational& opening = solution.openings[site];
      opening = std::min(opening, Rational(1));
      solution.facility_cost += original_.opening_costs[site] * opening;
      if (site >= count_.first_site) counted += opening;
    }
    if (counted < count_.least || counted > count_.most) {
      throw std::logic_error("the relaxation broke the limit on open sites");
    }
    solution.connection_cost = connection_cost(solution.shares);
    return solution;
  }

 private:
  void penalise_shortage(std::size_t begin, std::size_t end, std::size_t least,
                         const Rational& penalty) {
    if (least == 0) return;
    std::vector<Arc>& arcs = plain_.arcs.emplace_back();
    for (std::size_t site = begin; site < end; ++site) arcs.push_back({site, 0});
    arcs.push_back({spare_site_, penalty});
    plain_.demands.push_back(least);
  }

  void penalise_excess(std::size_t begin, std::size_t end, std::size_t most,
                       const Rational& penalty) {
    for (std::size_t site = begin; site < end; ++site) plain_.opening_costs[site] += penalty;
    penalise_shortage(begin, end, most, penalty);
  }

  SqrtSum connection_cost(const std::vector<std::vector<Share>>& shares) const {
    std::vector<SqrtSum> costs;
    for (std::size_t client = 0; client < shares.size(); ++client) {
      for (const Share& share : shares[client]) {
        costs.push_back(std::ranges::find(original_.arcs[client], share.site, &Arc::site)->cost *
                        share.amount);
      }
    }
    return SqrtSum::sum(std::move(costs));
  }

  const Problem& original_;
  Count count_;
  std::size_t spare_site_;
  Rational excess_penalty_;
  Problem plain_;
  std::size_t first_count_client_ = 0;
};

}  // namespace

std::optional<Solution> solve_with_count(const Problem& problem, const Count& count,
                                         const Options& options) {
  if (count.least > count.most || count.first_site + count.least > problem.opening_costs.size()) {
    throw std::invalid_argument("the limit on open sites cannot be met");
  }
  const PenalisedProblem penalised(problem, count);
  std::optional<Solution> solution = solve(penalised.plain(), options);
  if (!solution) return std::nullopt;
  return penalised.restored(std::move(*solution));
}

}  // namespace eufl::lp
