#include "solver/checker/exact_bound.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <unordered_map>
#include <utility>
#include <vector>

namespace eufl::solution_checker {

// Where most sites are closed, many clients should not each have to wade through them.
std::optional<BallTree> ExactBound::tree_of_few_sites(const Subproblem& subproblem,
                                                      std::size_t clients) const {
  const std::size_t count = costs_.instance().site_count();
  if (8 * clients < count) return std::nullopt;
  std::vector<std::uint32_t> usable;
  for (std::uint32_t site = 0; site < count; ++site) {
    if (subproblem.state(site) != SiteRule::closed) usable.push_back(site);
  }
  if (4 * usable.size() > count) return std::nullopt;
  return BallTree(costs_, Side::sites, std::move(usable), {stop_});
}

SqrtSum ExactBound::lagrangian(const Subproblem& subproblem,
                               const certificate::ExactStep& step) const {
  const Instance& instance = costs_.instance();
  const std::span<const std::uint32_t> clients = subproblem.clients();
  demand(step.multipliers.size() == clients.size(), "it needs one multiplier for each client");
  std::vector<SqrtSum> terms = step.multipliers;
  const int price_sign = step.count.sign();
  if (price_sign != 0) terms.push_back(step.count * -subproblem.priced_openings(price_sign < 0));

  std::vector<double> limits;
  limits.reserve(clients.size());
  for (const SqrtSum& value : step.multipliers) {
    limits.push_back((value * costs_.scale()).enclose(63).upper_double());
  }
  const std::optional<BallTree> few = tree_of_few_sites(subproblem, clients.size());
  const auto for_each_gain = [&](auto wants_site, auto take) {
    for (std::uint32_t k = 0; k < clients.size(); ++k) {
      stop_.throw_if_reached();
      (few ? *few : sites_).for_sites_below(clients[k], limits[k], [&](std::uint32_t site) {
        if (!wants_site(site)) return;
        const double cost = costs_.of(site, clients[k]).lower;
        if (cost < limits[k]) take(site, k, next_up(limits[k] - cost));
      });
    }
  };

  // Only the sites whose reduced cost may be negative get exact sums.
  std::unordered_map<std::uint32_t, double> loads;  // rounded up
  const auto is_usable = [&](std::uint32_t site) {
    return subproblem.state(site) != SiteRule::closed;
  };
  for (std::uint32_t site = 0; price_sign < 0 && site < instance.site_count(); ++site) {
    if (is_usable(site)) loads[site] = 0;
  }
  for_each_gain(is_usable, [&](std::uint32_t site, std::uint32_t, double gain) {
    double& load = loads[site];
    load = next_up(load + gain);
  });
  const double price = (step.count * costs_.scale()).enclose(63).lower_double();
  std::map<std::uint32_t, std::vector<std::uint32_t>> payers;  // by site
  for (const auto& [site, load] : loads) {
    const double opening = (instance.opening_cost(site) * costs_.scale()).to_double_down();
    const bool is_light =
        subproblem.state(site) == SiteRule::free && load < next_down(opening + price);
    if (!is_light) payers[site];
  }
  for_each_gain([&](std::uint32_t site) { return payers.contains(site); },
                [&](std::uint32_t site, std::uint32_t k, double) { payers[site].push_back(k); });

  for (const auto& [site, paying] : payers) {
    stop_.throw_if_reached();
    std::vector<SqrtSum> parts;
    if (subproblem.state(site) == SiteRule::free)
      parts.push_back(step.count + instance.opening_cost(site));
    for (const std::uint32_t k : paying) {
      SqrtSum saving = costs_.exact_cost(site, clients[k]) - step.multipliers[k];
      if (saving.sign() < 0) parts.push_back(std::move(saving));
    }
    SqrtSum reduced_cost = SqrtSum::sum(std::move(parts));
    if (reduced_cost.sign() < 0) terms.push_back(std::move(reduced_cost));
  }
  return SqrtSum::sum(std::move(terms));
}

Value ExactBound::nearest(const Subproblem& subproblem, const BallTree& sites,
                          std::uint32_t client) const {
  double limit = std::numeric_limits<double>::infinity();  // some candidate costs at most this
  std::vector<std::pair<double, std::uint32_t>> candidates;
  sites.for_sites_below(client, limit, [&](std::uint32_t site) {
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
  if (!subproblem.can_meet_open_limit()) return std::nullopt;
  const std::optional<BallTree> few = tree_of_few_sites(subproblem, clients.size());
  std::vector<SqrtSum> terms;
  for (const std::uint32_t client : clients) {
    stop_.throw_if_reached();
    Value cost = nearest(subproblem, few ? *few : sites_, client);
    if (!cost) return std::nullopt;
    terms.push_back(std::move(*cost));
  }
  return SqrtSum::sum(std::move(terms));
}

bool divides_all_costs(const Rational& step, const CostBounds& costs, const StopCondition& stop) {
  const Instance& instance = costs.instance();
  const auto divides = [&](const Rational& cost) { return (cost / step).is_integer(); };
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (!divides(instance.opening_cost(site))) return false;
  }
  const Rational& rounding = instance.distance_step();
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    const Rational weight = instance.weight(client);
    if (weight.is_zero() || (!rounding.is_zero() && divides(weight * rounding))) continue;
    stop.throw_if_reached();
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      if (!costs.allows(site, client)) continue;
      const SqrtSum cost = costs.exact_cost(site, client);
      if (!cost.is_rational() || !divides(cost.rational_part())) return false;
    }
  }
  return true;
}

}  // namespace eufl::solution_checker
