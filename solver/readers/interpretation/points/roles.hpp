// A column that says which points are sites and which are clients.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

// "depot", "customer", "both". "Yes" makes a candidate site of a client, and "no" does not.
std::optional<Purpose> row_purpose(std::string_view cell);

// The one that --role-column names, or one headed "role" or "type" with the plain words for both.
// Any other that looks the part is warned of. Columns that have a role already are passed over.
std::optional<std::size_t> choose_role_column(const Sheet& sheet,
                                              const std::vector<std::string>& roles);

}  // namespace eufl::readers
