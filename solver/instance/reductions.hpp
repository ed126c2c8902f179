// Instances derived from another, about which a proof may speak instead. The search and the checker
// must derive the same one, down to its numbering, which docs/solution-certificates.md fixes.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solver/instance/instance.hpp"

namespace eufl {

struct Merged {
  Instance instance;
  std::vector<std::uint32_t> site_origin;   // for each of its sites, the original one
  std::vector<std::uint32_t> client_group;  // for each original client, the one it became part of
};

// An instance with the same optimum, and no names. Clients at one point become one, with the sum of
// their weights. Of the sites at one point, those forced open stay, or else the cheapest. Under an
// exact open limit all sites stay, unless the free ones cost the same and enough would be left.
// Empty if nothing merges.
std::optional<Merged> merge_equal_points(const Instance& instance);

// The same sites, rules and allowed pairs, with opening costs of 1, weights of 0 and no open limit.
// Its optimum is the fewest sites that can serve everyone.
Instance covering_instance(const Instance& instance);

}  // namespace eufl
