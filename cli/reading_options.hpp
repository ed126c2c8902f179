// The flags that say how to read an instance. `solve` and `check` share them, so a certificate is
// compared with its input exactly as that was solved.
#pragma once

#include "cli/command.hpp"
#include "solver/readers/read_instance.hpp"

namespace eufl::cli {

void add_reading_options(Command& command, readers::ReadOptions& options);

// To standard error.
void print_reading_warnings(const std::vector<std::string>& warnings);
void print_reading_warnings(const readers::Reading& reading);

}  // namespace eufl::cli
