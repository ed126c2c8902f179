// Recognises the format of one file and hands it to its reader.
#pragma once

#include <string>

#include "solver/readers/draft.hpp"
#include "solver/readers/source.hpp"

namespace eufl::readers {

struct FormatDraft {
  std::string format;
  Draft draft;
};

FormatDraft read_any_format(std::string bytes, const Job& job);

// Decodes the text, and notes any encoding but UTF-8.
Source decode_source(std::string bytes, const Job& job);

}  // namespace eufl::readers
