#include <csignal>

#include "cli/command.hpp"

namespace eufl::cli {
namespace {

// A signal handler can reach nothing but static storage.
std::atomic<bool>& interrupt_flag() {
  static constinit std::atomic<bool> raised = false;
  return raised;
}

}  // namespace

const std::atomic<bool>* catch_interrupt() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupt_flag() = true; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGTERM, &action, nullptr);
  action.sa_flags = static_cast<int>(SA_RESTART | SA_RESETHAND);
  sigaction(SIGINT, &action, nullptr);
  return &interrupt_flag();
}

}  // namespace eufl::cli
