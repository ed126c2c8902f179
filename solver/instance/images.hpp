// The places of points on a unit sphere, in doubles with a known error, at a speed that suits
// millions of them. CostBounds measures the cosine and the metrics of the globe between these.
#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "solver/instance/metric.hpp"
#include "solver/instance/number_array.hpp"

namespace eufl {

// The direction of the vector that starts at entry `first`, which is not zero. With d coordinates,
// image + residual is within (d + 16)^2 * 2^-103 of it, and each residual is a rounding error.
void find_direction(const NumberArray& coordinates, std::size_t first, std::span<double> image,
                    std::span<double> residual);

struct GlobeImage {
  std::array<double, 3> place;
  double error;  // its distance from the true place
};

// Of the latitude at entry `first`, and the longitude after it.
GlobeImage globe_image(Metric metric, const NumberArray& coordinates, std::size_t first);

}  // namespace eufl
