// A ledger as JSON. Exact numbers are strings; the numbers under "margin" are estimates.
#include <nlohmann/json.hpp>

#include "cli/verify/reports.hpp"
#include "cli/verify/wording.hpp"
#include "interval/decimal.hpp"

namespace eufl::cli {
namespace {

using LedgerJson = nlohmann::ordered_json;

// An object with one member for each variable of the claim.
template <class Value, class Convert>
LedgerJson by_variable(const language::Claim& claim, const std::vector<Value>& values,
                       Convert convert) {
  LedgerJson object = LedgerJson::object();
  for (std::size_t i = 0; i < values.size() && i < claim.variables.size(); ++i) {
    object[claim.variables[i].name] = convert(values[i]);
  }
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
  claim["verdict"] = std::string(prover::to_string(result.verdict));
  claim["boxes"] = result.boxes;
  if (result.verdict == prover::Verdict::refuted) {
    claim["witness"] = by_variable(item.claim, result.witness,
                                   [](const Rational& x) { return to_exact_string(x); });
  }
  if (item.is_vacuous) claim["vacuous"] = true;
  if (result.margin) {
    LedgerJson& margin = claim["margin"];
    margin["slack"] = result.margin->slack;
    if (result.margin->ratio) margin["ratio"] = *result.margin->ratio;
    margin["point"] = by_variable(item.claim, result.margin->point, [](double x) { return x; });
  }
  if (result.stuck) {
    claim["reason"] = result.stuck->reason;
    claim["box"] = by_variable(item.claim, result.stuck->box, [](const prover::Range& range) {
      return LedgerJson::array({to_exact_string(range.lower), to_exact_string(range.upper)});
    });
  }
  if (!about.repair.empty()) claim["repair"] = about.repair;
  return claim;
}

}  // namespace

std::string ledger_json(const ledger::Ledger& run) {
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
    document["note"] = std::string(kProseCaveat);
  }
  if (!run.file) document["proof"] = std::string(paper::proof_name(run.parameters.proof));
  document["parameter_set"] = run.parameters.origin;
  document["parameters"] = LedgerJson::object();
  for (const paper::Setting& setting : run.values) {
    document["parameters"][setting.name] = to_exact_string(setting.value);
  }
  LedgerJson& claims = document["claims"] = LedgerJson::array();
  for (const ledger::Item& item : run.items) claims.push_back(claim_json(item));
  return document.dump(2, ' ', false, LedgerJson::error_handler_t::replace) + "\n";
}

}  // namespace eufl::cli
