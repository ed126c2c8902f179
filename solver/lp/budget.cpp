#include "solver/lp/budget.hpp"

#include <new>

#include "support/memory.hpp"

namespace eufl::lp {

void Budget::enforce() const {
  stop_.throw_if_reached();
  if (is_out_of_memory()) throw std::bad_alloc();
}

bool Budget::is_out_of_memory() const {
  constexpr double kSecondsBetweenMeasurements = 0.005;
  if (!memory_limit_ || out_of_memory_) return out_of_memory_;
  const double now = stop_.elapsed_seconds();
  if (now < next_measurement_) return false;
  next_measurement_ = now + kSecondsBetweenMeasurements;
  return out_of_memory_ = memory_in_use() > *memory_limit_;
}

}  // namespace eufl::lp
