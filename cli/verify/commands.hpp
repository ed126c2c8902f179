// `eufl verify` and `eufl tune`.
#pragma once

#include "cli/command.hpp"

namespace eufl::cli {

void add_verify_command(Command& program);
void add_tune_command(Command& program);

}  // namespace eufl::cli
