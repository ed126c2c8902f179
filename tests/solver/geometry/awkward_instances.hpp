// Point sets on which floating-point geometry goes wrong first.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

#include "solver/instance/instance.hpp"

namespace eufl::testing {

// Each coordinate is offset + step * (a whole number below `levels`).
struct Cloud {
  const char* name;
  Metric metric;
  std::size_t dimension;
  Rational offset;
  Rational step;
  std::uint64_t levels;
};

inline std::vector<Cloud> awkward_clouds() {
  const Rational fine(1, 1'000'003);
  return {{"plane", Metric::euclidean, 2, 0, fine, 1'000'000'000},
          {"duplicates on a line", Metric::euclidean, 1, 0, Rational(1, 10), 7},
          {"one point", Metric::euclidean, 2, 0, 0, 1},
          {"grid", Metric::euclidean, 3, -1, Rational(1, 3), 5},
          {"far from the origin", Metric::euclidean, 2, power_of_ten(15), Rational(1, 7), 100},
          {"below a double's digits", Metric::euclidean, 2, 1, power_of_ten(-40), 100},
          {"huge", Metric::euclidean, 2, 0, power_of_ten(400), 100},
          {"tiny", Metric::euclidean, 5, 0, power_of_ten(-400), 100},
          {"many axes", Metric::euclidean, 19, 0, fine, 1'000'000},
          {"cube corners", Metric::euclidean, 6, 0, Rational(1, 10), 2},
          {"below a float's digits", Metric::euclidean, 5, 1000, power_of_ten(-9), 50},
          {"rounded halves", Metric::tsplib_euclidean, 2, 0, Rational(1, 2), 12},
          {"ceiling", Metric::tsplib_ceiling, 2, 0, Rational(1, 5), 30},
          {"att", Metric::tsplib_att, 2, 0, 1, 20},
          {"geo", Metric::tsplib_geo, 2, -5, Rational(1, 4), 40},
          {"blocks", Metric::manhattan, 7, -3, Rational(1, 7), 40},
          {"squares", Metric::squared, 3, 100, Rational(1, 10), 9},
          {"directions", Metric::cosine, 4, 1, Rational(1, 3), 6},
          {"globe", Metric::great_circle, 2, -90, 15, 13},
          {"town", Metric::great_circle, 2, 52, power_of_ten(-6), 10'000}};
}

// Odd seeds give clients of their own, with weights.
inline Instance cloud_instance(const Cloud& cloud, std::uint64_t seed, std::size_t sites) {
  std::mt19937_64 random(seed);
  const auto fill = [&](NumberArray& coordinates, std::size_t points) {
    for (std::size_t k = 0; k < points * cloud.dimension; ++k) {
      coordinates.push_back(cloud.offset + cloud.step * (random() % cloud.levels));
    }
  };
  InstanceData data{.metric = cloud.metric, .dimension = cloud.dimension};
  data.opening_costs = NumberArray(sites, 1);
  fill(data.site_coordinates, sites);
  if (seed % 2 == 1) {
    fill(data.client_coordinates, 9);
    for (int client = 0; client < 9; ++client) data.weights.push_back(Rational(client, 3));
  }
  return Instance(std::move(data));
}

}  // namespace eufl::testing
