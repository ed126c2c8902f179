// One table of cells, written in each of the containers that the readers open.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace eufl::testing {

using TextRows = std::vector<std::vector<std::string>>;

// With semicolons, numbers get a decimal comma.
std::string delimited(const TextRows& rows, char delimiter);

// The first row holds the keys.
std::string json_records(const TextRows& rows);

// A zip archive of (name, content).
std::string archive_of(const std::vector<std::pair<std::string, std::string>>& parts);

// The content of <sheetData>, with inline strings.
std::string sheet_data(const TextRows& rows);
// Of (name, sheet data), and the content of <sst> if it is given.
std::string workbook_of(const std::vector<std::pair<std::string, std::string>>& sheets,
                        const std::string& shared_strings = "");

}  // namespace eufl::testing
