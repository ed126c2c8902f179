#include "solver/checker/exact_bound.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>
#include <vector>

namespace eufl::solution_checker {

SqrtSum ExactBound::lagrangian(const Subproblem& subproblem,
                               std::span<const SqrtSum> multipliers) const {
  const std::span<const std::uint32_t> clients = subproblem.clients();
  demand(multipliers.size() == clients.size(), "it needs one multiplier for each client");
  std::map<std::uint32_t, std::vector<SqrtSum>> savings;  // by site: the negative c_ij - v_j
  for (std::size_t k = 0; k < clients.size(); ++k) {
    const double limit = (multipliers[k] * costs_.scale()).enclose(63).upper_double();
    finder_.for_sites_below(clients[k], limit, [&](std::uint32_t site) {
      if (subproblem.state(site) == SiteRule::closed) return;
      if (costs_.of(site, clients[k]).lower >= limit) return;
      SqrtSum saving = costs_.exact_cost(site, clients[k]) - multipliers[k];
      if (saving.sign() < 0) savings[site].push_back(std::move(saving));
    });
  }
  std::vector<SqrtSum> terms(multipliers.begin(), multipliers.end());
  for (auto& [site, parts] : savings) {
    if (subproblem.state(site) == SiteRule::free) {
      parts.emplace_back(costs_.instance().opening_cost(site));
    }
    SqrtSum reduced_cost = SqrtSum::sum(std::move(parts));
    if (reduced_cost.sign() < 0) terms.push_back(std::move(reduced_cost));
  }
  return SqrtSum::sum(std::move(terms));
}

Value ExactBound::nearest(const Subproblem& subproblem, std::uint32_t client) const {
  double limit = std::numeric_limits<double>::infinity();  // some candidate costs at most this
  std::vector<std::pair<double, std::uint32_t>> candidates;
  finder_.for_sites_below(client, limit, [&](std::uint32_t site) {
    if (subproblem.state(site) == SiteRule::closed) return;
    const Magnitude bounds = costs_.of(site, client);
    if (bounds.lower >= limit) return;
    candidates.emplace_back(bounds.lower, site);
    limit = std::min(limit, bounds.upper);
  });
  Value least;
  for (const auto& [lower, site] : candidates) {
    if (lower > limit) continue;
    SqrtSum cost = costs_.exact_cost(site, client);
    if (!least || cost < *least) least = std::move(cost);
  }
  return least;
}

Value ExactBound::nearest_sum(const Subproblem& subproblem,
                              std::span<const std::uint32_t> clients) const {
  std::vector<SqrtSum> terms;
  for (const std::uint32_t client : clients) {
    Value cost = nearest(subproblem, client);
    if (!cost) return std::nullopt;
    terms.push_back(std::move(*cost));
  }
  return SqrtSum::sum(std::move(terms));
}

bool divides_all_costs(const Rational& step, const CostBounds& costs) {
  const Instance& instance = costs.instance();
  const auto divides = [&](const Rational& cost) { return (cost / step).is_integer(); };
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (!divides(instance.opening_cost(site))) return false;
  }
  const Rational& rounding = instance.distance_step();
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    const Rational weight = instance.weight(client);
    if (weight.is_zero() || (!rounding.is_zero() && divides(weight * rounding))) continue;
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      if (!instance.allows(site, client)) continue;
      const SqrtSum cost = costs.exact_cost(site, client);
      if (!cost.is_rational() || !divides(cost.rational_part())) return false;
    }
  }
  return true;
}

}  // namespace eufl::solution_checker
