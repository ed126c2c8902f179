// The text files of proofs-data/, which are compiled into the program.
#pragma once

#include <string>
#include <string_view>

#include "parameters/parameters.hpp"

namespace eufl::paper {

/// The claim files of the set's proof as one text, each after those whose definitions it uses.
std::string claims_text(const Parameters& parameters);

/// By its path in proofs-data/, such as "paper.params".
std::string_view shipped_file(const std::string& path);

}  // namespace eufl::paper
