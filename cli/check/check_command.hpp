// `eufl check`: replays a certificate of either kind, and says what it proves.
#pragma once

#include "cli/command.hpp"

namespace eufl::cli {

void add_check_command(Command& program);

}  // namespace eufl::cli
