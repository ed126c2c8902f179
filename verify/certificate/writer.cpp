#include <algorithm>
#include <string>

#include "interval/decimal.hpp"
#include "verify/certificate/format.hpp"
#include "verify/language/printer.hpp"

namespace eufl::proof {
namespace {

std::string step_text(const Step& step) {
  if (step.rule == Rule::split) {
    return "s" + std::to_string(step.variable) + (step.at ? "@" + to_exact_string(*step.at) : "");
  }
  std::string text = step.rule == Rule::face ? "f" : step.rule == Rule::enclose ? "e" : "x";
  for (const Term& term : step.terms) {
    if (text.size() > 1) text += ',';
    text += std::to_string(term.fact);
    if (term.weight != 1) text += "*" + to_exact_string(term.weight);
  }
  for (const Move& move : step.moves) {
    text += (move.to_upper ? ",u" : ",l") + std::to_string(move.variable);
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
    if (step.rule != Rule::split && step.precision != precision) {
      precision = step.precision;
      append("p" + std::to_string(precision));
    }
    append(step_text(step));
  }
  append("qed");
  text += '\n';
}

}  // namespace

std::string write_certificate(const std::vector<Entry>& entries) {
  std::string text = std::string(kCertificateHeading) + " 1\n";
  for (const auto& [claim, proof] : entries) {
    std::string statement = language::to_standalone_text(claim);
    if (!statement.ends_with('\n')) statement += '\n';
    const auto lines = std::count(statement.begin(), statement.end(), '\n');
    text += "\nstatement " + std::to_string(lines) + "\n" + statement;
    text += proof.witness ? "false" : "true";
    for (const Rational& value : proof.witness.value_or(Point{}))
      text += " " + to_exact_string(value);
    text += proof.by_branches ? "\nproof by_branches\n" : "\nproof\n";
    append_steps(text, proof.steps);
  }
  return text + "\nend " + std::to_string(entries.size()) + "\n";
}

}  // namespace eufl::proof
