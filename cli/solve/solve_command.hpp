// `eufl solve`: reads an instance, runs one algorithm, and writes the answer.
#pragma once

#include "cli/command.hpp"

namespace eufl::cli {

void add_solve_command(Command& program);

}  // namespace eufl::cli
