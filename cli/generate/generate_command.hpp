// `eufl generate`: instances to try the solvers on.
#pragma once

#include "cli/command.hpp"

namespace eufl::cli {

void add_generate_command(Command& program);

}  // namespace eufl::cli
