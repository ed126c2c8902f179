// Finds the sites whose loads may exceed what they have room for, ball by ball, in memory that
// grows with the sites and clients and not with the pairs.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "solver/checker/load_ceiling.hpp"
#include "solver/checker/settings.hpp"

namespace eufl::solution_checker {

// Both are called from several threads at once.
struct LoadQuestion {
  // A load up to this is of no interest. It may grow while the search runs.
  std::function<double(std::uint32_t site)> room;
  // Takes, once, each site whose load may be greater, with all clients that may add to it.
  std::function<void(std::uint32_t site, std::span<const std::uint32_t> clients)> weigh;
};

void find_heavy_loads(const BallTree& sites, const LoadCeiling& ceiling,
                      const LoadQuestion& question, const Settings& settings);

}  // namespace eufl::solution_checker
