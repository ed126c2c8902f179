// Instance::distance for many pairs. Bounds in doubles settle nearly every rounded distance, at a
// small part of the price of working it out.
#pragma once

#include <cstddef>
#include <memory>

#include "solver/instance/cost_bounds.hpp"

namespace eufl {

class ExactDistances {
 public:
  // The argument must outlive this object.
  explicit ExactDistances(const CostBounds& bounds)
      : instance_(bounds.instance()), bounds_(&bounds) {}
  explicit ExactDistances(const Instance& instance)
      : instance_(instance),
        own_(instance.distance_step().is_zero() ? nullptr : std::make_unique<CostBounds>(instance)),
        bounds_(own_.get()) {}

  const Instance& instance() const { return instance_; }
  SqrtSum operator()(std::size_t site, std::size_t client) const {
    return bounds_ != nullptr ? bounds_->exact_distance(site, client)
                              : instance_.distance(site, client);
  }

 private:
  const Instance& instance_;
  std::unique_ptr<const CostBounds> own_;
  const CostBounds* bounds_;
};

}  // namespace eufl
