#include "cli/command.hpp"

namespace eufl::cli {
namespace {

void add_commands([[maybe_unused]] Command& program) {
  // verify

  // solve

  // check

  // bound, limit

  // tune

  // generate
}

}  // namespace
}  // namespace eufl::cli

int main(int argc, char** argv) {
  return eufl::cli::Command::run_program(argc, argv, EUFL_VERSION, eufl::cli::add_commands);
}
