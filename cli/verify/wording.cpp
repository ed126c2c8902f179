#include "cli/verify/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "verify/language/printer.hpp"
#include "verify/ledger/probe.hpp"

namespace eufl::cli {
namespace {

using language::Relation;
using prover::Verdict;

std::string assignment_phrase(const std::string& name, const Rational& value) {
  return name + " = " + to_exact_string(value);
}

bool is_certainly_false(const prover::Range& left, Relation relation, const prover::Range& right) {
  switch (relation) {
    case Relation::less:
      return left.lower >= right.upper;
    case Relation::less_equal:
      return left.lower > right.upper;
    case Relation::greater_equal:
      return left.upper < right.lower;
    case Relation::greater:
      return left.upper <= right.lower;
    case Relation::equal:
      break;
  }
  return left.upper < right.lower || left.lower > right.upper;
}

// With as many digits as it takes to tell them apart.
std::string sides_phrase(const Rational& left, const Rational& right) {
  std::size_t digits = 5;
  while (digits < 30 && to_rounded_string(left, digits) == to_rounded_string(right, digits))
    ++digits;
  return to_rounded_string(left, digits) + " against " + to_rounded_string(right, digits);
}

// The comparisons that fail at the witness, with the values of their sides.
std::vector<std::string> false_comparisons(const ledger::Item& item) {
  constexpr std::size_t kMostShown = 4;
  constexpr std::size_t kLongestFormula = 160;
  constexpr unsigned kPrecision = 512;
  const auto comparisons = ledger::comparisons_of(item.claim.show);
  const std::vector<language::ExprPtr> sides = language::expressions_of(item.claim.show);
  const auto values = prover::PointEvaluator(sides, item.claim.variables.size(), kPrecision)
                          .enclose(item.result.witness);
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < comparisons.size() && lines.size() < kMostShown; ++i) {
    const auto& left = values[2 * i];
    const auto& right = values[2 * i + 1];
    if (!left || !right || !is_certainly_false(*left, comparisons[i]->relation, *right)) continue;
    std::string text = language::to_text(*comparisons[i], language::variable_names(item.claim));
    if (text.size() > kLongestFormula) text = fmt::format("comparison {}", i + 1);
    lines.push_back(fmt::format("{} fails: {}", text, sides_phrase(left->lower, right->lower)));
  }
  return lines;
}

std::vector<std::string> stuck_lines(const ledger::Item& item) {
  if (!item.result.stuck) return {};
  const prover::Stuck& stuck = *item.result.stuck;
  std::vector<std::string> ranges;
  for (std::size_t i = 0; i < std::min(stuck.box.size(), item.claim.variables.size()); ++i) {
    ranges.push_back(fmt::format("{} in [{}, {}]", item.claim.variables[i].name,
                                 to_exact_string(stuck.box[i].lower),
                                 to_exact_string(stuck.box[i].upper)));
  }
  if (ranges.empty()) return {stuck.reason};
  return {stuck.reason, "stuck on " + join_phrases(ranges, ", ")};
}

std::string certified_line(paper::Theorem theorem, const paper::Parameters& parameters) {
  const std::string gain(paper::gain_name(theorem));
  const std::string value = assignment_phrase(gain, parameters.at(gain));
  if (theorem == paper::Theorem::unifactor) {
    return value + ", off each side of Li's 1.488 (with Lemma 7.2 repaired)";
  }
  return fmt::format("{0}, in the bifactor ({1}, 1 + 2 exp(-{1}) - eps6)", value,
                     to_exact_string(paper::constants().bifactor_gamma));
}

}  // namespace

std::string join_phrases(const std::vector<std::string>& phrases, std::string_view separator) {
  std::string joined;
  for (const std::string& phrase : phrases) {
    if (&phrase != phrases.data()) joined += separator;
    joined += phrase;
  }
  return joined;
}

std::string headline(const ledger::Ledger& run) {
  const auto count = [&](Verdict verdict) {
    return std::count_if(run.items.begin(), run.items.end(), [&](const ledger::Item& item) {
      return item.required && item.result.verdict == verdict;
    });
  };
  const auto refuted = count(Verdict::refuted);
  const auto unknown = count(Verdict::unknown);
  const auto total = count(Verdict::proved) + refuted + unknown;
  if (total == 0) return "No required claim was selected.";
  const std::string_view kind = !run.complete ? "selected " : run.file ? "" : "required ";
  const std::string claims = fmt::format("{} {}claim{}", total, kind, total == 1 ? "" : "s");
  if (refuted > 0) {
    return fmt::format("NOT VERIFIED: {} of {} refuted{}.", refuted, claims,
                       unknown > 0 ? fmt::format(", {} unknown", unknown) : "");
  }
  if (unknown > 0) return fmt::format("UNDECIDED: {} of {} unknown.", unknown, claims);
  return fmt::format("VERIFIED: {}{} proved.", total == 1 ? "" : "all ", claims);
}

std::vector<std::string> parameter_phrases(const ledger::Ledger& run) {
  std::vector<std::string> phrases;
  const paper::Parameters printed = paper::load_parameters(std::string(paper::kPrintedParameters));
  for (const paper::Setting& setting : run.values) {
    if (!run.file && setting.value == printed.at(setting.name)) continue;
    if (!phrases.empty()) phrases.back() += ",";
    phrases.push_back(assignment_phrase(setting.name, setting.value));
  }
  if (run.file) return phrases;
  const std::string set = printable(run.parameters.origin);
  phrases.insert(phrases.begin(),
                 set + (phrases.empty() ? " (as printed)" : "; unlike the paper,"));
  return phrases;
}

std::vector<std::string> theorem_lines(const ledger::Ledger& run) {
  if (run.file) return {};
  if (!run.complete) return {"Only some claims were judged, so no theorem is certified."};
  const bool passed = !ledger::certified_theorems(run).empty();
  std::vector<std::string> lines;
  for (const paper::Theorem theorem : {paper::Theorem::bifactor, paper::Theorem::unifactor}) {
    const std::string name = theorem == paper::Theorem::bifactor ? "Theorem 1.1" : "Theorem 1.2";
    if (!run.parameters.is_for(theorem)) {
      lines.push_back(fmt::format("{}: not certified; this set is not for the {} theorem", name,
                                  paper::theorem_name(theorem)));
    } else {
      lines.push_back(name + ": " +
                      (passed ? certified_line(theorem, run.parameters) : "not certified"));
    }
  }
  return lines;
}

std::string tightness(const ledger::Item& item) {
  const auto comparisons = ledger::comparisons_of(item.claim.show);
  const auto is_equation = [](const auto* part) { return part->relation == Relation::equal; };
  if (std::all_of(comparisons.begin(), comparisons.end(), is_equation)) return "exact";
  if (!item.result.margin) return "";
  const prover::Margin& margin = *item.result.margin;
  if (!margin.ratio) return margin.slack == 0 ? "100%" : fmt::format("{:+.2g}", margin.slack);
  const double percent = 100 * *margin.ratio;
  if (percent < 0.1) return "<0.1%";
  if (percent < 99.9 || percent >= 100) return fmt::format("{:.3g}%", percent);
  // Rounded down, so that only a bound that is attained reads as 100%.
  const double scale = std::pow(10.0, std::min(std::ceil(-std::log10(100 - percent)), 5.0));
  return fmt::format("{:.7g}%", std::floor(percent * scale) / scale);
}

std::string witness_phrase(const ledger::Item& item) {
  std::vector<std::string> values;
  for (std::size_t i = 0; i < item.result.witness.size(); ++i) {
    values.push_back(assignment_phrase(item.claim.variables[i].name, item.result.witness[i]));
  }
  return join_phrases(values, ", ");
}

std::vector<std::string> failure_lines(const ledger::Item& item) {
  if (item.is_vacuous) return {"vacuously: no point lies in its ranges and meets its conditions"};
  if (item.result.verdict != Verdict::refuted) return stuck_lines(item);
  std::vector<std::string> lines = false_comparisons(item);
  if (!item.result.witness.empty()) lines.insert(lines.begin(), "at " + witness_phrase(item));
  return lines;
}

}  // namespace eufl::cli
