// `eufl tune`: searches the parameters for the largest gain.
#pragma once

#include "cli/command.hpp"

namespace eufl::cli {

void add_tune_command(Command& program);

}  // namespace eufl::cli
