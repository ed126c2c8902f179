#include "solver/rounding/costs/cost_table.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

namespace eufl::rounding {
namespace {

bool ranks_after(const lp::Arc& a, const lp::Arc& b) {
  const auto order = a.cost <=> b.cost;
  return std::is_neq(order) ? std::is_gt(order) : a.site > b.site;
}

std::size_t nearest_open_site(CostTable& table, const OpenSites& open, std::size_t client) {
  for (std::size_t rank = 0; const lp::Arc* arc = table.arc(client, rank); ++rank) {
    if (open[arc->site]) return arc->site;
  }
  throw std::logic_error("no open site serves a client");
}

// A client of weight 0 pays nothing, but must still be served.
std::size_t serve_weightless(CostTable& table, OpenSites& open, std::size_t client) {
  const Instance& instance = table.instance();
  const auto is_better = [&](std::size_t site, std::size_t other) -> bool {
    if (open[site] != open[other]) return open[site];
    return open[site] ? table.distance(site, client) < table.distance(other, client)
                      : table.prices()[site] < table.prices()[other];
  };
  table.budget().enforce();
  std::optional<std::size_t> best;
  for (std::size_t site = 0; site < table.site_count(); ++site) {
    if (instance.rule(site) == SiteRule::closed || !instance.allows(site, client)) continue;
    if (!best || is_better(site, *best)) best = site;
  }
  if (!best) throw std::logic_error("no site may serve a client");
  open[*best] = true;
  return *best;
}

}  // namespace

CostTable::CostTable(const Instance& instance, const lp::Budget& budget)
    : instance_(instance),
      budget_(budget),
      bounds_(instance),
      neighbours_(bounds_),
      integer_points_(IntegerPoints::of(instance)),
      rankings_(instance.client_count()) {
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    prices_.push_back(instance.rule(site) == SiteRule::free ? instance.opening_cost(site) : 0);
  }
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    weights_.push_back(instance.weight(client));
    if (!weights_.back().is_zero()) weighted_clients_.push_back(client);
  }
}

const lp::Arc* CostTable::arc(std::size_t client, std::size_t rank) {
  budget_.enforce();
  std::deque<lp::Arc>& ranked = rankings_[client].ranked;
  while (rank >= ranked.size()) {
    if (!rank_next(client)) return nullptr;
  }
  return &ranked[rank];
}

// Neighbours come in order of a lower bound, so the cheapest waiting arc is next as soon as it
// lies below the next neighbour's bound.
bool CostTable::rank_next(std::size_t client) {
  constexpr std::size_t kShortestList = 16;
  Ranking& ranking = rankings_[client];
  std::vector<lp::Arc>& waiting = ranking.waiting;
  for (;; ++ranking.neighbours_read) {
    budget_.enforce();
    const std::size_t read = ranking.neighbours_read;
    if (read == neighbours_.list(client).size()) {
      neighbours_.grow_to_length(client, std::max(2 * read, kShortestList));
    }
    if (read == neighbours_.list(client).size()) break;
    const auto& next = neighbours_.list(client)[read];
    if (!waiting.empty() && waiting.front().cost.upper_double() < next.lower) break;
    waiting.push_back({next.site, exact_cost(next.site, client)});
    std::push_heap(waiting.begin(), waiting.end(), ranks_after);
  }
  if (waiting.empty()) return false;
  std::pop_heap(waiting.begin(), waiting.end(), ranks_after);
  ranking.ranked.push_back(std::move(waiting.back()));
  waiting.pop_back();
  return true;
}

SqrtSum CostTable::exact_cost(std::size_t site, std::size_t client) const {
  return integer_points_ ? integer_points_->distance(site, client) * weights_[client]
                         : bounds_.exact_cost(site, client);
}

const SqrtSum& CostTable::distance(std::size_t site, std::size_t client) {
  budget_.enforce();
  const std::size_t pair = client * site_count() + site;
  if (const auto known = distances_.find(pair); known != distances_.end()) return known->second;
  return distances_
      .emplace(pair, integer_points_ ? integer_points_->distance(site, client)
                                     : instance_.distance(site, client))
      .first->second;
}

double CostTable::least_cost(std::size_t site, std::size_t client) const {
  return bounds_.of(site, client).lower;
}

lp::Solution solve_relaxation(CostTable& table, const Rational& price_scale) {
  const auto arc = [&](std::size_t client, std::size_t rank) {
    const lp::Arc* found = table.arc(client, rank);
    return found != nullptr ? std::optional(*found) : std::nullopt;
  };
  lp::LazyProblem problem{table.prices(), table.client_count(), arc};
  for (Rational& price : problem.opening_costs) price *= price_scale;
  lp::Solution solution = lp::solve(
      problem, {.stop = &table.budget().stop(), .memory_limit = table.budget().memory_limit()});
  solution.facility_cost /= price_scale;
  return solution;
}

Plan connect_clients(CostTable& table, OpenSites open) {
  for (std::size_t site = 0; site < table.site_count(); ++site) {
    if (table.instance().rule(site) == SiteRule::open) open[site] = true;
  }
  Plan plan;
  plan.assignment.resize(table.client_count());
  for (std::size_t client = 0; client < table.client_count(); ++client) {
    if (table.weight(client).is_zero()) {
      plan.assignment[client] = serve_weightless(table, open, client);
    }
  }
  for (const std::size_t client : table.weighted_clients()) {
    plan.assignment[client] = nearest_open_site(table, open, client);
  }
  for (std::size_t site = 0; site < table.site_count(); ++site) {
    if (open[site]) plan.open.push_back(site);
  }
  plan.cost = solution_cost(table.instance(), plan.open, plan.assignment);
  return plan;
}

}  // namespace eufl::rounding
