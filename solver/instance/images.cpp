#include "solver/instance/images.hpp"

#include <algorithm>
#include <cmath>

#include "interval/directed.hpp"
#include "interval/interval.hpp"

namespace eufl {
namespace {

struct SineAndCosine {
  double sine;
  double cosine;
};

// Each to within 2^-50, for up to 720 degrees either way. In units of 2^-53: the angle, brought
// within 45 degrees exactly, meets three roundings, which come to 2.4. The terms of the series that
// are left out come to less than 0.1, and its roundings, which each level shrinks, to less than 3.
SineAndCosine of_degrees(double degrees, double residual) {
  const double quarters = std::round(degrees / 90);
  constexpr double kDegree = 0x1.1df46a2529d39p-6;  // pi / 180, correctly rounded
  const double angle = ((degrees - 90 * quarters) + residual) * kDegree;
  const double square = angle * angle;
  double sine = 1;
  double cosine = 1;
  for (int even = 16; even > 0; even -= 2) {
    sine = 1 - square / (even * (even + 1)) * sine;
    cosine = 1 - square / (even * (even - 1)) * cosine;
  }
  SineAndCosine result{angle * sine, cosine};
  for (int turns = (static_cast<int>(quarters) + 8) % 4; turns > 0; --turns) {
    result = {result.cosine, -result.sine};
  }
  return result;
}

GlobeImage globe_image_by_intervals(Metric metric, const NumberArray& coordinates,
                                    std::size_t first) {
  constexpr Precision kBits = 63;
  const Interval degree = radians_per_degree(metric, kBits);
  const auto radians = [&](std::size_t index) {
    const Rational written = coordinates.exact(index);
    return Interval(is_tsplib_geo(metric) ? geo_degrees(written) : written, kBits) * degree;
  };
  const Interval north = radians(first);
  const Interval east = radians(first + 1);
  const Interval radius = cos(north);
  GlobeImage image{};
  std::size_t axis = 0;
  for (const Interval& coordinate : {radius * cos(east), radius * sin(east), sin(north)}) {
    image.place[axis++] = coordinate.lower_double();
    const double width = next_up(coordinate.upper_double() - coordinate.lower_double());
    image.error = std::max(image.error, 2 * width);  // 2 > sqrt(3)
  }
  return image;
}

}  // namespace

// Each quantity is the sum of two doubles, and a fused multiply-add gives a product's exact error.
void find_direction(const NumberArray& coordinates, std::size_t first, std::span<double> image,
                    std::span<double> residual) {
  double largest = 0;
  for (std::size_t axis = 0; axis < image.size(); ++axis) {
    image[axis] = coordinates.approximate(first + axis);
    largest = std::max(largest, std::abs(image[axis]));
  }
  if (!(largest > 0x1p-200 && largest < 0x1p200)) {
    Rational unit = 0;
    for (std::size_t axis = 0; axis < image.size(); ++axis)
      unit = std::max(unit, abs(coordinates.exact(first + axis)));
    NumberArray moderate;
    for (std::size_t axis = 0; axis < image.size(); ++axis)
      moderate.push_back(coordinates.exact(first + axis) / unit);
    return find_direction(moderate, 0, image, residual);
  }

  double sum = 0;  // of the squares
  double sum_rest = 0;
  for (std::size_t axis = 0; axis < image.size(); ++axis) {
    const double x = image[axis];
    residual[axis] = coordinates.residual(first + axis);
    const double square = x * x;
    const double next = sum + square;
    const double lost = std::min(sum, square) - (next - std::max(sum, square));
    sum_rest += lost + (std::fma(x, x, -square) + 2 * x * residual[axis]);
    sum = next;
  }
  // 1 / sqrt(sum), improved by one step of Newton's method.
  const double factor = 1 / std::sqrt(sum + sum_rest);
  const double square = factor * factor;
  const double defect =
      std::fma(-square, sum, 1) - (square * sum_rest + std::fma(factor, factor, -square) * sum);
  const double factor_rest = factor * defect / 2;
  for (std::size_t axis = 0; axis < image.size(); ++axis) {
    const double x = image[axis];
    const double product = x * factor;
    const double rest = std::fma(x, factor, -product) + (x * factor_rest + residual[axis] * factor);
    image[axis] = product + rest;
    residual[axis] = rest - (image[axis] - product);
  }
}

GlobeImage globe_image(Metric metric, const NumberArray& coordinates, std::size_t first) {
  const double latitude = coordinates.approximate(first);
  const double longitude = coordinates.approximate(first + 1);
  if (metric != Metric::great_circle || std::abs(latitude) > 720 || std::abs(longitude) > 720) {
    return globe_image_by_intervals(metric, coordinates, first);
  }
  const SineAndCosine north = of_degrees(latitude, coordinates.residual(first));
  const SineAndCosine east = of_degrees(longitude, coordinates.residual(first + 1));
  // In units of 2^-53 the errors are at most 17.1, 17.1 and 8, which makes less than 32 in all.
  return {{north.cosine * east.cosine, north.cosine * east.sine, north.sine}, 0x1p-48};
}

}  // namespace eufl
