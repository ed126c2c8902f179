#include "cli/extremes.hpp"

#include <nlohmann/json.hpp>

#include "cli/output_files.hpp"
#include "interval/decimal.hpp"
#include "support/files.hpp"
#include "verify/coq/export.hpp"

namespace eufl::cli {

void ProofFiles::add_to(Command& command) {
  command.option("--certificate", "OUT", certificate, "Save the proofs, for eufl check");
  command.option("--export-coq", "OUT.v", coq, "Save them as theorems for Coq");
}

void ProofFiles::require_writable(const ledger::Request& inputs) const {
  require_safe_outputs({certificate, coq}, {inputs.file, inputs.parameters});
}

void ProofFiles::write(const std::vector<proof::Entry>& entries) const {
  if (certificate) write_file_atomically(*certificate, proof::write_certificate(entries));
  if (!coq) return;
  std::vector<coq::Entry> theorems;
  theorems.reserve(entries.size());
  for (const auto& [claim, proof] : entries) {
    theorems.push_back({claim, proof.witness ? coq::Outcome::refuted : coq::Outcome::proved,
                        proof.witness.value_or(proof::Point{})});
  }
  write_file_atomically(*coq, coq::export_theorems(theorems));
}

void add_evidence(nlohmann::ordered_json& object, const ledger::Item& item, const char* point_key) {
  const prover::Result& result = item.result;
  for (std::size_t i = 0; i < result.witness.size(); ++i) {
    object[point_key][item.claim.variables[i].name] = to_exact_string(result.witness[i]);
  }
  if (!result.stuck) return;
  object["reason"] = result.stuck->reason;
  for (std::size_t i = 0; i < result.stuck->box.size(); ++i) {
    const auto& [lower, upper] = result.stuck->box[i];
    object["box"][item.claim.variables[i].name] = {to_exact_string(lower), to_exact_string(upper)};
  }
}

}  // namespace eufl::cli
