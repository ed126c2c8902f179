#include "solver/rounding/clustering/bands.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include "solver/rounding/clustering/blocks.hpp"
#include "solver/rounding/clustering/greedy.hpp"
#include "solver/rounding/clustering/homogeneous.hpp"

namespace eufl::rounding {
namespace {

// The greatest number up to `block` that is congruent to `residue`.
Integer run_start(const Integer& block, const Integer& residue, const Integer& period) {
  return floor(Rational(block - residue, period)) * period + residue;
}

// The least residue among those whose blocks hold the least connection cost.
Integer cheapest_residue(const std::vector<Block>& blocks, const Integer& period) {
  std::map<Integer, std::vector<SqrtSum>> costs;
  for (const Block& block : blocks) {
    costs[block.index - run_start(block.index, 0, period)].push_back(block.share.connection);
  }
  std::vector<SqrtSum> totals;
  for (auto& [residue, parts] : costs) {
    if (residue != totals.size()) break;
    totals.push_back(SqrtSum::sum(std::move(parts)));
  }
  if (period > totals.size()) return totals.size();  // No block has this one.
  return std::ranges::min_element(totals) - totals.begin();
}

// Lemma 13 takes normal centres while there are any, and greedy ones after that.
std::vector<Cluster> peel(const Rerouting& rerouting, std::vector<std::size_t> left,
                          bool by_saving) {
  std::vector<Cluster> clusters;
  if (by_saving) clusters = take_normal_centres(rerouting, left);
  std::ranges::move(greedy(rerouting, left), std::back_inserter(clusters));
  return clusters;
}

}  // namespace

std::vector<Band> form_bands(const Frame& frame, const paper::Parameters& parameters) {
  const auto [on_their_sites, others] = frame.split_at_zero_radius();
  std::vector<Band> bands;
  if (!on_their_sites.empty()) bands.push_back({.clients = on_their_sites});

  const std::vector<Block> blocks = blocks_above(frame, others, 1, parameters.delta_prime);
  const Integer period = floor(parameters.P);
  const Integer residue = cheapest_residue(blocks, period);
  for (const Block& block : blocks) {
    const Integer start = run_start(block.index, residue, period);
    if (bands.empty() || bands.back().first_block != start) bands.push_back({start});
    Band& band = bands.back();
    band.clients.insert(band.clients.end(), block.clients.begin(), block.clients.end());
    if (block.index == start) band.buffers = block.clients;
  }
  return bands;
}

std::vector<Cluster> cluster_bands(const Rerouting& rerouting, std::vector<Band>& bands) {
  const Frame& frame = rerouting.frame();
  std::vector<bool> taken(frame.table().client_count());
  std::vector<Cluster> clusters;
  for (std::size_t place = 0; place < bands.size(); ++place) {
    Band& band = bands[place];
    std::vector<std::size_t> left = band.clients;
    std::erase_if(left, [&](std::size_t client) { return taken[client]; });
    band.clients_left = left.size();
    if (left.empty()) continue;
    for (const std::size_t client : left) taken[client] = true;
    const CostShare share = frame.share_of(left);
    band.by_saving =
        band.first_block && share.connection >= share.facility * rerouting.parameters().K5;

    for (Cluster& cluster : peel(rerouting, std::move(left), band.by_saving)) {
      cluster.group = place;
      for (const std::size_t neighbour : frame.neighbours(cluster.centre)) {
        if (taken[neighbour]) continue;
        taken[neighbour] = true;
        cluster.members.push_back(neighbour);
        ++cluster.from_later_groups;
      }
      clusters.push_back(std::move(cluster));
    }
  }
  return clusters;
}

}  // namespace eufl::rounding
