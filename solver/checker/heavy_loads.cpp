#include "solver/checker/heavy_loads.hpp"

#include <limits>
#include <vector>

#include "support/workers.hpp"

namespace eufl::solution_checker {
namespace {

class LoadSearch {
 public:
  LoadSearch(const BallTree& tree, const LoadCeiling& ceiling, const LoadQuestion& question,
             const Settings& settings)
      : tree_(tree),
        ceiling_(ceiling),
        question_(question),
        stop_(settings.stop),
        workers_(settings.threads),
        is_settled_(tree.points(tree.root()).size()) {}

  void descend(const BallTree::Node& node, LoadCeiling::Blocks blocks) {
    constexpr std::size_t kWorthAPlane = 6;  // which costs as much as two or three sites
    constexpr std::size_t kMostForAPlane = 4096;
    stop_.throw_if_reached();
    const auto descend_half = [&](std::size_t which) { descend(node.halves[which], blocks); };
    if (!node.halves.empty() && tree_.points(node).size() > kMostForAPlane) {
      ceiling_.keep_near(node.ball, blocks);
      return workers_.for_each(2, descend_half);
    }
    std::vector<std::uint32_t> sites;
    for (const std::uint32_t site : tree_.points(node)) {
      if (is_settled_[site] != 0) continue;
      if (question_.room(site) < std::numeric_limits<double>::infinity()) sites.push_back(site);
    }
    if (sites.empty()) return;
    ceiling_.keep_near(node.ball, blocks);
    if (sites.size() >= kWorthAPlane) {
      const Plane plane = ceiling_.plane_over(node.ball, blocks);
      std::erase_if(sites, [&](std::uint32_t site) {
        is_settled_[site] =
            ceiling_.load_under(plane, node.ball, site) <= question_.room(site) ? 1 : 0;
        return is_settled_[site] != 0;
      });
    }
    if (node.halves.empty() || sites.size() < kWorthAPlane ||
        (sites.size() <= kSitesInABatch && !narrows(node))) {
      take_singly(sites, blocks);
    } else {
      workers_.for_halves(sites.size() >= kSitesInABatch / 2, descend_half);
    }
  }

 private:
  static constexpr std::size_t kSitesInABatch = 256;

  // In high dimension the smallest balls are hardly smaller, and their planes no lower. Sites are
  // then best taken many at a time, which fetches each client from memory less often.
  static bool narrows(const BallTree::Node& node) {
    const BallTree::Node* leaf = &node;
    while (!leaf->halves.empty()) leaf = &leaf->halves.front();
    return node.last - node.first < 4 * (leaf->last - leaf->first) ||
           leaf->ball.radius < 0.8 * node.ball.radius;
  }

  void take_singly(std::span<const std::uint32_t> sites, const LoadCeiling::Blocks& blocks) const {
    const std::vector<double> loads = ceiling_.loads_of(sites, blocks);
    for (std::size_t k = 0; k < sites.size(); ++k) {
      if (loads[k] <= question_.room(sites[k])) continue;
      std::vector<std::uint32_t> clients;
      for (const ClientBlock* block : blocks) {
        const Lanes gains = ceiling_.gains_at(sites[k], *block);
        for (std::size_t lane = 0; lane < block->clients.size(); ++lane) {
          if (gains[lane] > 0) clients.push_back(block->clients[lane]);
        }
      }
      question_.weigh(sites[k], clients);
    }
  }

  const BallTree& tree_;
  const LoadCeiling& ceiling_;
  const LoadQuestion& question_;
  const StopCondition& stop_;
  Workers workers_;
  std::vector<std::uint8_t> is_settled_;  // by site
};

}  // namespace

void find_heavy_loads(const BallTree& sites, const LoadCeiling& ceiling,
                      const LoadQuestion& question, const Settings& settings) {
  LoadSearch(sites, ceiling, question, settings).descend(sites.root(), ceiling.all_blocks());
}

}  // namespace eufl::solution_checker
