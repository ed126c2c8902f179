// "Leeds" and "leeds", or "1" and "1.0", stay two places, which is seldom meant.
#pragma once

#include <string>
#include <vector>

#include "solver/readers/job.hpp"

namespace eufl::readers {

void warn_of_similar_names(const std::vector<std::string>& names, const Job& job);

}  // namespace eufl::readers
