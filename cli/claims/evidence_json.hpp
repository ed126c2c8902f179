// The JSON that `verify`, `check`, `bound` and `limit` share. Exact numbers are strings.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "verify/ledger/ledger.hpp"

namespace eufl::cli {

/// Adds a refuted item's witness under `point_key`, with "_box" after it if that is a box, or why
/// and where an unknown one is stuck.
void add_evidence(nlohmann::ordered_json& object, const ledger::Item& item,
                  const std::string& point_key = "witness");

nlohmann::ordered_json values_json(const std::vector<paper::Setting>& values);

/// One document and a line end. Bytes of a file name that are not UTF-8 are replaced.
std::string json_text(const nlohmann::ordered_json& document);

}  // namespace eufl::cli
