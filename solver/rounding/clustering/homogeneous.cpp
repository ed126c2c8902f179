#include "solver/rounding/clustering/homogeneous.hpp"

#include <algorithm>
#include <optional>
#include <queue>

namespace eufl::rounding {
namespace {

struct Contender {
  SqrtSum saving;
  std::size_t place = 0;  // In the order of C_j + M_j, which breaks ties.
  bool operator<(const Contender& other) const {
    const auto order = saving <=> other.saving;
    return std::is_neq(order) ? std::is_lt(order) : place > other.place;
  }
};

SqrtSum saving_of(const Rerouting& rerouting, std::size_t centre,
                  const std::vector<std::size_t>& clients) {
  std::vector<SqrtSum> savings;
  for (const std::size_t client : clients) {
    std::optional<SqrtSum> margin = rerouting.margin(centre, client);
    if (margin && margin->sign() > 0) savings.push_back(std::move(*margin));
  }
  return SqrtSum::sum(std::move(savings));
}

// The normal clients by saving. Savings only fall as clients leave, so an old value is an upper
// bound, and a contender that stays ahead once it is brought up to date is the best.
class NormalClients {
 public:
  NormalClients(const Rerouting& rerouting, const std::vector<std::size_t>& order)
      : rerouting_(rerouting), order_(order) {
    for (std::size_t place = 0; place < order.size(); ++place) {
      if (rerouting.is_normal(order[place])) {
        queue_.push({saving_of(rerouting, order[place], order), place});
      }
    }
  }

  std::optional<std::size_t> take_highest_saving(const std::vector<std::size_t>& left) {
    while (!queue_.empty()) {
      const std::size_t place = queue_.top().place;
      queue_.pop();
      if (std::ranges::find(left, order_[place]) == left.end()) continue;
      Contender current{saving_of(rerouting_, order_[place], left), place};
      if (queue_.empty() || queue_.top() < current) return order_[place];
      queue_.push(std::move(current));
    }
    return std::nullopt;
  }

 private:
  const Rerouting& rerouting_;
  std::vector<std::size_t> order_;
  std::priority_queue<Contender> queue_;
};

Cluster cluster_around(const Rerouting& rerouting, std::size_t centre, CentreRule rule,
                       std::vector<std::size_t>& left) {
  Cluster cluster{.centre = centre, .rule = rule};
  rerouting.recruit(cluster, left);
  rerouting.account(cluster);
  return cluster;
}

}  // namespace

std::vector<Cluster> take_normal_centres(const Rerouting& rerouting,
                                         std::vector<std::size_t>& left) {
  NormalClients normal_clients(rerouting, left);
  std::vector<Cluster> clusters;
  while (const std::optional<std::size_t> centre = normal_clients.take_highest_saving(left)) {
    clusters.push_back(cluster_around(rerouting, *centre, CentreRule::highest_saving, left));
  }
  return clusters;
}

std::vector<Cluster> homogeneous(const Rerouting& rerouting,
                                 const std::vector<std::size_t>& network) {
  std::vector<std::size_t> left = rerouting.frame().by_radius(network);
  std::vector<Cluster> clusters = take_normal_centres(rerouting, left);
  while (!left.empty())
    clusters.push_back(cluster_around(rerouting, left.front(), CentreRule::weird, left));
  return clusters;
}

}  // namespace eufl::rounding
