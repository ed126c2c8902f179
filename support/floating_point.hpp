// Error bounds on doubles assume rounding to nearest, subnormal numbers, and no traps. A host
// program may have changed any of these: linking with -ffast-math is enough.
#pragma once

#include <cfenv>

namespace eufl {

// Sets the standard mode on this thread, and gives the host's back at the end of the scope.
// oneTBB hands the mode on to the threads of Workers.
class StandardFloatingPoint {
 public:
  StandardFloatingPoint() {
    std::fegetenv(&host_);
    std::fesetenv(FE_DFL_ENV);
  }
  StandardFloatingPoint(const StandardFloatingPoint&) = delete;
  StandardFloatingPoint& operator=(const StandardFloatingPoint&) = delete;
  ~StandardFloatingPoint() { std::fesetenv(&host_); }

 private:
  std::fenv_t host_{};
};

}  // namespace eufl
