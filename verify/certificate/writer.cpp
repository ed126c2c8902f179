#include <algorithm>
#include <string>

#include "interval/decimal.hpp"
#include "verify/certificate/format.hpp"
#include "verify/language/printer.hpp"

namespace eufl::proof {
namespace {

std::string step_text(const Step& step) {
  std::string text(1, kRuleLetters[static_cast<std::size_t>(step.rule)]);
  if (step.rule == Rule::split) {
    return text + std::to_string(step.variable) + (step.at ? "@" + to_exact_string(*step.at) : "");
  }
  const auto add = [&](const std::string& item) { text += (text.size() > 1 ? "," : "") + item; };
  if (step.rule == Rule::solve || is_cut(step.rule)) add(std::to_string(step.variable));
  if (step.rule == Rule::series || is_cut(step.rule)) add(std::to_string(step.detail));
  for (const Rational& coefficient : step.form) add(to_exact_string(coefficient));
  for (const Term& term : step.terms) {
    add(std::to_string(term.fact) + (term.weight != 1 ? "*" + to_exact_string(term.weight) : ""));
  }
  for (const Move& move : step.moves)
    add((move.to_upper ? "u" : "l") + std::to_string(move.variable));
  return text;
}

std::string crossings_text(const Proof& proof) {
  std::string text = proof.crossings.empty() ? "" : "\nequations";
  for (const std::size_t index : proof.equations) text += " " + std::to_string(index);
  for (const Crossing& crossing : proof.crossings) {
    text +=
        "\ncrossing " + std::to_string(crossing.variable) + " " + to_exact_string(crossing.upper);
    for (const Rational& weight : crossing.weights) text += " " + to_exact_string(weight);
  }
  return text;
}

void append_steps(std::string& text, const std::vector<Step>& steps) {
  std::size_t column = 0;
  const auto append = [&](const std::string& word) {
    const bool breaks = column + word.size() >= 100;
    if (column > 0) text += breaks ? '\n' : ' ';
    column = (breaks ? 0 : column) + word.size() + 1;
    text += word;
  };
  unsigned precision = kDefaultPrecision;
  for (const Step& step : steps) {
    if (subtree_count(step.rule) < 2 && step.precision != precision) {
      precision = step.precision;
      append("p" + std::to_string(precision));
    }
    append(step_text(step));
  }
  append("qed");
  text += '\n';
}

}  // namespace

int version_of(const Entry& entry) {
  const auto is_new = [](const Step& step) { return step.rule > Rule::exact; };
  const bool needs_more = uses_additions(entry.claim) || !entry.proof.crossings.empty() ||
                          entry.proof.induction || std::ranges::any_of(entry.proof.steps, is_new);
  return needs_more ? 2 : 1;
}

std::string write_certificate(const std::vector<Entry>& entries) {
  int version = 1;
  for (const Entry& entry : entries) version = std::max(version, version_of(entry));
  std::string text = std::string(kCertificateHeading) + " " + std::to_string(version) + "\n";
  for (const auto& [claim, proof] : entries) {
    std::string statement = language::to_standalone_text(claim);
    if (!statement.ends_with('\n')) statement += '\n';
    const auto lines = std::count(statement.begin(), statement.end(), '\n');
    text += "\nstatement " + std::to_string(lines) + "\n" + statement;
    text += proof.witness ? "false" : "true";
    for (const Rational& value : proof.witness.value_or(Point{}))
      text += " " + to_exact_string(value);
    text += crossings_text(proof);
    text +=
        "\nproof" + (proof.induction ? " by_induction " + std::to_string(*proof.induction) : "");
    text += proof.by_branches ? " by_branches\n" : "\n";
    append_steps(text, proof.steps);
  }
  return text + "\nend " + std::to_string(entries.size()) + "\n";
}

}  // namespace eufl::proof
