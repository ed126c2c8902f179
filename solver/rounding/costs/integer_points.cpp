#include "solver/rounding/costs/integer_points.hpp"

#include <algorithm>
#include <cstdlib>

namespace eufl::rounding {

std::optional<IntegerPoints> IntegerPoints::of(const Instance& instance) {
  // A squared distance then stays below 2^(2 * 53 + 20).
  constexpr std::int64_t kCoordinateLimit = std::int64_t{1} << 52;
  constexpr std::size_t kDimensionLimit = std::size_t{1} << 20;
  if (instance.metric() != Metric::euclidean || instance.dimension() > kDimensionLimit) {
    return std::nullopt;
  }
  NumberArray all = instance.site_coordinates();
  const NumberArray& clients = instance.data().client_coordinates;
  for (std::size_t k = 0; k < clients.size(); ++k) all.push_copy(clients, k);
  std::optional<ScaledIntegers> scaled = all.as_scaled_integers();
  const auto is_too_long = [](std::int64_t value) { return std::abs(value) >= kCoordinateLimit; };
  if (!scaled || std::ranges::any_of(scaled->values, is_too_long)) return std::nullopt;

  IntegerPoints points;
  points.dimension_ = instance.dimension();
  points.first_client_ = instance.clients_are_sites() ? 0 : instance.site_count();
  points.coordinates_ = std::move(scaled->values);
  points.unit_ = power_of_ten(-scaled->places);
  return points;
}

SqrtSum IntegerPoints::distance(std::size_t site, std::size_t client) const {
  __int128_t squared = 0;
  for (std::size_t axis = 0; axis < dimension_; ++axis) {
    const __int128_t gap = coordinates_[site * dimension_ + axis] -
                           coordinates_[(first_client_ + client) * dimension_ + axis];
    squared += gap * gap;
  }
  return SqrtSum::sqrt(unit_ * unit_ * Integer::from_int128(squared));
}

}  // namespace eufl::rounding
