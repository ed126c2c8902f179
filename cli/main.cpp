#include "cli/bound/bound_command.hpp"
#include "cli/check/check_command.hpp"
#include "cli/command.hpp"
#include "cli/generate/generate_command.hpp"
#include "cli/limit/limit_command.hpp"
#include "cli/solve/solve_command.hpp"
#include "cli/tune/tune_command.hpp"
#include "cli/verify/verify_command.hpp"

namespace eufl::cli {
namespace {

void add_commands(Command& program) {
  add_verify_command(program);
  add_solve_command(program);
  add_check_command(program);
  add_bound_command(program);
  add_limit_command(program);
  add_tune_command(program);
  add_generate_command(program);
}

}  // namespace
}  // namespace eufl::cli

int main(int argc, char** argv) {
  return eufl::cli::Command::run_program(argc, argv, EUFL_VERSION, eufl::cli::add_commands);
}
