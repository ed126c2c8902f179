// What the program sets for its whole process: signals, the standard streams, GMP's memory.
#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <ctime>

#include "cli/command.hpp"
#include "cli/output_files.hpp"
#include "interval/gmp_memory.hpp"
#include "support/drafts.hpp"

namespace eufl::cli {
namespace {

struct SignalState {
  std::atomic<bool> may_wind_up = false;
  std::atomic<bool> raised = false;
  std::atomic<std::int64_t> raised_at = 0;
};

// A signal handler can reach nothing but static storage.
SignalState& signal_state() {
  static constinit SignalState state;
  return state;
}

std::int64_t monotonic_milliseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
}

void on_signal(int number) {
  // timeout(1) signals both its child and its process group, which is one request and not two.
  constexpr std::int64_t kEchoMilliseconds = 20;
  SignalState& state = signal_state();
  if (state.may_wind_up && number != SIGHUP) {
    std::int64_t first = 0;
    const std::int64_t now = monotonic_milliseconds();
    state.raised = true;
    if (state.raised_at.compare_exchange_strong(first, now)) return;
    if (now - first < kEchoMilliseconds) return;
  }
  remove_all_drafts();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

// Else the next file opened would take a closed stream's number, and receive its text. Reading
// and writing still fail, as the stand-in is opened the other way.
void fill_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0)
      open("/dev/null", stream == STDOUT_FILENO ? O_RDONLY : O_WRONLY);
  }
}

std::vector<std::string>& stored_arguments() {
  static std::vector<std::string> arguments;
  return arguments;
}

}  // namespace

const std::vector<std::string>& program_arguments() {
  return stored_arguments();
}

void prepare_process(int argc, char** argv) {
  stored_arguments().assign(argv, argv + argc);
  fill_closed_streams();
  // A write that fails must say so, and leave the other outputs their turn.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  if (std::signal(SIGHUP, on_signal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // under nohup
  guard_gmp_memory([] {
    remove_all_drafts();
    remark("eufl: out of memory");
    _exit(static_cast<int>(ExitCode::undecided));
  });
}

const std::atomic<bool>* catch_interrupt() {
  signal_state().may_wind_up = true;
  return &signal_state().raised;
}

}  // namespace eufl::cli
