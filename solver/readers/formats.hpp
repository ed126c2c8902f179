// One reader a format, and the tests that recognise each. All readers throw InputError.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "solver/readers/draft.hpp"
#include "solver/readers/source.hpp"

namespace eufl::readers {

class Sheet;

// "orlib", "ufllib" or "coursera", if the text starts as one of them does.
std::optional<std::string> detect_benchmark_format(const Source& source, const Job& job);
Draft read_orlib(const Source& source, const Job& job);
Draft read_ufllib(const Source& source, const Job& job);
Draft read_coursera(const Source& source, const Job& job);

bool is_tsplib(std::string_view text);
Draft read_tsplib(const Source& source, const Job& job);

bool is_npy(std::string_view bytes);
Draft read_npy(std::string_view bytes, const Job& job);

// The three kinds of table. One that is neither pairs nor a matrix holds points.
bool is_pair_list(const Sheet& sheet);
Draft read_pair_list(const Sheet& sheet);
bool is_cost_matrix(const Sheet& sheet);
Draft read_cost_matrix(const Sheet& sheet);
Draft read_point_table(const Sheet& sheet);

// Opening costs or weights for a matrix, from a table of its sites or its clients.
void join_site_table(const Sheet& sheet, Draft& draft);
void join_client_table(const Sheet& sheet, Draft& draft);

}  // namespace eufl::readers
