#include "cli/solve/progress_line.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <string>

namespace eufl::cli {
namespace {

constexpr const char* kWipeLine = "\r\033[K";

// A line that wrapped could not be rewritten.
std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

ProgressLine::~ProgressLine() {
  if (shown_) std::fputs(kWipeLine, stderr);
}

bool ProgressLine::is_wanted() {
  return isatty(STDERR_FILENO) != 0;
}

void ProgressLine::show(const search::Progress& progress) {
  constexpr double kSecondsBetweenUpdates = 0.2;
  const double seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (seconds < next_seconds_) return;
  next_seconds_ = seconds + kSecondsBetweenUpdates;
  shown_ = true;
  const std::string line =
      fmt::format("{:.0f} s  bound {:.9g}  incumbent {:.9g}  gap {:.3g}%  nodes {}", seconds,
                  progress.lower_bound, progress.incumbent, 100 * progress.gap, progress.nodes);
  std::fputs((kWipeLine + line.substr(0, terminal_width() - 1)).c_str(), stderr);
}

}  // namespace eufl::cli
