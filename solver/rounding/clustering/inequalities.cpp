#include "solver/rounding/clustering/inequalities.hpp"

#include <fmt/core.h>

#include <map>

namespace eufl::rounding {
namespace {

struct Rerouted {
  std::size_t centre = 0;
  std::size_t client = 0;
};

void add_members(std::vector<Rerouted>& pairs, std::size_t centre,
                 const std::vector<std::size_t>& members) {
  for (const std::size_t member : members) pairs.push_back({centre, member});
}

// The paper's "good on average".
Inequality good_on_average(const Rerouting& rerouting, const std::vector<Rerouted>& pairs,
                           const char* epsilon, std::string source, std::string subject) {
  std::vector<SqrtSum> costs;
  std::vector<SqrtSum> targets;
  for (const Rerouted& pair : pairs) {
    const Rational& weight = rerouting.frame().table().weight(pair.client);
    costs.push_back(rerouting.cost(pair.centre, pair.client) * weight);
    targets.push_back(rerouting.target(pair.client, rerouting.parameters().at(epsilon)) * weight);
  }
  return {
      std::move(source),
      fmt::format("rerouting cost <= sum of (1 - {}) C + (3 - gamma) M + (gamma - 1) D", epsilon),
      std::move(subject), SqrtSum::sum(std::move(costs)), SqrtSum::sum(std::move(targets))};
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

}  // namespace

std::vector<Inequality> evaluate_inequalities(const Rerouting& rerouting,
                                              const std::vector<BlockInterval>& intervals,
                                              const std::vector<Cluster>& clusters) {
  std::vector<Rerouted> everyone;
  std::map<std::size_t, std::vector<Rerouted>> by_interval;
  std::vector<Inequality> by_cluster;
  for (const Cluster& cluster : clusters) {
    add_members(everyone, cluster.centre, cluster.members);
    if (cluster.rule == CentreRule::greedy || !cluster.interval) continue;
    std::vector<std::size_t> own = cluster.members;
    own.resize(own.size() - cluster.from_later_intervals);
    add_members(by_interval[*cluster.interval], cluster.centre, own);
    if (cluster.normal && rerouting.frame().share_of(own).exceeds(rerouting.parameters().K5)) {
      std::vector<Rerouted> pairs;
      add_members(pairs, cluster.centre, own);
      by_cluster.push_back(good_on_average(rerouting, pairs, "eps2", "Theorem 3.3",
                                           fmt::format("centre {}", cluster.centre + 1)));
    }
  }
  std::vector<Inequality> all{
      enough_reward(rerouting, intervals),
      good_on_average(rerouting, everyone, "eps5", "Theorem 5.1", "all clients")};
  for (const auto& [interval, pairs] : by_interval) {
    all.push_back(good_on_average(rerouting, pairs, "eps3", "Theorem 4.1",
                                  fmt::format("interval {}", interval + 1)));
  }
  all.insert(all.end(), by_cluster.begin(), by_cluster.end());
  return all;
}

}  // namespace eufl::rounding
