#include "verify/ledger/coverage.hpp"

#include <fmt/core.h>

#include <set>

#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/words.hpp"

namespace eufl::ledger {
namespace {

std::vector<std::string> ids_of(const std::vector<Item>& items) {
  std::vector<std::string> ids;
  ids.reserve(items.size());
  for (const Item& item : items) ids.push_back(item.claim.id);
  return ids;
}

std::string input_name(const Ledger& input) {
  if (input.file) return printable(*input.file);
  return fmt::format("the {} with the parameters {}",
                     input.parameters.proof == paper::Proof::paper ? "paper" : "sharp proof",
                     printable(input.parameters.origin));
}

// The values that make the claims differ from what their source shows.
std::string values_clause(const Ledger& input) {
  language::Values values;
  for (const paper::Setting& setting : input.settings) values[setting.name] = setting.value;
  if (input.file) {
    for (const paper::Setting& used : input.values) values[used.name] = used.value;
  }
  std::vector<std::string> phrases;
  for (const auto& [name, value] : values) phrases.push_back(name + " = " + to_exact_string(value));
  return phrases.empty() ? "" : ", at " + joined(phrases, ", ");
}

std::string summary_of(const Coverage& covered, const Ledger& input) {
  const std::string source = covered.input + values_clause(input);
  std::string text;
  if (!covered.missing.empty()) {
    text = fmt::format("It is about {}, but says NOTHING of: {}.\n", source,
                       joined(covered.missing, ", "));
  } else if (!covered.not_selected.empty()) {
    text = fmt::format("It settles the selection {} of {}.\n", joined(ids_of(input.items), ", "),
                       source);
  } else if (!input.settings.empty()) {
    text = fmt::format("It settles the claims of {}, and only with these settings.\n", source);
  } else {
    text = fmt::format("It settles every claim of {}{}.\n", source,
                       covered.missing_supplements.empty() ? "" : " on which a gain rests");
  }
  if (!covered.missing_supplements.empty()) {
    text += fmt::format("It says nothing of the supplements {}.\n",
                        listed(covered.missing_supplements));
  }
  if (!covered.not_selected.empty()) {
    text += fmt::format("--only left out {}: {}.\n", counted(covered.not_selected.size(), "claim"),
                        listed(covered.not_selected));
  }
  return text;
}

}  // namespace

Coverage coverage(const claim_checker::Report& report, const Ledger& input) {
  std::vector<language::Claim> stated;
  for (const Item& item : input.items) stated.push_back(item.claim);
  for (const Item& item : input.left_out) stated.push_back(item.claim);
  const claim_checker::Coverage compared = claim_checker::compare(report, stated);

  Coverage covered{.input = input_name(input), .not_selected = ids_of(input.left_out)};
  if (!compared.foreign.empty()) {
    covered.fault =
        fmt::format("the certificate is not about {}{}, which does not state: {}", covered.input,
                    values_clause(input), joined(compared.foreign, ", "));
  } else if (report.claims.empty()) {
    covered.fault = "the certificate settles no claim of " + covered.input;
  }
  const std::set<std::string> unsettled(compared.missing.begin(), compared.missing.end());
  for (const Item& item : input.items) {
    if (!unsettled.contains(item.claim.id)) continue;
    // A supplement that was asked for by name is as wanted as any claim.
    const bool is_optional = item.is_supplement && input.left_out.empty();
    (is_optional ? covered.missing_supplements : covered.missing).push_back(item.claim.id);
  }
  if (covered.fault.empty()) covered.summary = summary_of(covered, input);
  return covered;
}

Item established_item(const claim_checker::Established& entry) {
  Item item{entry.claim};
  item.result.verdict = entry.witness ? prover::Verdict::refuted : prover::Verdict::proved;
  for (const auto& [lower, upper] : entry.witness_box)
    item.result.witness_box.push_back({lower, upper});
  if (entry.witness && entry.witness_box.empty()) item.result.witness = *entry.witness;
  return item;
}

}  // namespace eufl::ledger
