// The time and memory that a computation may use. Exact numbers grow without a bound that is known
// beforehand, and a kernel that overcommits kills the process rather than refuse it memory, so
// every long loop asks here.
#pragma once

#include <cstddef>
#include <optional>

#include "support/stop_condition.hpp"

namespace eufl::lp {

// For one thread.
class Budget {
 public:
  // `memory_limit` is in bytes, and is for the whole process.
  explicit Budget(const StopCondition& stop = {}, std::optional<std::size_t> memory_limit = {})
      : stop_(stop), memory_limit_(memory_limit) {}

  const StopCondition& stop() const { return stop_; }
  std::optional<std::size_t> memory_limit() const { return memory_limit_; }

  // Both cost some tens of nanoseconds. Once spent, a budget stays so.
  bool is_spent() const { return stop_.reached() || is_out_of_memory(); }
  void enforce() const;  // Throws Stopped or std::bad_alloc.

 private:
  bool is_out_of_memory() const;

  StopCondition stop_;
  std::optional<std::size_t> memory_limit_;
  mutable double next_measurement_ = 0;  // In seconds of `stop_`.
  mutable bool out_of_memory_ = false;
};

}  // namespace eufl::lp
