// A command's outputs. They are checked before a long computation, so that a slip on the command
// line costs neither the result nor an input, and one that fails afterwards costs no other.
#pragma once

#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"

namespace eufl::cli {

using Paths = std::vector<std::optional<std::string>>;

/// Throws InputError if an output cannot be written, is one of the inputs, or is named twice.
/// Absent paths are skipped.
void require_safe_outputs(const Paths& outputs, const Paths& inputs);

/// Tries each output in turn. A failure is reported on standard error, and decides the exit code.
class Outputs {
 public:
  /// Writes atomically. An absent path is skipped.
  void write(const std::optional<std::string>& path,
             const std::function<void(std::ostream&)>& content);
  /// For any other output, such as the answer on standard output.
  void attempt(const std::function<void()>& output);

  /// `verdict` if every output was made.
  ExitCode exit_code(ExitCode verdict) const { return failure_.value_or(verdict); }

 private:
  std::optional<ExitCode> failure_;
};

/// A line on standard error. It may be lost, but never ends the command.
void remark(std::string_view line);
void warn(std::string_view warning);

/// Reports the exception being handled. No failure may look like a verdict, so the code is 2 or 3.
ExitCode report_current_failure();

}  // namespace eufl::cli
