// The instance as the algorithms see it: each client's usable sites in exact order of cost, worked
// out only as far as someone looks, with sites that are forced open priced at zero.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "solver/geometry/neighbours.hpp"
#include "solver/instance/instance.hpp"
#include "solver/instance/solution_cost.hpp"
#include "solver/lp/budget.hpp"
#include "solver/lp/relaxation.hpp"
#include "solver/rounding/costs/integer_points.hpp"

namespace eufl::rounding {

class CostTable {
 public:
  // `instance` must outlive the table.
  explicit CostTable(const Instance& instance, const lp::Budget& budget = lp::Budget());
  CostTable(const CostTable&) = delete;
  CostTable& operator=(const CostTable&) = delete;

  const Instance& instance() const { return instance_; }
  // The run's time and memory. arc() and distance() enforce it, so only loops that call neither
  // need to.
  const lp::Budget& budget() const { return budget_; }
  std::size_t site_count() const { return prices_.size(); }
  std::size_t client_count() const { return weights_.size(); }
  const std::vector<Rational>& prices() const { return prices_; }
  const Rational& weight(std::size_t client) const { return weights_[client]; }
  // Weights are multiplicities, so a client of weight 0 takes no part in any decision.
  const std::vector<std::size_t>& weighted_clients() const { return weighted_clients_; }

  // The client's site of that rank by cost, then by number; null past the last. It stays valid.
  const lp::Arc* arc(std::size_t client, std::size_t rank);
  const SqrtSum& distance(std::size_t site, std::size_t client);
  // A rigorous lower bound on weight times distance, without exact arithmetic.
  double least_cost(std::size_t site, std::size_t client) const;

 private:
  struct Ranking {
    std::deque<lp::Arc> ranked;
    std::vector<lp::Arc> waiting;  // A heap of arcs that a later neighbour might still precede.
    std::size_t neighbours_read = 0;
  };
  bool rank_next(std::size_t client);
  SqrtSum exact_cost(std::size_t site, std::size_t client) const;

  const Instance& instance_;
  lp::Budget budget_;
  CostBounds bounds_;
  geometry::NeighbourLists neighbours_;
  std::optional<IntegerPoints> integer_points_;
  std::vector<Rational> prices_;
  std::vector<Rational> weights_;
  std::vector<std::size_t> weighted_clients_;
  std::vector<Ranking> rankings_;
  std::unordered_map<std::size_t, SqrtSum> distances_;
};

// The optimum once every price is multiplied by `price_scale`. Its facility cost is at the true
// prices.
lp::Solution solve_relaxation(CostTable& table, const Rational& price_scale = 1);

// Per site, whether it is open.
using OpenSites = std::vector<bool>;

// A solution that keeps the site rules, with each client at its nearest open site.
struct Plan {
  std::vector<std::size_t> open;
  std::vector<std::size_t> assignment;
  SolutionCost cost;
};

// `open` must serve every weighted client.
Plan connect_clients(CostTable& table, OpenSites open);

}  // namespace eufl::rounding
