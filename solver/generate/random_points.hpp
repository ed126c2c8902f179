// Seeded Euclidean instances. Only mt19937_64 and correctly rounded arithmetic are used, never the
// standard library's distributions, so a seed gives the same file on every machine.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>

#include "interval/rational.hpp"

namespace eufl::generate {

enum class Distribution {
  uniform,    // In the unit cube.
  clustered,  // Nearly normal around centres that are uniform in the unit cube.
  sphere,     // On the unit sphere.
  simplex,    // A site at each e_i, clients at sums of them. These have fractional relaxations.
};

struct RandomPoints {
  Distribution distribution = Distribution::uniform;
  std::uint64_t points = 100;  // For simplex, the clients.
  std::uint64_t dimension = 2;
  std::uint64_t seed = 1;
  std::uint64_t clusters = 1;
  std::uint64_t ones = 2;  // How many e_i a client of simplex sums.
  Rational spread;         // For clustered and simplex: the deviation of each coordinate.
  std::optional<Rational> opening_cost;
};

// Throws InputError on a request that makes no sense or is too large to read.
void write_random_points(std::ostream& out, const RandomPoints& request);

}  // namespace eufl::generate
