// Goes from a site to the clients that would pay towards it, computing their costs on the way, so
// that no pair is ever stored. Clients lie in lanes, near ones together. Every cost is a rigorous
// lower bound in single precision, and about a millionth too low.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "solver/geometry/point_tree.hpp"
#include "support/stop_condition.hpp"

namespace eufl::geometry {

// What each client would pay at most, by lane, and how far that reaches. Levels may fall later.
struct Levels {
  std::vector<Block> values;
  std::vector<double> radii;
};

class ClientScan {
 public:
  // `costs` must outlive this object. A matrix is scanned too, but whole.
  explicit ClientScan(const CostBounds& costs, std::size_t threads = 1,
                      LeafKernel kernel = available_leaf_kernels().front());

  const CostBounds& bounds() const { return *costs_; }
  const PointTree& tree() const { return *tree_; }  // not for a matrix
  // From now on, costs are that many times those of the CostBounds.
  void set_factor(double factor);
  double factor() const { return factor_; }
  double opening(std::size_t site) const;  // in those units; a guide only
  // From now on, scans throw Stopped once this is reached.
  void set_stop(const StopCondition& stop) { stop_ = stop; }

  // By lane; some are kNoPoint, and their levels must be 0.
  const std::vector<std::uint32_t>& clients() const { return tree_ ? tree_->points() : in_order_; }
  std::size_t block_count() const { return clients().size() / kLanes; }
  Levels levels(std::vector<Block> values) const;

  // Calls visit(k, first_block, costs, load) at least for each leaf in which a level exceeds the
  // cost of sites[k], by rising block for each site. It is quickest if near sites come together.
  // Returns roughly the nanoseconds that it takes.
  template <class Visit>
  std::uint64_t scan(std::span<const std::uint32_t> sites, const Levels& levels,
                     Visit visit) const {
    if (tree_) {
      const auto image = [&](std::size_t k) { return costs_->site_image(sites[k]).data(); };
      return scan_places(sites.size(), image, levels, visit);
    }
    LeafValues costs;
    for (std::size_t block = 0; block < block_count(); block += kLeafBlocks) {
      for (std::size_t k = 0; k < sites.size(); ++k) {
        visit(k, block, costs, look_up(sites[k], block, levels, costs));
      }
    }
    return 10 * sites.size() * clients().size();
  }

  // The same from any places among the images, which place(k) gives. Not for a matrix.
  template <class Place, class Visit>
  std::uint64_t scan_places(std::size_t count, Place place, const Levels& levels,
                            Visit visit) const {
    LeafValues costs;
    LeafView seen;
    std::uint64_t visits = 0;
    for (std::size_t first = 0; first < count; first += PointTree::kMostPlaces) {
      stop_.throw_if_reached();
      std::array<const double*, PointTree::kMostPlaces> places{};
      const std::size_t size = std::min(places.size(), count - first);
      for (std::size_t k = 0; k < size; ++k) places[k] = place(first + k);
      tree().for_leaves_near(
          {places.data(), size}, levels.radii, [&](std::size_t leaf, std::size_t k) {
            const std::size_t block = leaf * kLeafBlocks;
            if (seen.levels != &levels.values[block]) seen = view(leaf, levels);
            visit(first + k, block, costs, tree().kernel().measure(seen, law_, places[k], costs));
            ++visits;
          });
    }
    return (visits + 4 * count) * visit_work();
  }

  // For each site, an upper bound on the sum of max(0, level - cost) over all clients.
  std::uint64_t bound_loads(std::span<const std::uint32_t> sites, const Levels& levels,
                            std::span<double> loads) const;
  // The same for sites that lie close together, at the price of about two. The bounds are too high
  // by terms in the square of their spread, and may be infinite. Not for a matrix.
  std::uint64_t bound_loads_together(std::span<const std::uint32_t> sites, const Levels& levels,
                                     std::span<double> loads) const;

 private:
  std::uint64_t visit_work() const { return 60 + 4 * costs_->dimension(); }
  void choose_law();
  double reach(double steps) const;
  LeafView view(std::size_t leaf, const Levels& levels) const;
  float look_up(std::size_t site, std::size_t block, const Levels& levels, LeafValues& costs) const;

  const CostBounds* costs_;
  std::unique_ptr<const PointTree> tree_;
  std::vector<std::uint32_t> in_order_;  // for a matrix
  StopCondition stop_;
  CostLaw law_;
  double steps_per_unit_ = 1;  // of what the law gives
  double factor_ = 1;
  Rational unit_;  // what a cost of the instance is multiplied by
  std::vector<Block> factors_;
  std::vector<float> image_errors_;  // by leaf, magnified
};

}  // namespace eufl::geometry
