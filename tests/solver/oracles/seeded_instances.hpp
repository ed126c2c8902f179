// Seeded instances, each family made to strain one part of a solver. The same arguments give the
// same instance on every machine.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "solver/instance/instance.hpp"

namespace eufl::testing {

enum class Family {
  matrix,      // Integers, decimals or thirds; not metric.
  covering,    // A few cheap sites for each client: large LP gaps.
  points,      // Euclidean, in 1 to 5 dimensions.
  grid,        // Euclidean on a small grid: ties and duplicate points.
  simplex,     // Sites e_i and clients e_i + e_j: Euclidean, with fractional LPs.
  islands,     // Covering problems far apart: independent pieces.
  near_ties,   // A grid or a simplex, disturbed by about 1e-25.
  magnitudes,  // Costs far above or below 1, or many orders of magnitude apart.
  rounded,     // The metrics that round.
};

inline constexpr std::array kFamilies = {Family::matrix,    Family::covering,   Family::points,
                                         Family::grid,      Family::simplex,    Family::islands,
                                         Family::near_ties, Family::magnitudes, Family::rounded};

// Feasible, with unit weights and no site rules. It has `sites` sites and about as many clients.
InstanceData seeded_data(Family family, std::uint64_t seed, std::size_t sites);

// Adds, each by chance: weights (zero among them), free sites, forced sites, forbidden pairs.
// The result may be infeasible.
InstanceData with_complications(InstanceData data, std::uint64_t seed);

// Runs through all families, with 1 to `max_sites` sites, half of them with complications.
Instance small_instance(std::uint64_t seed, std::size_t max_sites = 10);

// As small_instance, and by chance with: another metric (Manhattan, squared, cosine, GEO nodes),
// repeated points, an open limit, no opening costs, a distance cost, and a maximum distance, which
// is often one that occurs. About a quarter are infeasible.
Instance constrained_instance(std::uint64_t seed, std::size_t max_sites = 10);

}  // namespace eufl::testing
