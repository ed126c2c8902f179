// What tells a cost matrix from a table of points, and which way round it lies.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "solver/readers/sheet.hpp"

namespace eufl::readers {

// The column that names the rows.
std::optional<std::size_t> label_column(const Sheet& sheet);

// All others, but for columns of remarks.
std::vector<std::size_t> value_columns(const Sheet& sheet);

// Role::site or Role::client, if the heading of the labels says what the rows are, as "site" and
// "site / client" do.
std::optional<Role> corner_role(const Sheet& sheet);

// The same, from names such as "Depot 1" and "Depot 2".
std::optional<Role> role_of_names(const std::vector<std::string>& names);

}  // namespace eufl::readers
