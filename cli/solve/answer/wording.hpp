// The words and figures that the forms of an answer share.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "cli/solve/answer/answer.hpp"

namespace eufl::cli {

using LabelledLines = std::vector<std::pair<std::string, std::string>>;

const char* status_name(search::Status status);
const char* ending_name(search::Ending ending);
const char* obstacle_name(search::Obstacle obstacle);
// Why it has that status, in a clause: for an infeasible request, what stands in the way.
std::string status_reason(const Answer& answer);

// Exact if the decimal ends; else cut after 15 digits, and marked so.
std::string shown_number(const SqrtSum& value);

LabelledLines input_lines(const Answer& answer);   // the size, the metric, the columns
LabelledLines result_lines(const Answer& answer);  // all but the status and the sites

}  // namespace eufl::cli
