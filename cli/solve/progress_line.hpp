// One line on standard error that a long search keeps rewriting. It appears only on a terminal,
// and is wiped at the end.
#pragma once

#include <chrono>

#include "solver/search/solve.hpp"

namespace eufl::cli {

class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  static bool is_wanted();
  void show(const search::Progress& progress);

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double next_seconds_ = 0.5;  // a quick run shows nothing
  bool shown_ = false;
};

}  // namespace eufl::cli
