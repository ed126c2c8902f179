// A ledger as text for a terminal.
#include <fmt/core.h>

#include <algorithm>

#include "cli/claims/wording.hpp"
#include "cli/verify/conclusions.hpp"
#include "cli/verify/reports.hpp"
#include "support/escape.hpp"
#include "support/words.hpp"

namespace eufl::cli {
namespace {

constexpr std::size_t kScreenWidth = 100;

// `label`, then the phrases, on as many lines as they need, aligned after the label.
std::string flow(const std::string& label, const std::vector<std::string>& phrases,
                 std::string_view gap) {
  std::string text = label;
  std::size_t column = label.size();
  for (const std::string& phrase : phrases) {
    if (column > label.size()) {
      const bool fits = column + gap.size() + phrase.size() <= kScreenWidth;
      text += fits ? std::string(gap) : "\n" + std::string(label.size(), ' ');
      column = fits ? column + gap.size() : label.size();
    }
    text += phrase;
    column += phrase.size();
  }
  return text + "\n";
}

bool is_proved(const ledger::Item& item) {
  return item.result.verdict == prover::Verdict::proved;
}

std::string opening(const ledger::Ledger& run) {
  const std::vector<std::string> parameters = parameter_phrases(run);
  return (run.file ? "" : ledger_title(run) + "\n") +
         (parameters.empty() ? "" : flow("Parameters: ", parameters, " "));
}

std::string conclusion(const ledger::Ledger& run) {
  std::string text = headline(run) + "\n";
  for (const std::string& line : theorem_lines(run)) text += "  " + line + "\n";
  return text;
}

// `start`, then the claim's source and description, then why it is not proved.
std::string claim_entry(const ledger::Item& item, const std::string& start) {
  const language::Metadata& about = item.claim.metadata;
  const bool has_both = !about.source.empty() && !about.description.empty();
  const std::string line =
      start + "  " + printable(about.source + (has_both ? ": " : "") + about.description);
  std::string text = line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  for (const std::string& detail : failure_lines(item)) text += "      " + detail + "\n";
  if (is_proved(item)) return text;
  if (!about.repair.empty()) text += "      repair: " + printable(about.repair) + "\n";
  return text;
}

std::string closing(const ledger::Ledger& run) {
  return run.file ? "" : "\n" + joined(closing_lines(run), "\n") + "\n";
}

std::string printed_differences(const ledger::Ledger& run) {
  std::string text;
  for (const ledger::Item& item : run.items) {
    if (item.required) continue;
    const language::Metadata& about = item.claim.metadata;
    std::string finding = item.claim.id + " " + std::string(prover::to_string(item.result.verdict));
    if (!item.result.witness.empty()) finding += " at " + witness_phrase(item);
    text += flow(fmt::format("  {:19}", about.source), {finding + ";", about.repair}, " ");
  }
  if (text.empty()) return text;
  return "\nWhere the printed paper differs, judged with its own parameters:\n" + text;
}

}  // namespace

std::string ledger_summary(const ledger::Ledger& run) {
  const std::string text = opening(run) + "\n" + conclusion(run);
  std::string failures;
  for (const ledger::Item& item : run.items) {
    if (!item.required || is_proved(item)) continue;
    failures +=
        claim_entry(item, fmt::format("  {} {}", to_string(item.result.verdict), item.claim.id));
  }
  return text + "  --verbose lists each claim, and how much of its bound it uses.\n" +
         (failures.empty() ? "" : "\n" + failures) + printed_differences(run) + closing(run);
}

std::string ledger_listing(const ledger::Ledger& run) {
  constexpr std::size_t kWidestAligned = 40;
  std::size_t id_width = 1;
  for (const ledger::Item& item : run.items) {
    id_width = std::max(id_width, std::min(item.claim.id.size(), kWidestAligned));
  }
  std::string text = opening(run);
  if (!text.empty()) text += "\n";
  bool among_printed = false;
  for (const ledger::Item& item : run.items) {
    if (!item.required && !among_printed) {
      text += "As printed, with the paper's own parameters; these do not decide the exit code:\n";
      among_printed = true;
    }
    text += claim_entry(
        item, fmt::format("  {:8} {:{}} {:>9}", to_string(item.result.verdict), item.claim.id,
                          id_width, is_proved(item) ? tightness(item) : ""));
  }
  return text + "\n" + conclusion(run) + closing(run);
}

}  // namespace eufl::cli
