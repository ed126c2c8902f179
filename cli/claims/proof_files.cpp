#include "cli/claims/proof_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

namespace eufl::cli {

void ProofFiles::add_to(Command& command) {
  command.option("--certificate", "OUT", certificate, "Write the proofs, for `eufl check`");
  command.option("--export-coq", "OUT.v", coq, "Write them as theorems for Coq");
}

void ProofFiles::require_safe(const ledger::Request& inputs,
                              const std::optional<std::string>& also) const {
  require_safe_outputs({certificate, coq, also}, {inputs.file, inputs.parameters});
}

CoqNames ProofFiles::write(const ledger::Ledger& settled, Outputs& outputs) const {
  if (!certificate && !coq) return {};
  outputs.write(certificate, [&](std::ostream& out) { out << ledger::certificate(settled); });
  CoqNames names;
  outputs.write(coq, [&](std::ostream& out) {
    coq::File file = ledger::coq_file(settled);
    out << file.text;
    names = std::move(file.claims);
  });
  for (std::size_t i = 0; i < settled.items.size(); ++i) {
    const std::string& id = settled.items[i].claim.id;
    if (settled.items[i].result.verdict == prover::Verdict::unknown) {
      remark(fmt::format("eufl: {} is undecided, so no proof of it was written", id));
    } else if (i < names.size() && names[i].obstacle) {
      remark(fmt::format("eufl: cannot export claim '{}' to Coq: {}", id, *names[i].obstacle));
    }
  }
  return names;
}

ledger::Ledger settled_ledger(const std::vector<proof::Entry>& entries) {
  ledger::Ledger settled;
  for (const auto& [claim, proof] : entries) {
    const auto verdict = proof.witness ? prover::Verdict::refuted : prover::Verdict::proved;
    settled.items.push_back({claim, true, {.verdict = verdict, .proof = proof}});
  }
  return settled;
}

ExitCode after_export(ExitCode verdict, const CoqNames& names) {
  const bool is_beyond =
      std::ranges::any_of(names, [](const auto& name) { return name.obstacle.has_value(); });
  return is_beyond && verdict == ExitCode::success ? ExitCode::undecided : verdict;
}

}  // namespace eufl::cli
