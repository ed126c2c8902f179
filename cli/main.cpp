#include "cli/command.hpp"
#include "cli/extremes.hpp"
#include "cli/generate/generate_command.hpp"
#include "cli/solve/solve_command.hpp"
#include "cli/verify/commands.hpp"

namespace eufl::cli {
namespace {

void add_commands([[maybe_unused]] Command& program) {
  add_verify_command(program);

  add_solve_command(program);

  // check

  add_bound_command(program);
  add_limit_command(program);

  add_tune_command(program);

  // generate
  add_generate_command(program);
}

}  // namespace
}  // namespace eufl::cli

int main(int argc, char** argv) {
  return eufl::cli::Command::run_program(argc, argv, EUFL_VERSION, eufl::cli::add_commands);
}
