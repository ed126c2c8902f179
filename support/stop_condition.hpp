// Tells a long computation when to wind up: at a deadline, or when a flag is raised (Ctrl-C).
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <limits>
#include <optional>

namespace eufl {

// Leaves a computation that has no partial result to give.
class Stopped : public std::exception {
 public:
  const char* what() const noexcept override { return "stopped before there was a result"; }
};

class StopCondition {
 public:
  StopCondition() = default;  // never stops

  // The clock starts now. `interrupt` may be null, and must outlive this object.
  explicit StopCondition(std::optional<double> seconds,
                         const std::atomic<bool>* interrupt = nullptr)
      : limit_(seconds), interrupt_(interrupt) {}

  // Safe to call from any thread.
  bool reached() const { return interrupted() || (limit_ && elapsed_seconds() >= *limit_); }
  bool interrupted() const { return interrupt_ != nullptr && interrupt_->load(); }
  void throw_if_reached() const {
    if (reached()) throw Stopped();
  }

  // The same clock and flag, with a limit that leaves time to wind up.
  StopCondition earlier_by(double seconds) const {
    StopCondition earlier = *this;
    if (limit_) earlier.limit_ = *limit_ - seconds;
    return earlier;
  }
  // The same, but with a limit of at least so many seconds.
  StopCondition no_sooner_than(double seconds) const {
    return earlier_by(std::min(0.0, limit_.value_or(0) - seconds));
  }
  // The same, with half of the time that is left.
  StopCondition halfway() const {
    return limit_ ? earlier_by(std::max(0.0, seconds_left() / 2)) : *this;
  }

  std::optional<double> limit_seconds() const { return limit_; }
  double seconds_left() const {
    return limit_ ? *limit_ - elapsed_seconds() : std::numeric_limits<double>::infinity();
  }
  double elapsed_seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> limit_;
  const std::atomic<bool>* interrupt_ = nullptr;
};

}  // namespace eufl
