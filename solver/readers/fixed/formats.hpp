// The formats that have only one meaning: one reader each, and the tests that recognise them. All
// readers throw InputError.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "solver/readers/draft.hpp"
#include "solver/readers/source.hpp"

namespace eufl::readers {

// Its name for --format, if the text is in one of them.
std::optional<std::string> detect_fixed_format(const Source& source, const Job& job);
Draft read_fixed_format(const std::string& format, const Source& source, const Job& job);

Draft read_orlib(const Source& source, const Job& job);
Draft read_ufllib(const Source& source, const Job& job);
Draft read_coursera(const Source& source, const Job& job);
Draft read_median_graph(const Source& source, const Job& job);
Draft read_word2vec(const Source& source, const Job& job);

bool is_tsplib(std::string_view text);
Draft read_tsplib(const Source& source, const Job& job);

}  // namespace eufl::readers
