#include "solver/rounding/clustering/inequalities.hpp"

#include <fmt/core.h>

#include <map>

namespace eufl::rounding {
namespace {

// Clients, each with its centre.
struct Rerouted {
  std::vector<std::size_t> clients;
  std::vector<std::size_t> centres;

  void add_first(const Cluster& cluster, std::size_t count) {
    for (std::size_t k = 0; k < count; ++k) clients.push_back(cluster.members[k]);
    centres.resize(clients.size(), cluster.centre);
  }
  void add_all(const Cluster& cluster) { add_first(cluster, cluster.members.size()); }
  void add_own_group(const Cluster& cluster) {
    add_first(cluster, cluster.members.size() - cluster.from_later_groups);
  }
};

SqrtSum total_cost(const Rerouting& rerouting, const Rerouted& rerouted) {
  std::vector<SqrtSum> costs;
  for (std::size_t k = 0; k < rerouted.clients.size(); ++k) {
    const std::size_t client = rerouted.clients[k];
    costs.push_back(rerouting.cost(rerouted.centres[k], client) *
                    rerouting.frame().table().weight(client));
  }
  return SqrtSum::sum(std::move(costs));
}

SqrtSum total_target(const Rerouting& rerouting, const Rerouted& rerouted,
                     const Rational& epsilon) {
  std::vector<SqrtSum> targets;
  for (const std::size_t client : rerouted.clients) {
    targets.push_back(rerouting.target(client, epsilon) * rerouting.frame().table().weight(client));
  }
  return SqrtSum::sum(std::move(targets));
}

// The paper's "good on average".
Inequality good_on_average(const Rerouting& rerouting, const Rerouted& rerouted,
                           const char* epsilon, std::string source, std::string subject) {
  return {
      std::move(source),
      fmt::format("rerouting cost <= sum of (1 - {}) C + (3 - gamma) M + (gamma - 1) D", epsilon),
      std::move(subject), total_cost(rerouting, rerouted),
      total_target(rerouting, rerouted, rerouting.parameters().at(epsilon))};
}

Inequality enough_reward(const Rerouting& rerouting, const std::vector<BlockInterval>& intervals) {
  const Frame& frame = rerouting.frame();
  std::vector<SqrtSum> rewards;
  rewards.reserve(intervals.size());
  for (const BlockInterval& interval : intervals) rewards.push_back(interval.reward);
  const SqrtSum connection_cost = frame.share_of(frame.table().weighted_clients()).connection;
  return {"Lemma 5.3", "reward * C* <= sum of the intervals' rewards", "all intervals",
          connection_cost * rerouting.parameters().reward, SqrtSum::sum(std::move(rewards))};
}

// The sharp proof promises a gain of rate * (connection_share * C* - K5 F*).
struct PromisedGain {
  const char* source;
  const char* statement;
  Rational rate;
  Rational connection_share = 1;

  Inequality on(const Rerouting& rerouting, const Rerouted& rerouted, std::string subject) const {
    const CostShare share = rerouting.frame().share_of(rerouted.clients);
    return {
        source, statement, std::move(subject),
        (share.connection * connection_share - share.facility * rerouting.parameters().K5) * rate,
        total_target(rerouting, rerouted, 0) - total_cost(rerouting, rerouted)};
  }
};

std::string numbered(const char* noun, std::size_t index) {
  return fmt::format("{} {}", noun, index + 1);
}

}  // namespace

std::vector<Inequality> paper_inequalities(const Rerouting& rerouting,
                                           const std::vector<BlockInterval>& intervals,
                                           const std::vector<Cluster>& clusters) {
  Rerouted everyone;
  std::map<std::size_t, Rerouted> by_interval;
  std::vector<Inequality> by_cluster;
  for (const Cluster& cluster : clusters) {
    everyone.add_all(cluster);
    if (cluster.rule == CentreRule::greedy || !cluster.group) continue;
    by_interval[*cluster.group].add_own_group(cluster);
    Rerouted own;
    own.add_own_group(cluster);
    if (cluster.normal &&
        rerouting.frame().share_of(own.clients).exceeds(rerouting.parameters().K5)) {
      by_cluster.push_back(good_on_average(rerouting, own, "eps2", "Theorem 3.3",
                                           numbered("centre", cluster.centre)));
    }
  }
  std::vector<Inequality> all{
      enough_reward(rerouting, intervals),
      good_on_average(rerouting, everyone, "eps5", "Theorem 5.1", "all clients")};
  for (const auto& [interval, own] : by_interval) {
    all.push_back(
        good_on_average(rerouting, own, "eps3", "Theorem 4.1", numbered("interval", interval)));
  }
  all.insert(all.end(), by_cluster.begin(), by_cluster.end());
  return all;
}

std::vector<Inequality> sharp_inequalities(const Rerouting& rerouting,
                                           const std::vector<Band>& bands,
                                           const std::vector<Cluster>& clusters) {
  const paper::Parameters& parameters = rerouting.parameters();
  const PromisedGain in_all{"Theorem 15", "rate * sum of ((1 - 1/P) C*_j - K5 F*_j) <= gain",
                            parameters.rate, 1 - 1 / parameters.P};
  const PromisedGain in_band{"Lemma 14", "rate * sum of (C*_j - K5 F*_j) <= gain", parameters.rate};
  const PromisedGain in_cluster{"Lemma 13", "(eps1 - 2 delta) * sum of (C*_j - K5 F*_j) <= gain",
                                parameters.eps1 - 2 * parameters.delta};

  Rerouted everyone;
  std::map<std::size_t, Rerouted> by_band;
  std::vector<Inequality> by_cluster;
  for (const Cluster& cluster : clusters) {
    everyone.add_all(cluster);
    if (!cluster.group || !bands[*cluster.group].first_block) continue;
    by_band[*cluster.group].add_own_group(cluster);
    if (!bands[*cluster.group].by_saving) continue;
    Rerouted own;
    own.add_own_group(cluster);
    by_cluster.push_back(in_cluster.on(rerouting, own, numbered("centre", cluster.centre)));
  }
  std::vector<Inequality> all{in_all.on(rerouting, everyone, "all clients")};
  for (const auto& [band, own] : by_band)
    all.push_back(in_band.on(rerouting, own, numbered("band", band)));
  all.insert(all.end(), by_cluster.begin(), by_cluster.end());
  return all;
}

}  // namespace eufl::rounding
