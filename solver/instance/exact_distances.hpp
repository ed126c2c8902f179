// Instance::distance for many pairs. Bounds in doubles settle nearly every rounded distance, at a
// small part of the price of working it out.
#pragma once

#include <cstddef>
#include <optional>

#include "solver/instance/cost_bounds.hpp"

namespace eufl {

class ExactDistances {
 public:
  explicit ExactDistances(const Instance& instance) : instance_(instance) {
    if (!instance.distance_step().is_zero()) bounds_.emplace(instance);
  }

  SqrtSum operator()(std::size_t site, std::size_t client) const {
    return bounds_ ? bounds_->exact_distance(site, client) : instance_.distance(site, client);
  }

 private:
  const Instance& instance_;
  std::optional<CostBounds> bounds_;
};

}  // namespace eufl
