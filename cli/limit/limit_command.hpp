// `eufl limit`: finds how far a constant can move.
#pragma once

#include "cli/command.hpp"

namespace eufl::cli {

void add_limit_command(Command& program);

}  // namespace eufl::cli
