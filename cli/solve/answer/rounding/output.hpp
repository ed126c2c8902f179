// What `eufl solve` prints about an approximation algorithm, beyond the solution itself.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <utility>
#include <vector>

#include "solver/rounding/approximate.hpp"

namespace eufl::cli {

// Labelled lines for the summary: the relaxation, branch, expected cost and guarantee.
std::vector<std::pair<std::string, std::string>> rounding_summary(const rounding::Result& result);

// For standard error, with or without --json: notes on the guarantee, and any violation.
std::vector<std::string> rounding_warnings(const rounding::Result& result);

// The text of --explain.
std::string rounding_explanation(const rounding::Result& result);

// Adds lp, branch, guarantee, expected_cost and their kin; with `explain`, also "explanation".
void add_rounding_fields(nlohmann::ordered_json& document, const rounding::Result& result,
                         bool explain);

}  // namespace eufl::cli
