#include "cli/claims/evidence_json.hpp"

#include <nlohmann/json.hpp>

#include "interval/decimal.hpp"

namespace eufl::cli {
namespace {

nlohmann::ordered_json box_json(const language::Claim& claim,
                                const std::vector<prover::Range>& box) {
  auto object = nlohmann::ordered_json::object();
  for (std::size_t i = 0; i < box.size() && i < claim.variables.size(); ++i) {
    object[claim.variables[i].name] = nlohmann::ordered_json::array(
        {to_exact_string(box[i].lower), to_exact_string(box[i].upper)});
  }
  return object;
}

}  // namespace

void add_evidence(nlohmann::ordered_json& object, const ledger::Item& item,
                  const std::string& point_key) {
  const prover::Result& result = item.result;
  if (!result.witness_box.empty()) {
    object[point_key + "_box"] = box_json(item.claim, result.witness_box);
  } else if (result.verdict == prover::Verdict::refuted || !result.witness.empty()) {
    nlohmann::ordered_json& point = object[point_key] = nlohmann::ordered_json::object();
    for (std::size_t i = 0; i < result.witness.size(); ++i) {
      point[item.claim.variables[i].name] = to_exact_string(result.witness[i]);
    }
  }
  if (!result.stuck) return;
  object["reason"] = result.stuck->reason;
  object["box"] = box_json(item.claim, result.stuck->box);
}

nlohmann::ordered_json values_json(const std::vector<paper::Setting>& values) {
  auto object = nlohmann::ordered_json::object();
  for (const paper::Setting& setting : values)
    object[setting.name] = to_exact_string(setting.value);
  return object;
}

std::string json_text(const nlohmann::ordered_json& document) {
  return document.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

}  // namespace eufl::cli
