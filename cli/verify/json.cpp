// A ledger as JSON. The numbers under "margin" are estimates.
#include <nlohmann/json.hpp>

#include "cli/claims/evidence_json.hpp"
#include "cli/verify/conclusions.hpp"
#include "cli/verify/reports.hpp"
#include "interval/decimal.hpp"

namespace eufl::cli {
namespace {

using LedgerJson = nlohmann::ordered_json;

LedgerJson margin_json(const language::Claim& claim, const prover::Margin& margin) {
  LedgerJson object{{"slack", margin.slack}};
  if (margin.ratio) object["ratio"] = *margin.ratio;
  LedgerJson& point = object["point"] = LedgerJson::object();
  for (std::size_t i = 0; i < margin.point.size() && i < claim.variables.size(); ++i) {
    point[claim.variables[i].name] = margin.point[i];
  }
  return object;
}

LedgerJson coq_json(const coq::Exported& exported) {
  LedgerJson object = LedgerJson::object();
  if (exported.obstacle) object["obstacle"] = *exported.obstacle;
  if (!exported.theorem.empty()) object["theorem"] = exported.theorem;
  object["theorems"] = exported.theorems;
  return object;
}

LedgerJson claim_json(const ledger::Item& item) {
  const language::Metadata& about = item.claim.metadata;
  const prover::Result& result = item.result;
  LedgerJson claim;
  claim["id"] = item.claim.id;
  claim["source"] = about.source;
  claim["description"] = about.description;
  claim["required"] = item.required;
  if (item.is_supplement) claim["supplement"] = true;
  claim["verdict"] = std::string(prover::to_string(result.verdict));
  claim["boxes"] = result.boxes;
  add_evidence(claim, item);
  if (item.result.region_is_empty) claim["vacuous"] = true;
  if (result.margin) claim["margin"] = margin_json(item.claim, *result.margin);
  if (!about.repair.empty()) claim["repair"] = about.repair;
  return claim;
}

}  // namespace

std::string ledger_json(const ledger::Ledger& run, const CoqNames& exported) {
  LedgerJson document;
  document["ok"] = ledger::verdict(run) == prover::Verdict::proved;
  document["verdict"] = std::string(prover::to_string(ledger::verdict(run)));
  document["complete"] = run.complete;
  document["certified"] = LedgerJson::object();
  for (const paper::Theorem theorem : ledger::certified_theorems(run)) {
    const std::string gain(paper::gain_name(theorem));
    document["certified"][std::string(paper::theorem_name(theorem))][gain] =
        to_exact_string(run.parameters.at(gain));
  }
  if (run.file) {
    document["file"] = *run.file;
  } else {
    document["note"] = caveat(run.parameters.proof);
    document["proof"] = std::string(paper::proof_name(run.parameters.proof));
  }
  document["parameter_set"] = run.parameters.origin;
  document["parameters"] = values_json(run.values);
  LedgerJson& claims = document["claims"] = LedgerJson::array();
  for (std::size_t i = 0; i < run.items.size(); ++i) {
    claims.push_back(claim_json(run.items[i]));
    if (i < exported.size()) claims.back()["coq"] = coq_json(exported[i]);
  }
  return json_text(document);
}

}  // namespace eufl::cli
