#include "verify/coq/theorem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/input_error.hpp"

namespace eufl::coq {
namespace {

using language::Formula;
using language::Relation;

constexpr std::size_t kMostClauses = 4096;

std::string range_name(std::size_t variable) {
  return fmt::format("range''{}", variable + 1);
}
std::string given_name(std::size_t given) {
  return fmt::format("given''{}", given + 1);
}

Formula formula_of(const Clause& clause) {
  std::vector<Formula> parts;
  for (const Atom& atom : clause) {
    const Relation relation = atom.strict ? Relation::less : Relation::less_equal;
    parts.push_back(language::make_comparison(atom.left, relation, atom.right));
  }
  return language::make_junction(Formula::Kind::disjunction, std::move(parts));
}

std::vector<Clause> clauses_of(const Formula& formula) {
  if (formula.kind == Formula::Kind::comparison) {
    const Relation relation = formula.relation;
    const bool strict = relation == Relation::less || relation == Relation::greater;
    std::vector<Clause> clauses;
    if (relation <= Relation::equal) clauses.push_back({{formula.left, formula.right, strict}});
    if (relation >= Relation::equal) clauses.push_back({{formula.right, formula.left, strict}});
    return clauses;
  }
  const bool is_conjunction = formula.kind == Formula::Kind::conjunction;
  std::vector<Clause> clauses(is_conjunction ? 0 : 1);
  for (const Formula& part : formula.parts) {
    const std::vector<Clause> added = clauses_of(part);
    if (is_conjunction) {
      clauses.insert(clauses.end(), added.begin(), added.end());
      continue;
    }
    if (clauses.size() * added.size() > kMostClauses) {
      throw InputError(fmt::format("it falls into more than {} cases", kMostClauses));
    }
    for (const Clause& old : std::exchange(clauses, {})) {
      for (const Clause& more : added) {
        clauses.push_back(old);
        clauses.back().insert(clauses.back().end(), more.begin(), more.end());
      }
    }
  }
  return clauses;
}

std::string keep_only(const std::string& hypotheses) {
  return hypotheses.empty() ? "clear. " : "clear -" + hypotheses + ". ";
}

std::string tuple_of(const std::vector<std::string>& proofs) {
  std::string text;
  for (const std::string& proof : proofs) text += "(conj " + proof + " ";
  return text + "I" + std::string(proofs.size(), ')');
}

}  // namespace

std::string Setting::arguments() const {
  std::string text;
  for (std::size_t i = 0; i < variables.size(); ++i) text += " " + names.at(i);
  for (std::size_t i = 0; i < variables.size(); ++i) text += " " + range_name(i);
  for (std::size_t i = 0; i < givens.size(); ++i) text += " " + given_name(i);
  return text;
}

std::vector<Formula> conjuncts_of(const Formula& formula) {
  return formula.kind == Formula::Kind::conjunction ? formula.parts : std::vector{formula};
}

Formula negation_of(const Formula& formula) {
  const auto compare = [&](Relation relation) {
    return language::make_comparison(formula.left, relation, formula.right);
  };
  std::vector<Formula> parts;
  for (const Formula& part : formula.parts) parts.push_back(negation_of(part));
  if (formula.kind == Formula::Kind::comparison) {
    switch (formula.relation) {
      case Relation::less:
        return compare(Relation::greater_equal);
      case Relation::less_equal:
        return compare(Relation::greater);
      case Relation::greater_equal:
        return compare(Relation::less);
      case Relation::greater:
        return compare(Relation::less_equal);
      case Relation::equal:
        parts = {compare(Relation::less), compare(Relation::greater)};
    }
  }
  const bool is_disjunction = formula.kind == Formula::Kind::disjunction;
  return language::make_junction(
      is_disjunction ? Formula::Kind::conjunction : Formula::Kind::disjunction, std::move(parts));
}

Formula range_of(const language::Variable& variable, const ExprPtr& value) {
  return language::make_junction(
      Formula::Kind::conjunction,
      {language::make_comparison(variable.lower, Relation::less_equal, value),
       language::make_comparison(value, Relation::less_equal, variable.upper)});
}

std::string by_logic(const std::vector<Hypothesis>& hypotheses, const Formula* goal) {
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
    for (const Formula& link : hypothesis.chain) links.push_back(abstracted(link));
    rule += "(" + join(links, " -> ") + ") -> ";
    proofs += " " + hypothesis.proof;
  }
  rule += goal != nullptr ? abstracted(*goal) : "False";
  std::string binders;
  std::string holes;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    binders += fmt::format("s''{} ", i);
    holes += " _";
  }
  return fmt::format("exact ((ltac:(clear; intros; lra) : forall {}: R, {}){}{}).", binders, rule,
                     holes, proofs);
}

TheoremWriter::TheoremWriter(Terms& terms, const Notation& notation, const Setting& setting,
                             std::vector<std::string> unfolded)
    : terms_(terms), notation_(notation), setting_(setting), unfolded_(std::move(unfolded)) {}

std::vector<std::string> TheoremWriter::texts(const std::vector<Formula>& formulas) const {
  std::vector<std::string> result;
  for (const Formula& formula : formulas) {
    const std::string text = notation_.text(formula, setting_.names);
    const bool bracketed = formulas.size() > 1 && text.find("\\/") != std::string::npos;
    result.push_back(bracketed ? "(" + text + ")" : text);
  }
  return result;
}

std::string TheoremWriter::statement(const std::vector<std::string>& conclusions) const {
  std::string binders;
  std::string premises;
  for (std::size_t i = 0; i < setting_.variables.size(); ++i) {
    const language::Variable& variable = setting_.variables[i];
    binders += setting_.names.at(i) + " ";
    premises += fmt::format("{} <= {} <= {} ->\n  ", notation_.text(variable.lower, setting_.names),
                            setting_.names.at(i), notation_.text(variable.upper, setting_.names));
  }
  for (const Formula& given : setting_.givens) {
    premises += notation_.text(given, setting_.names) + " ->\n  ";
  }
  return (binders.empty() ? "" : "forall " + binders + ": R,\n  ") + premises +
         join(conclusions, " /\\\n  ");
}

std::string TheoremWriter::inequalities(const std::string& name,
                                        const std::vector<Formula>& conclusions) const {
  std::vector<std::string> proofs;
  proofs.reserve(conclusions.size());
  for (const Formula& conclusion : conclusions) proofs.push_back(prove(conclusion));
  return theorem(name, texts(conclusions), proofs);
}

std::string TheoremWriter::derivatives(const std::string& name,
                                       const std::vector<std::string>& conclusions) const {
  return theorem(name, conclusions, std::vector(conclusions.size(), unfolding() + "derive."));
}

std::string TheoremWriter::theorem(const std::string& name,
                                   const std::vector<std::string>& conclusions,
                                   const std::vector<std::string>& proofs) const {
  std::string text = fmt::format("Theorem {} :\n  {}.\nProof.\n", name, statement(conclusions));
  if (!setting_.arguments().empty()) text += "  intros" + setting_.arguments() + ".\n";
  for (const std::string& proof : proofs) {
    text += &proof == &proofs.back() ? "  " + proof + "\n" : "  split. { " + proof + " }\n";
  }
  return text + "Qed.\n\n";
}

std::string TheoremWriter::prove(const Formula& conclusion) const {
  std::vector<Hypothesis> hypotheses;
  std::vector<Formula> alternatives{conclusion};
  for (std::size_t i = 0; i < setting_.givens.size(); ++i) {
    hypotheses.push_back({given_name(i), {setting_.givens[i]}});
    alternatives.push_back(negation_of(setting_.givens[i]));
  }
  for (std::size_t i = 0; i < setting_.variables.size(); ++i) {
    hypotheses.push_back({range_name(i), {range_of(setting_.variables[i], terms_.variable(i))}});
  }
  std::string proof;
  std::size_t steps = 0;
  for (Clause& clause :
       clauses_of(language::make_junction(Formula::Kind::disjunction, std::move(alternatives)))) {
    // A box covers more than the region wherever a bound uses other variables.
    for (const std::size_t i : variables_needed(clause, setting_.variables)) {
      const language::Variable& range = setting_.variables[i];
      const ExprPtr value = terms_.variable(i);
      if (!variables_in({range.lower}).empty()) clause.push_back({value, range.lower, true});
      if (!variables_in({range.upper}).empty()) clause.push_back({range.upper, value, true});
    }
    const std::string name = fmt::format("step''{}", ++steps);
    hypotheses.push_back({name, {formula_of(clause)}});
    proof += fmt::format("assert ({} : {}).\n    {{ {} }}\n  ", name,
                         notation_.text(formula_of(clause), setting_.names), prove(clause));
  }
  return proof + by_logic(hypotheses, &conclusion);
}

std::string TheoremWriter::prove(const Clause& clause) const {
  const Problem problem(clause, setting_.variables, terms_);
  const HintResult found = find_hint(problem);
  return found.hint ? by_bisection(clause, problem, *found.hint) : by_algebra(clause, found.snags);
}

std::string TheoremWriter::by_bisection(const Clause& clause, const Problem& problem,
                                        const Hint& hint) const {
  std::string proof;
  std::vector<std::string> faces;
  for (const Anchor& anchor : hint.anchors) {
    const Clause tight{on_face(clause[anchor.atom], anchor.face)};
    faces.push_back(fmt::format("face''{}", faces.size() + 1));
    // Fewer variables are left each time, so this recursion ends.
    proof += fmt::format("assert ({} : {}). {{ {}{} }} ", faces.back(),
                         notation_.text(formula_of(tight), setting_.names),
                         keep_only(setting_.arguments()), prove(tight));
  }
  std::vector<std::string> ranges;
  for (const Problem::Range& range : problem.ranges) ranges.push_back(range_name(range.variable));
  std::vector<std::string> point;
  for (std::size_t i = 0; i < problem.dimension; ++i) point.push_back(setting_.names.at(i));
  return proof + fmt::format("bisect {}%positive {} {} ([{}] : list R) {} {}.", hint.bits,
                             problem_text(problem, hint.anchors), hint.tree, join(point, "; "),
                             tuple_of(ranges), tuple_of(faces));
}

Atom TheoremWriter::on_face(const Atom& atom, const Positions& face) const {
  Substitution bounds;
  for (std::size_t i = 0; i < face.size(); ++i) {
    if (face[i] == Position::lower) bounds[i] = setting_.variables[i].lower;
    if (face[i] == Position::upper) bounds[i] = setting_.variables[i].upper;
  }
  return {terms_.substitute(atom.left, bounds), terms_.substitute(atom.right, bounds), atom.strict};
}

// Bisection settles what it can away from the snags, and algebra takes each side of them in turn.
std::string TheoremWriter::by_algebra(const Clause& clause, const std::vector<Snag>& snags) const {
  constexpr std::size_t kMostSnags = 3;
  std::string proof;
  std::string kept;
  std::string cuts;
  for (const Snag& snag : snags.size() <= kMostSnags ? snags : std::vector<Snag>()) {
    const ExprPtr value = terms_.variable(snag.variable);
    cuts += fmt::format("all: destruct (Rle_or_lt {} {}). ", setting_.names.at(snag.variable),
                        notation_.argument(terms_.number(snag.at), {}));
    for (const Atom& near : {Atom{terms_.number(snag.at - snag.radius), value, true},
                             Atom{value, terms_.number(snag.at + snag.radius), true}}) {
      Clause wider = clause;
      wider.insert(wider.begin(), near);
      const Problem problem(wider, setting_.variables, terms_);
      const std::optional<Hint> hint = find_hint(problem).hint;
      if (!hint) continue;
      const std::string name = fmt::format("near''{}", std::ranges::count(kept, ' ') + 1);
      kept += " " + name;
      proof += fmt::format(
          "assert ({0} : {1}). {{ {2} }} destruct {0} as [{0}|{0}]; [|exact {0}]. ", name,
          notation_.text(formula_of(wider), setting_.names), by_bisection(wider, problem, *hint));
    }
  }
  return proof + unfolding(kept) + cuts + "all: algebra.";
}

std::string TheoremWriter::unfolding(const std::string& kept) const {
  std::string proof = keep_only(setting_.arguments() + kept);
  for (const std::string& fact : setting_.facts) proof += "pose proof (" + fact + "). ";
  if (!unfolded_.empty()) proof += "cbv [" + join(unfolded_, " ") + "] in *. ";
  return proof;
}

}  // namespace eufl::coq
