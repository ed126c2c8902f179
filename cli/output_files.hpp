// The check that every command makes of its output files before it starts a long computation, so
// that a slip on the command line costs neither the result nor an input.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace eufl::cli {

using Paths = std::vector<std::optional<std::string>>;

/// Throws InputError if an output cannot be written, is one of the inputs, or is named twice.
/// Absent paths are skipped.
void require_safe_outputs(const Paths& outputs, const Paths& inputs);

}  // namespace eufl::cli
