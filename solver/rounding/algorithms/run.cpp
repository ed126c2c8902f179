#include "solver/rounding/algorithms/run.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "solver/rounding/clustering/bands.hpp"
#include "solver/rounding/clustering/conn.hpp"
#include "solver/rounding/clustering/cutinterval.hpp"
#include "solver/rounding/clustering/greedy.hpp"
#include "solver/rounding/clustering/inequalities.hpp"
#include "solver/rounding/opening/augmentation.hpp"
#include "solver/rounding/opening/jms.hpp"

namespace eufl::rounding {
namespace {

ClusteringRecord form_clusters(const Rerouting& rerouting, Clustering clustering) {
  const Frame& frame = rerouting.frame();
  const paper::Parameters& parameters = rerouting.parameters();
  ClusteringRecord record{frame.gamma()};
  switch (clustering) {
    case Clustering::greedy:
      record.clusters = greedy(rerouting, frame.table().weighted_clients());
      break;
    case Clustering::intervals:
      record.intervals = cutinterval(form_blocks(frame, parameters.delta_prime), parameters);
      record.clusters = conn(rerouting, record.intervals);
      record.inequalities = paper_inequalities(rerouting, record.intervals, record.clusters);
      break;
    case Clustering::bands:
      record.bands = form_bands(frame, parameters);
      record.clusters = cluster_bands(rerouting, record.bands);
      record.inequalities = sharp_inequalities(rerouting, record.bands, record.clusters);
      break;
  }
  for (std::size_t site = 0; site < frame.table().site_count(); ++site) {
    record.facility_copies += frame.copy_ends(site).size();
  }
  for (const std::size_t client : frame.table().weighted_clients()) {
    if (!rerouting.is_normal(client)) ++record.weird_clients;
  }
  return record;
}

void count_big_remote_arms(const Rerouting& rerouting, std::vector<Cluster>& clusters) {
  for (Cluster& cluster : clusters) {
    if (!cluster.normal) continue;
    cluster.big_remote_arms = std::ranges::count_if(cluster.spenders, [&](std::size_t client) {
      return rerouting.has_big_remote_arm(cluster.centre, client);
    });
  }
}

// Puts the solution that `open` leads to into `result`, unless that already has a cheaper one.
void offer_solution(Result& result, CostTable& table, OpenSites open, const Rational& scale) {
  std::vector<std::size_t> added;
  if (scale > 1) added = augment(table, open);
  Plan plan = connect_clients(table, std::move(open));
  if (!result.open.empty() && result.cost.total() <= plan.cost.total()) return;
  result.open = std::move(plan.open);
  result.assignment = std::move(plan.assignment);
  result.cost = std::move(plan.cost);
  if (scale > 1) result.explanation.augmentation_scale = scale;
  result.explanation.augmented_sites = std::move(added);
}

}  // namespace

Relaxation Run::relaxation() const {
  const Instance& instance = table.instance();
  Relaxation summary{optimum.facility_cost, optimum.connection_cost, optimum.is_integral()};
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (instance.rule(site) == SiteRule::open) summary.facility_cost += instance.opening_cost(site);
  }
  return summary;
}

bool Run::is_connection_dominant() const {
  return optimum.connection_cost > optimum.facility_cost * options.parameters.K1;
}

std::string Run::dominance() const {
  const bool dominant = is_connection_dominant();
  if (optimum.facility_cost.is_zero()) return dominant ? "C* > 0 = F*" : "C* = F* = 0";
  const Rational ratio = rational_bound(optimum.connection_cost / optimum.facility_cost,
                                        dominant ? Rounding::up : Rounding::down, 6);
  return fmt::format("C*/F* = {} {} K1 = {}",
                     to_rounded_string(ratio, 6, dominant ? Rounding::up : Rounding::down),
                     dominant ? ">" : "<=", to_exact_string(options.parameters.K1));
}

bool Run::is_in_window(const Rational& gamma) const {
  return options.parameters.gamma_lo <= gamma && gamma <= options.parameters.gamma_hi;
}

Result Run::by_jms(const Rational& scale) const {
  Result result;
  result.branch = Branch::jms;
  offer_solution(result, table, jms(table, scale), scale);
  result.expected_cost = result.cost.total();
  return result;
}

Clustered Run::cluster(const Rational& gamma, Clustering clustering) const {
  const bool is_euclidean = space.space == Space::euclidean;
  const Frame frame(table, optimum, gamma, options.parameters.proof);
  const Rerouting rerouting(frame, options.parameters);
  ClusteringRecord record = form_clusters(rerouting, clustering);
  record.inequalities_apply = is_euclidean && options.parameters_certified && is_in_window(gamma);
  if (options.explain && is_euclidean && options.parameters.proof == paper::Proof::paper)
    count_big_remote_arms(rerouting, record.clusters);
  Lottery lottery(frame, record.clusters);
  SqrtSum expected_cost = lottery.expected_cost();
  return {std::move(record), std::move(lottery), std::move(expected_cost)};
}

Result Run::by_lottery(const Clustered& clustered, const Rational& scale) {
  const Lottery& lottery = clustered.lottery;
  Result result;
  result.gamma = clustered.clustering.gamma;
  result.explanation.clustering = clustered.clustering;
  offer_solution(result, table,
                 options.derandomize ? lottery.derandomized(1) : lottery.draw(random), scale);
  // The guarantee after augmentation rests on the scaled objective.
  if (options.derandomize && scale > 1) {
    offer_solution(result, table, lottery.derandomized(scale), scale);
  }
  if (scale == 1) {
    result.expected_cost = clustered.expected_cost;
  } else {
    result.explanation.expected_before_augmentation = clustered.expected_cost;
    if (optimum.is_integral()) result.expected_cost = result.cost.total();
  }
  if (!options.derandomize) result.seed = options.seed;
  return result;
}

}  // namespace eufl::rounding
