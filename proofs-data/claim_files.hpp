// The text files of this folder, which are compiled into the program.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace eufl::paper {

/// All the paper's claim files as one text, each after those whose definitions it uses.
std::string claims_text();

/// By file name, such as "paper.params".
std::optional<std::string_view> shipped_file(std::string_view name);

}  // namespace eufl::paper
