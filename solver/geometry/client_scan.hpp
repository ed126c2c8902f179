// Goes from a site to the clients that would pay towards it, computing their costs on the way, so
// that no pair is ever stored. Clients lie in lanes, near ones together. Every cost is a rigorous
// lower bound in single precision, and about a millionth too low.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solver/geometry/point_tree.hpp"

namespace eufl::geometry {

// What each client would pay at most, by lane, and how far that reaches. Levels may fall later.
struct Levels {
  std::vector<Block> values;
  std::vector<double> radii;
};

class ClientScan {
 public:
  // `costs` must outlive this object. A matrix is scanned too, but whole.
  explicit ClientScan(const CostBounds& costs,
                      LeafKernel kernel = available_leaf_kernels().front());

  const CostBounds& bounds() const { return *costs_; }
  // From now on, costs are that many times those of the CostBounds.
  void set_factor(double factor);
  double factor() const { return factor_; }

  // By lane; some are kNoPoint, and their levels must be 0.
  const std::vector<std::uint32_t>& clients() const { return tree_ ? tree_->points() : in_order_; }
  std::size_t block_count() const { return clients().size() / kLanes; }
  Levels levels(std::vector<Block> values) const;

  // Calls visit(k, first_block, costs, load) at least for each leaf in which a level exceeds the
  // cost of sites[k], by rising block for each site. It is quickest if near sites come together.
  template <class Visit>
  void scan(std::span<const std::uint32_t> sites, const Levels& levels, Visit visit) const {
    LeafValues costs;
    for (std::size_t first = 0; first < sites.size(); first += PointTree::kMostPlaces) {
      const std::size_t count = std::min(PointTree::kMostPlaces, sites.size() - first);
      if (!tree_) {
        for (std::size_t block = 0; block < block_count(); block += kLeafBlocks) {
          for (std::size_t k = first; k < first + count; ++k) {
            visit(k, block, costs, look_up(sites[k], block, levels, costs));
          }
        }
        continue;
      }
      std::array<const double*, PointTree::kMostPlaces> places{};
      for (std::size_t k = 0; k < count; ++k)
        places[k] = costs_->site_image(sites[first + k]).data();
      LeafView seen;
      tree_->for_leaves_near(
          {places.data(), count}, levels.radii, [&](std::size_t leaf, std::size_t k) {
            const std::size_t block = leaf * kLeafBlocks;
            if (seen.levels != &levels.values[block]) seen = view(leaf, levels);
            visit(first + k, block, costs, tree_->kernel()(seen, law_, places[k], costs));
          });
    }
  }

  // For each site, an upper bound on the sum of max(0, level - cost) over all clients.
  void bound_loads(std::span<const std::uint32_t> sites, const Levels& levels,
                   std::span<double> loads) const;

 private:
  void choose_law();
  double reach(float level, float factor) const;
  LeafView view(std::size_t leaf, const Levels& levels) const;
  float look_up(std::size_t site, std::size_t block, const Levels& levels, LeafValues& costs) const;

  const CostBounds* costs_;
  std::optional<PointTree> tree_;
  std::vector<std::uint32_t> in_order_;  // for a matrix
  CostLaw law_;
  double steps_per_unit_ = 1;  // of what the law gives
  double factor_ = 1;
  std::vector<Block> factors_;
  std::vector<float> image_errors_;  // by leaf, magnified
};

}  // namespace eufl::geometry
