#include "solver/export/model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "solver/checker/ball_tree.hpp"
#include "support/input_error.hpp"

namespace eufl::exports {
namespace {

void require_model_size(std::size_t pairs, std::string_view advice) {
  if (pairs <= kLargestModel) return;
  throw InputError(fmt::format("the model has more than {} site-client pairs, too many to export{}",
                               kLargestModel, advice));
}

}  // namespace

std::vector<std::vector<std::uint32_t>> serving_sites(const CostBounds& costs, Pairs pairs,
                                                      const StopCondition& stop) {
  const Instance& instance = costs.instance();
  const solution_checker::BallTree finder(costs, solution_checker::Side::sites, {stop});
  const bool is_sparse = pairs == Pairs::useful && !instance.open_limit();
  std::vector<Magnitude> opening_costs;
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    opening_costs.push_back(Magnitude::of(instance.opening_cost(site)));
  }
  std::vector<std::vector<std::uint32_t>> sites(instance.client_count());
  std::size_t total = 0;
  for (std::size_t client = 0; client < sites.size(); ++client) {
    stop.throw_if_reached();
    double limit = std::numeric_limits<double>::infinity();  // above the price of a site of its own
    std::vector<std::pair<std::uint32_t, double>> found;
    finder.for_sites_below(client, limit, [&](std::uint32_t site) {
      if (instance.rule(site) == SiteRule::closed || !costs.allows(site, client)) return;
      const Magnitude cost = is_sparse ? costs.of(site, client) : Magnitude{};
      if (is_sparse) limit = std::min(limit, (cost + opening_costs[site]).upper);
      found.emplace_back(site, cost.lower);
    });
    for (const auto& [site, lower] : found) {
      if (lower < limit) sites[client].push_back(site);
    }
    std::sort(sites[client].begin(), sites[client].end());
    require_model_size(total += sites[client].size(), "");
  }
  return sites;
}

void require_lp_exportable(const Instance& instance, Pairs pairs) {
  if (instance.max_distance() || (pairs == Pairs::useful && !instance.open_limit())) {
    serving_sites(CostBounds(instance), pairs, {});
  } else {
    require_model_size(instance.site_count() * instance.client_count(),
                       instance.open_limit() ? "; try --max-distance" : "; try --sparse-lp");
  }
}

void require_vipr_exportable(const Instance& instance) {
  require_model_size(instance.site_count() * instance.client_count(), " as VIPR");
  if (!has_irrational_distances(instance.metric())) return;
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      if (instance.rule(site) == SiteRule::closed || !instance.allows(site, client)) continue;
      if (instance.cost(site, client).is_rational()) continue;
      throw InputError(fmt::format(
          "VIPR needs rational costs, but the distance from site {} to client {} is irrational; "
          "use --certificate{}",
          site + 1, client + 1,
          instance.metric() == Metric::euclidean ? ", or round the distances with --metric tsplib"
                                                 : ""));
    }
  }
}

}  // namespace eufl::exports
