// `eufl bound`: encloses the extremes of an expression.
#pragma once

#include "cli/command.hpp"

namespace eufl::cli {

void add_bound_command(Command& program);

}  // namespace eufl::cli
