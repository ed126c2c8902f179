#include "solver/rounding/clustering/conn.hpp"

#include <span>

#include "solver/rounding/clustering/greedy.hpp"
#include "solver/rounding/clustering/homogeneous.hpp"

namespace eufl::rounding {
namespace {

void take_later_clients(const Rerouting& rerouting, Cluster& cluster,
                        std::span<std::vector<std::size_t>> later_intervals) {
  for (std::vector<std::size_t>& clients : later_intervals) {
    cluster.from_later_groups += rerouting.recruit(cluster, clients);
  }
}

}  // namespace

std::vector<Cluster> conn(const Rerouting& rerouting, std::vector<BlockInterval>& intervals) {
  std::vector<std::vector<std::size_t>> left;
  left.reserve(intervals.size());
  for (const BlockInterval& interval : intervals) left.push_back(interval.clients);

  std::vector<Cluster> clusters;
  for (std::size_t k = 0; k < intervals.size(); ++k) {
    BlockInterval& interval = intervals[k];
    interval.clients_left = left[k].size();
    interval.homogeneous = interval.first_block < interval.last_block &&
                           rerouting.frame().share_of(left[k]).exceeds(rerouting.parameters().K4);
    for (Cluster& cluster : (interval.homogeneous ? homogeneous : greedy)(rerouting, left[k])) {
      cluster.group = k;
      take_later_clients(rerouting, cluster, std::span(left).subspan(k + 1));
      clusters.push_back(std::move(cluster));
    }
  }
  return clusters;
}

}  // namespace eufl::rounding
