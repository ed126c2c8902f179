// For each client, its cheapest sites in order, listed only as far as they are needed, with a
// rigorous bound on all the rest. Point input therefore never needs a site-by-client matrix.
// Works for every kind of instance. Costs include the weight and the scale of the CostBounds.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>

#include <span>
#include <vector>

#include "solver/geometry/site_index.hpp"
#include "support/stop_condition.hpp"

namespace eufl::geometry {

// The bounds are at least as tight as those of CostBounds::of.
struct Neighbour {
  double lower = 0;
  std::uint32_t site = 0;
  std::uint32_t width = 0;  // how many doubles further up the upper bound lies

  double upper() const {
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(lower) + width);
  }
};

// Lists start empty. Different threads may read or grow the lists of different clients at once.
class NeighbourLists {
 public:
  // Over the sites that the instance does not force closed, or over the given distinct sites.
  // `costs` must outlive this object. Forbidden pairs are never listed.
  explicit NeighbourLists(const CostBounds& costs);
  NeighbourLists(const CostBounds& costs, std::vector<std::uint32_t> sites);

  // Sorted by `lower`. Growth only appends, but invalidates the span. Costs whose bounds overlap
  // may be out of their true order.
  std::span<const Neighbour> list(std::size_t client) const { return lists_[client]; }
  // No site outside the list costs less, and no `lower` in it is more. Infinite if none is left.
  double unlisted_lower(std::size_t client) const { return unlisted_lower_[client]; }
  bool is_complete(std::size_t client) const {
    return unlisted_lower_[client] == std::numeric_limits<double>::infinity();
  }

  // Each call is a fresh search, so grow by a factor, not by one.
  void grow_to_length(std::size_t client, std::size_t length);  // or until it is complete
  void grow_to_cost(std::size_t client, double cost);           // until unlisted_lower >= cost

  // The same for all clients, one entry each.
  // Zero threads means one per core. Once `stop` is reached, the remaining lists stay as they are.
  void grow_to_lengths(std::span<const std::size_t> lengths, std::size_t threads = 1,
                       const StopCondition& stop = {});
  void grow_to_costs(std::span<const double> costs, std::size_t threads = 1,
                     const StopCondition& stop = {});

 private:
  struct Demand {
    std::size_t client;
    std::size_t length;
    double cost;
  };

  bool is_met(const Demand& demand) const;
  void grow_all(std::vector<Demand> demands, std::size_t threads, const StopCondition& stop);
  void grow(const Demand& demand);
  void extend(const Demand& demand, std::span<const std::uint32_t> candidates, double others_lower);

  const CostBounds* costs_;
  SiteIndex index_;
  std::vector<std::vector<Neighbour>> lists_;
  std::vector<double> unlisted_lower_;
};

}  // namespace eufl::geometry
