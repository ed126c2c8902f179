#include "solver/rounding/clustering/greedy.hpp"

#include <set>

namespace eufl::rounding {

std::vector<Cluster> greedy(const Rerouting& rerouting, const std::vector<std::size_t>& network) {
  const Frame& frame = rerouting.frame();
  std::set<std::size_t> left(network.begin(), network.end());
  std::vector<Cluster> clusters;
  for (const std::size_t centre : frame.by_radius(network)) {
    if (!left.contains(centre)) continue;
    Cluster cluster{.centre = centre, .rule = CentreRule::greedy};
    for (const std::size_t neighbour : frame.neighbours(centre)) {
      if (left.erase(neighbour) != 0) cluster.members.push_back(neighbour);
    }
    rerouting.account(cluster);
    clusters.push_back(std::move(cluster));
  }
  return clusters;
}

}  // namespace eufl::rounding
