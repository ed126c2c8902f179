#include "verify/checker/check.hpp"

#include <set>
#include <utility>

#include "support/input_error.hpp"
#include "verify/certificate/format.hpp"
#include "verify/language/printer.hpp"

namespace eufl::claim_checker {

Report check_certificate(std::string_view text, const std::string& file, const Options& options) {
  std::vector<proof::Entry> entries;
  try {
    entries = proof::read_certificate(text, file, options.stop);
  } catch (const Stopped&) {
    return {false, file + ": the check was stopped", {}};
  } catch (const InputError& damage) {
    return {false, damage.what(), {}};
  }
  Report report{true, {}, {}};
  for (proof::Entry& entry : entries) {
    if (const auto fault = find_fault(entry.claim, entry.proof, options)) {
      return {false, file + ": claim " + entry.claim.id + ": " + *fault, {}};
    }
    std::string statement = language::to_standalone_text(entry.claim);
    report.claims.push_back({std::move(entry.claim), std::move(statement), entry.proof.witness,
                             witness_box(entry.proof)});
  }
  return report;
}

Coverage compare(const Report& report, const std::vector<language::Claim>& input) {
  std::set<std::string> settled;
  for (const Established& established : report.claims) settled.insert(established.statement);
  Coverage coverage;
  std::set<std::string> stated;
  for (const language::Claim& claim : input) {
    const std::string& statement = *stated.insert(language::to_standalone_text(claim)).first;
    if (!settled.contains(statement)) coverage.missing.push_back(claim.id);
  }
  for (const Established& established : report.claims) {
    if (!stated.contains(established.statement)) coverage.foreign.push_back(established.claim.id);
  }
  return coverage;
}

}  // namespace eufl::claim_checker
