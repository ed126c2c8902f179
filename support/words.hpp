// Small pieces of English for messages and reports.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace eufl {

// "1 site", "3 sites". Give `plural` where an s will not do.
std::string counted(std::size_t count, std::string_view noun, std::string_view plural = {});

std::string joined(const std::vector<std::string>& items, std::string_view separator);

// "a, b and c". A long list ends in "and 30 more".
std::string listed(const std::vector<std::string>& items, std::string_view conjunction = "and");

}  // namespace eufl
