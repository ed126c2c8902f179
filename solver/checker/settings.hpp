// How a check is run. None of it can change a verdict.
#pragma once

#include <cstddef>

#include "support/stop_condition.hpp"

namespace eufl::solution_checker {

struct Settings {
  StopCondition stop;                                  // on reaching it, a check throws Stopped
  std::size_t threads = 1;                             // 0 means one per core
  std::size_t most_kept_pairs = std::size_t{1} << 23;  // costs remembered, at 16 bytes each
};

}  // namespace eufl::solution_checker
