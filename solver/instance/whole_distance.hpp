// point_distance without rationals, and some ten times as fast: the coordinates of two points
// become whole multiples of one unit.
#pragma once

#include <cstddef>
#include <optional>

#include "solver/instance/instance.hpp"

namespace eufl {

// Empty for a metric that rounds, and if a coordinate is neither a short decimal nor a double.
std::optional<SqrtSum> whole_distance(const Instance& instance, std::size_t site,
                                      std::size_t client);

}  // namespace eufl
