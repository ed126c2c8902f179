// `eufl verify`: judges the claims of a proof, or of a file.
#pragma once

#include "cli/command.hpp"

namespace eufl::cli {

void add_verify_command(Command& program);

}  // namespace eufl::cli
