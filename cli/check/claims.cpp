#include <fmt/core.h>

#include "cli/check/check.hpp"
#include "cli/claims/arguments.hpp"
#include "cli/claims/evidence_json.hpp"
#include "cli/claims/wording.hpp"
#include "support/input_error.hpp"
#include "verify/ledger/coverage.hpp"

namespace eufl::cli {
namespace {

// With parameters and no claim file, the input is the ledger of their proof.
std::optional<ledger::Ledger> claims_to_compare(const CheckArguments& arguments,
                                                const StopCondition& stop) {
  if (!arguments.input && !arguments.selects_claims()) return std::nullopt;
  ledger::Request request{.file = arguments.input,
                          .settings = arguments.settings,
                          .only = split_at_commas(arguments.only),
                          .stop = stop};
  if (arguments.parameters) {
    request.parameters = *arguments.parameters;
  } else if (arguments.input && arguments.input->ends_with(".params")) {
    request.parameters = *arguments.input;
    request.file.reset();
  }
  return ledger::load(request);
}

void add_established_claim(const claim_checker::Established& entry, CheckOutcome& outcome) {
  const ledger::Item item = ledger::established_item(entry);
  nlohmann::ordered_json fields{{"id", entry.claim.id},
                                {"verdict", to_string(item.result.verdict)},
                                {"statement", entry.statement}};
  add_evidence(fields, item);
  const std::string place = witness_phrase(item);
  outcome.text += fmt::format("# {}{}\n{}{}\n", entry.witness ? "Refuted" : "Proved",
                              place.empty() ? "" : " at " + place, entry.statement,
                              entry.statement.ends_with('\n') ? "" : "\n");
  outcome.fields["claims"].push_back(std::move(fields));
}

}  // namespace

CheckOutcome check_claim_certificate(const std::string& text, const CheckArguments& arguments,
                                     const StopCondition& stop) {
  if (const auto flag = readers::first_given_option(arguments.reading)) {
    throw InputError(*flag + " is for a solution's certificate, and this one is about claims");
  }
  const std::optional<ledger::Ledger> input = claims_to_compare(arguments, stop);
  const claim_checker::Report report = claim_checker::check_certificate(
      text, arguments.certificate, {.threads = arguments.threads, .stop = stop});
  if (!report.valid) {
    stop.throw_if_reached();  // a check that was cut short has found no fault
    return {.fault = report.fault};
  }

  CheckOutcome outcome{.valid = true};
  outcome.fields = {{"kind", "claims"}, {"claims", nlohmann::ordered_json::array()}};
  std::size_t refuted = 0;
  for (const claim_checker::Established& entry : report.claims) {
    add_established_claim(entry, outcome);
    if (entry.witness) ++refuted;
  }
  outcome.text += fmt::format("Valid certificate: {} proved, {} refuted.\n",
                              report.claims.size() - refuted, refuted);
  if (!input) return outcome;

  const ledger::Coverage covered = ledger::coverage(report, *input);
  if (!covered.fault.empty()) return {.fault = covered.fault};
  outcome.partial = !covered.missing.empty();
  outcome.text += covered.summary;
  outcome.fields["input"] = covered.input;
  outcome.fields["settings"] = values_json(input->settings);
  outcome.fields["parameters"] = values_json(input->values);
  outcome.fields["not_selected"] = covered.not_selected;
  outcome.fields["not_covered"] = covered.missing;
  outcome.fields["supplements_not_covered"] = covered.missing_supplements;
  return outcome;
}

}  // namespace eufl::cli
