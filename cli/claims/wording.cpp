#include "cli/claims/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "interval/decimal.hpp"
#include "support/words.hpp"
#include "verify/language/printer.hpp"
#include "verify/search/evaluate.hpp"

namespace eufl::cli {
namespace {

using language::Relation;
using prover::Verdict;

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
  const auto comparisons = language::comparisons_in(item.claim.show);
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

std::string box_phrase(const language::Claim& claim, const std::vector<prover::Range>& box) {
  std::vector<std::string> ranges;
  for (std::size_t i = 0; i < std::min(box.size(), claim.variables.size()); ++i) {
    const std::string& name = claim.variables[i].name;
    ranges.push_back(box[i].lower == box[i].upper
                         ? assignment_phrase(name, box[i].lower)
                         : fmt::format("{} in [{}, {}]", name, to_exact_string(box[i].lower),
                                       to_exact_string(box[i].upper)));
  }
  return joined(ranges, ", ");
}

std::vector<std::string> stuck_lines(const ledger::Item& item) {
  if (!item.result.stuck) return {};
  const std::string box = box_phrase(item.claim, item.result.stuck->box);
  if (box.empty()) return {item.result.stuck->reason};
  return {item.result.stuck->reason, "stuck on " + box};
}

}  // namespace

std::string assignment_phrase(const std::string& name, const Rational& value) {
  return name + " = " + to_exact_string(value);
}

std::string tightness(const ledger::Item& item) {
  const auto comparisons = language::comparisons_in(item.claim.show);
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
  if (!item.result.witness_box.empty()) {
    return "some point with " + box_phrase(item.claim, item.result.witness_box);
  }
  std::vector<std::string> values;
  for (std::size_t i = 0; i < item.result.witness.size(); ++i) {
    values.push_back(assignment_phrase(item.claim.variables[i].name, item.result.witness[i]));
  }
  return joined(values, ", ");
}

std::vector<std::string> failure_lines(const ledger::Item& item) {
  if (item.result.region_is_empty)
    return {"vacuously: the region is empty, so the claim says nothing"};
  if (item.result.verdict != Verdict::refuted) return stuck_lines(item);
  if (!item.result.witness_box.empty()) return {"at " + witness_phrase(item)};
  std::vector<std::string> lines = false_comparisons(item);
  if (!item.result.witness.empty()) lines.insert(lines.begin(), "at " + witness_phrase(item));
  return lines;
}

}  // namespace eufl::cli
