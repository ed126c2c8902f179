#include "cli/verify/conclusions.hpp"

#include <fmt/core.h>

#include "cli/claims/wording.hpp"
#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/words.hpp"

namespace eufl::cli {
namespace {

using paper::Proof;
using paper::Theorem;
using prover::Verdict;

std::string_view theorem_title(Theorem theorem) {
  if (theorem == Theorem::clustering) return "Theorem 5.1";
  if (theorem == Theorem::bifactor_any) return "Theorem 1.1 against any solution";
  return theorem == Theorem::bifactor ? "Theorem 1.1" : "Theorem 1.2";
}

std::string gain_phrase(Theorem theorem, const paper::Parameters& parameters) {
  const std::string gain(paper::gain_name(theorem));
  return assignment_phrase(gain, parameters.at(gain));
}

std::string certified_line(Theorem theorem, const paper::Parameters& parameters) {
  const std::string gain = gain_phrase(theorem, parameters);
  switch (theorem) {
    case Theorem::bifactor:
      return fmt::format("{0}, in the bifactor ({1}, 1 + 2 exp(-{1}) - eps6)", gain,
                         to_exact_string(paper::constants().bifactor_gamma));
    case Theorem::bifactor_any:
      return gain + ", with the LP solved at scaled prices";
    case Theorem::unifactor:
      return fmt::format("{}, off each side of Li's 1.488 ({})", gain,
                         parameters.proof == Proof::paper ? "with Lemma 7.2 repaired"
                                                          : "assuming the guarantee of JMS");
    case Theorem::clustering:
      break;
  }
  return fmt::format("{}, whenever C* >= {} F* and gamma is in [{}, {}]", gain,
                     to_exact_string(parameters.K1), to_exact_string(parameters.gamma_lo),
                     to_exact_string(parameters.gamma_hi));
}

// The paper states no constant, so the figure is the lower end that the claim proves.
std::string hardness_line(const ledger::Ledger& run) {
  for (const ledger::Item& item : run.items) {
    if (item.claim.id != "hardness_ratio" || item.result.verdict != Verdict::proved) continue;
    return fmt::format(
        "Theorem 1.3: hard to approximate within {}, assuming the Unique Games Conjecture",
        to_exact_string(language::expressions_of(item.claim.show).front()->value));
  }
  return "";
}

std::string shipped_sharp_gain(Theorem theorem) {
  return gain_phrase(theorem, paper::load_parameters(paper::passing_set(Proof::sharp, theorem)));
}

}  // namespace

std::string ledger_title(const ledger::Ledger& run) {
  if (run.file) return *run.file;
  if (run.parameters.proof == Proof::sharp) {
    return "The sharp proof of Lee and Shin's theorems. Its gains are this project's, not the "
           "paper's.";
  }
  return "Lee and Shin, Facility Location on High-dimensional Euclidean Spaces";
}

std::string headline(const ledger::Ledger& run) {
  std::size_t total = 0, refuted = 0, unknown = 0, vacuous = 0;
  for (const ledger::Item& item : run.items) {
    if (!item.required) continue;
    ++total;
    if (item.result.verdict == Verdict::refuted) ++refuted;
    if (item.result.verdict == Verdict::unknown) ++unknown;
    if (item.result.region_is_empty) ++vacuous;
  }
  if (total == 0) return "No required claim was selected.";
  const std::string claims = counted(total, !run.complete ? "selected claim"
                                            : run.file    ? "claim"
                                                          : "required claim");
  if (refuted > 0) {
    return fmt::format("NOT VERIFIED: {} of {} refuted{}.", refuted, claims,
                       unknown > 0 ? fmt::format(", {} unknown", unknown) : "");
  }
  if (unknown > 0) return fmt::format("UNDECIDED: {} of {} unknown.", unknown, claims);
  return fmt::format(
      "VERIFIED: {}{} proved{}.", total == 1 ? "" : "all ", claims,
      vacuous > 0 ? fmt::format(", {} only because the region is empty", vacuous) : "");
}

std::vector<std::string> parameter_phrases(const ledger::Ledger& run) {
  const bool is_papers = !run.file && run.parameters.proof == Proof::paper;
  const paper::Parameters printed = paper::load_parameters(std::string(paper::kPrintedParameters));
  std::vector<std::string> phrases;
  for (const paper::Setting& setting : run.values) {
    if (is_papers && setting.value == printed.at(setting.name)) continue;
    if (!phrases.empty()) phrases.back() += ",";
    phrases.push_back(assignment_phrase(setting.name, setting.value));
  }
  if (run.file) return phrases;
  const std::string_view link = !is_papers        ? ";"
                                : phrases.empty() ? " (as printed)"
                                                  : "; unlike the paper,";
  phrases.insert(phrases.begin(), printable(run.parameters.origin) + std::string(link));
  return phrases;
}

std::vector<std::string> theorem_lines(const ledger::Ledger& run) {
  if (run.file) return {};
  if (!run.complete) return {"Only some claims were judged, so no theorem is certified."};
  const bool passed = !ledger::certified_theorems(run).empty();
  std::vector<std::string> lines;
  for (const Theorem theorem : paper::theorems_of(run.parameters.proof)) {
    if (run.parameters.is_for(theorem)) {
      lines.push_back(
          fmt::format("{}: {}", theorem_title(theorem),
                      passed ? certified_line(theorem, run.parameters) : "not certified"));
    } else if (run.parameters.proof == Proof::paper) {
      lines.push_back(fmt::format("{}: not certified; this set is not for the {} theorem",
                                  theorem_title(theorem), paper::theorem_name(theorem)));
    }
  }
  if (const std::string line = hardness_line(run); !line.empty()) lines.push_back(line);
  return lines;
}

std::string caveat(Proof proof) {
  return proof == Proof::paper
             ? "Only the numeric steps are checked. The paper's prose proofs are not "
               "machine-checked."
             : "Only the numeric hypotheses are checked here. Coq proves the theorems from them.";
}

std::vector<std::string> closing_lines(const ledger::Ledger& run) {
  if (run.file) return {};
  if (run.parameters.proof == Proof::sharp) {
    const bool is_whole_set = run.settings.empty() && !ledger::certified_theorems(run).empty();
    return {caveat(Proof::sharp),
            "To have Coq do so: ./run formal " +
                (is_whole_set ? printable(run.parameters.origin) : "FILE.params")};
  }
  return {
      caveat(Proof::paper),
      fmt::format("Coq proves Theorem 1.1 in full, by this project's own shorter proof, with {}",
                  shipped_sharp_gain(Theorem::bifactor)),
      fmt::format("({} against any solution), and Theorem 1.2 with {}, assuming JMS.",
                  shipped_sharp_gain(Theorem::bifactor_any),
                  shipped_sharp_gain(Theorem::unifactor)),
      "To see that checked: ./run formal"};
}

}  // namespace eufl::cli
