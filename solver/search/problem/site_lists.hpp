// The search's view of an instance: for each client, a list of its cheapest sites that grows when
// the bound asks for it. Problems are cut from these lists, so no site-by-client matrix is ever
// made.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "solver/geometry/neighbours.hpp"
#include "solver/search/problem/reduced_problem.hpp"
#include "solver/search/tuning.hpp"

namespace eufl::search {

enum class Growth { not_needed, grown, refused };

// How many pairs the memory limit has room for now.
std::size_t affordable_pairs(const Options& options, const Tuning& tuning);

class SiteLists {
 public:
  // Over the sites that are not closed. All arguments but `states` must outlive this object.
  // Lists start empty.
  SiteLists(const CostBounds& bounds, const States& states, const Options& options,
            const Tuning& tuning);

  const CostBounds& bounds() const { return bounds_; }
  std::span<const geometry::Neighbour> list(std::size_t client) const {
    return lists_.list(client);
  }
  double horizon(std::size_t client) const { return lists_.unlisted_lower(client); }
  // A point of weight 0 is content with whatever site the others open, and gets no list.
  bool is_indifferent(std::size_t client) const;

  std::size_t pair_limit() const { return pair_limit_; }
  // Lengthens the lists that are short, unless that would take more pairs than either limit.
  Growth grow(const std::function<bool(std::size_t client)>& is_short, std::size_t pair_limit,
              const StopCondition& stop);
  // Whether a multiplier, in the units of the bounds, is too near the end of the list.
  bool is_crowded(std::size_t client, double multiplier) const;

  // The cost beyond which the client would rather pay for a site, in scaled units.
  Scaled reach(const Scaling& scaling, std::size_t client, const States& states) const;
  // All clients, and the free sites. No client's fallback exceeds its reach or its entry in
  // `limits`, which are multiples of the granule. May throw Stopped.
  ReducedProblem make_problem(const Scaling& scaling, const States& states,
                              std::span<const Scaled> limits) const;

 private:
  std::size_t next_length(std::size_t length) const;

  const CostBounds& bounds_;
  const Options& options_;
  const Tuning& tuning_;
  geometry::NeighbourLists lists_;
  std::size_t site_count_;
  std::size_t pair_limit_;
  std::size_t anchor_ = 0;  // a client that is never indifferent
};

}  // namespace eufl::search
