#include "verify/coq/statement.hpp"

#include <fmt/core.h>

#include <map>

#include "support/words.hpp"

namespace eufl::coq {
namespace {

using language::Formula;
using language::is_infinite;

// The names of a variable's two hypotheses; I where it has none.
std::pair<std::string, std::string> hypotheses_of(const language::Variable& variable,
                                                  std::size_t i) {
  const bool is_free = is_infinite(variable.lower) && is_infinite(variable.upper);
  return {variable.is_integer ? fmt::format("integer''{}", i + 1) : "I",
          is_free ? "I" : fmt::format("range''{}", i + 1)};
}

std::string given_name(std::size_t given) {
  return fmt::format("given''{}", given + 1);
}

}  // namespace

std::string Setting::statement(const Notation& notation,
                               const std::vector<std::string>& conclusions) const {
  std::string binders;
  std::string text;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const language::Variable& variable = variables[i];
    binders += names.at(i) + " ";
    if (variable.is_integer) text += "is_integer " + names.at(i) + " ->\n  ";
    std::string range = names.at(i);
    if (!is_infinite(variable.lower))
      range.insert(0, notation.text(variable.lower, names) + " <= ");
    if (!is_infinite(variable.upper)) range += " <= " + notation.text(variable.upper, names);
    if (range != names.at(i)) text += range + " ->\n  ";
  }
  for (const Formula& given : givens) text += notation.text(given, names) + " ->\n  ";
  return (binders.empty() ? "" : "forall " + binders + ": R,\n  ") + text +
         joined(conclusions, " /\\\n  ");
}

std::string Setting::arguments() const {
  std::string text;
  for (std::size_t i = 0; i < variables.size(); ++i) text += " " + names.at(i);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const auto [integer, range] = hypotheses_of(variables[i], i);
    if (integer != "I") text += " " + integer;
    if (range != "I") text += " " + range;
  }
  for (std::size_t i = 0; i < givens.size(); ++i) text += " " + given_name(i);
  return text;
}

std::string Setting::point() const {
  std::vector<std::string> coordinates;
  coordinates.reserve(variables.size());
  for (std::size_t i = 0; i < variables.size(); ++i) coordinates.push_back(names.at(i));
  return "[" + joined(coordinates, "; ") + "]";
}

std::string Setting::premises() const {
  std::string text;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const auto [integer, range] = hypotheses_of(variables[i], i);
    text += fmt::format("(conj (conj {} {}) ", integer, range);
  }
  for (std::size_t i = 0; i < givens.size(); ++i) text += "(conj " + given_name(i) + " ";
  return text + "I" + std::string(variables.size() + givens.size(), ')');
}

std::vector<Formula> conjuncts_of(const Formula& formula) {
  return formula.kind == Formula::Kind::conjunction ? formula.parts : std::vector{formula};
}

std::vector<std::string> texts_of(const std::vector<Formula>& formulas, const Notation& notation,
                                  const LocalNames& names) {
  std::vector<std::string> result;
  for (const Formula& formula : formulas) {
    const std::string text = notation.text(formula, names);
    const bool bracketed = formulas.size() > 1 && text.find("\\/") != std::string::npos;
    result.push_back(bracketed ? "(" + text + ")" : text);
  }
  return result;
}

std::vector<Formula> range_of(const language::Variable& variable, const ExprPtr& value) {
  constexpr language::Relation kAtMost = language::Relation::less_equal;
  std::vector<Formula> ends;
  if (!is_infinite(variable.lower)) ends.push_back(make_comparison(variable.lower, kAtMost, value));
  if (!is_infinite(variable.upper)) ends.push_back(make_comparison(value, kAtMost, variable.upper));
  return ends;
}

std::string by_logic(const std::vector<Hypothesis>& hypotheses) {
  std::map<ExprPtr, std::size_t> sides;
  const auto abstracted = [&sides](const Formula& formula) {
    return formula_text(formula, [&sides](const ExprPtr& side) {
      return fmt::format("s''{}", sides.emplace(side, sides.size()).first->second);
    });
  };
  std::string rule;
  std::string proofs;
  for (const Hypothesis& hypothesis : hypotheses) {
    std::vector<std::string> links;
    links.reserve(hypothesis.chain.size());
    for (const Formula& link : hypothesis.chain) links.push_back(abstracted(link));
    rule += "(" + joined(links, " -> ") + ") -> ";
    proofs += " " + hypothesis.proof;
  }
  std::string binders;
  std::string holes;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    binders += fmt::format("s''{} ", i);
    holes += " _";
  }
  return fmt::format("exact ((ltac:(clear; intros; lra) : forall {}: R, {}False){}{}).", binders,
                     rule, holes, proofs);
}

}  // namespace eufl::coq
