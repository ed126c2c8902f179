// The syntax of a .params file and of --set: `name = value`, with comments from `#`. Each
// assignment remembers where it stood, so that a later complaint can point at it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "interval/rational.hpp"

namespace eufl::paper {

/// Views into the text that it was read from.
struct Assignment {
  std::string name;  // canonical
  std::string_view typed_name;
  std::string_view value;
  std::string_view text;
  std::string file;  // empty for --set

  /// Throws InputError with a caret at `part`, which is a view into `text`.
  [[noreturn]] void reject(std::string_view part, const std::string& cause) const;

  /// The value in the grammar of number.hpp.
  Rational number() const;
  /// The value as a list, separated by commas or spaces.
  std::vector<std::string_view> words() const;
};

/// Throws InputError, also on a name that is assigned twice.
std::vector<Assignment> read_assignments(std::string_view text, const std::string& file);

/// The argument of one --set.
Assignment read_setting(std::string_view text);

}  // namespace eufl::paper
