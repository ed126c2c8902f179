#include "verify/coq/theorem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/input_error.hpp"
#include "support/words.hpp"
#include "verify/coq/lowering.hpp"
#include "verify/search/prove.hpp"

namespace eufl::coq {

using language::Claim;
using language::Formula;

std::string ClaimWriter::proved(const Claim& source, const Claim& claim,
                                const proof::Proof& proof) {
  return certified(
      claim, translate(source, proof, document_.shared, document_.certificates, document_.stop));
}

std::string ClaimWriter::certified(const Claim& claim, const Script& script) {
  for (const ExprPtr& term : language::nodes_of(expressions_of(claim))) {
    if (term->op == Op::integral && !variables_in({term}).empty()) {
      throw InputError("an integral depends on a variable");
    }
  }
  const std::string name = document_.notation.global_name(claim.id);
  const std::string lemma = certify(name, claim, script);
  std::string text;
  std::string facts;  // what a proof about derivatives may use
  assume(claim, [&](const std::string& prefix, const Obligations& found) {
    if (!found.conditions.empty()) {
      text += definedness(new_theorem(prefix + "_defined"), lemma, found);
      facts += "pose proof (" + theorems_.back() + setting_.arguments() + "). ";
    }
    if (found.derivatives.empty()) return;
    for (const ExprPtr& call : found.derivatives) seen_.push_back(finder_.differentiated(call));
    text += theorem(new_theorem(prefix + "_derivatives"), derivative_texts(found),
                    fmt::format("{}cbv [{}] in *. repeat apply conj; Theory.derive.", facts,
                                joined(document_.notation.names_used(seen_), " ")));
  });
  theorems_.push_back(name);
  return text + theorem(name,
                        texts_of(conjuncts_of(claim.show), document_.notation, setting_.names),
                        by_rule("Theory.concluded _ " + lemma + " " + setting_.point()));
}

std::string ClaimWriter::certify(const std::string& name, const Claim& claim,
                                 const Script& script) {
  SharedTerms& shared = document_.shared;
  Reflection& reflection = document_.reflection;
  const auto bound = [&](const ExprPtr& end) {
    return language::is_infinite(end) ? shared.add("None")
                                      : shared.add("Some", {reflection.of(end)});
  };
  std::vector<SharedTerms::Id> stages;
  for (std::size_t i = 0; i < claim.variables.size(); ++i) {
    const language::Variable& variable = claim.variables[i];
    stages.push_back(shared.add(
        variable.is_integer ? "Range true" : "Range false",
        {bound(variable.lower), bound(variable.upper), shared.add(script.charts.at(i))}));
  }
  for (const Formula& given : claim.given ? conjuncts_of(*claim.given) : std::vector<Formula>()) {
    stages.push_back(shared.add("Given", {reflection.of(given)}));
  }
  const SharedTerms::Id whole = shared.add(fmt::format("Claim {}", script.dimension),
                                           {shared.list(stages), reflection.of(claim.show)});
  const std::string stated = shared.define(whole, document_.certificates);
  document_.certificates += fmt::format(
      "Lemma {0}'' : valid {1}.\nProof. apply (accepts_ok {1} {2} {3} {4}). by_computing. Qed.\n\n",
      name, stated, script.by_branches, script.cases, script.steps);
  return "Certificates." + name + "''";
}

// Takes on the ranges and conditions in order. Each must be defined under those before it.
void ClaimWriter::assume(const Claim& claim, const Discharge& discharge) {
  setting_ = {{}, {}, document_.notation.local_names(language::variable_names(claim))};
  const auto require = [&](const std::string& part, const std::vector<ExprPtr>& expressions) {
    seen_.insert(seen_.end(), expressions.begin(), expressions.end());
    discharge(claim.id + part, finder_.of(expressions));
  };
  for (const language::Variable& variable : claim.variables) {
    require("_range_" + variable.name, {variable.lower, variable.upper});
    setting_.variables.push_back(variable);
  }
  for (const Formula& given : claim.given ? conjuncts_of(*claim.given) : std::vector<Formula>()) {
    require(fmt::format("_given_{}", setting_.givens.size() + 1), expressions_of(given));
    setting_.givens.push_back(given);
  }
  require("", expressions_of(claim.show));
}

std::string ClaimWriter::definedness(const std::string& name, const std::string& lemma,
                                     const Obligations& found) {
  if (!found.derivatives.empty()) return by_side_proof(name, found.conditions);
  std::vector<SharedTerms::Id> wanted;
  wanted.reserve(found.conditions.size());
  for (const Condition& condition : found.conditions) {
    wanted.push_back(document_.reflection.of(condition));
  }
  const std::string list =
      document_.shared.define(document_.shared.list(wanted), document_.certificates);
  document_.certificates += fmt::format(
      "Definition {0}'' := well_defined _ {1} {2} {3} ltac:(by_computing).\n\n", name,
      lemma.substr(lemma.find('.') + 1), setting_.variables.size() + setting_.givens.size(), list);
  return theorem(name, texts(found.conditions),
                 by_rule("Certificates." + name + "'' " + setting_.point()));
}

// The certificate is about the formula of a derivative, and not about where its function is smooth.
std::string ClaimWriter::by_side_proof(const std::string& name,
                                       const std::vector<Condition>& conditions) {
  Claim side;
  side.variables = setting_.variables;
  if (!setting_.givens.empty())
    side.given = make_junction(Formula::Kind::conjunction, setting_.givens);
  std::vector<Formula> parts;
  for (const Condition& condition : conditions) {
    if (!condition.guards.empty() || condition.integrable) {
      throw InputError("it has a diff beside a partial operation in an if, a sum or an integral");
    }
    parts.push_back(condition.formula);
  }
  side.show = make_junction(Formula::Kind::conjunction, std::move(parts));
  document_.terms.for_each_unfolded(expressions_of(side), [&](const language::Expr& term) {
    if (document_.terms.is_real_power(term.definition) && repetitions(term.operands[1])) {
      throw InputError("it has a diff, and its witness makes an exponent an integer");
    }
  });
  prover::Options options;
  options.stop = document_.stop;
  options.estimate_margin = false;
  const prover::Result result = prover::prove(side, options);
  if (result.verdict != prover::Verdict::proved) {
    throw InputError("no proof was found that the function in a diff is smooth");
  }
  const std::string lemma = certify(
      name, side,
      translate(side, result.proof, document_.shared, document_.certificates, document_.stop));
  return theorem(name, texts(conditions),
                 by_rule("Theory.concluded _ " + lemma + " " + setting_.point()));
}

std::string ClaimWriter::refuted(const Claim& source, const Claim& claim,
                                 const proof::Proof& proof) {
  Terms& terms = document_.terms;
  std::vector<ExprPtr> point;
  for (const Rational& value : proof.witness.value()) point.push_back(terms.number(value));
  Claim counterexample;
  counterexample.id = claim.id + "_witness";
  LocalNames names;
  if (!proof.crossings.empty()) {
    const proof::Crossing& crossing = proof.crossings[0];
    counterexample.variables = {{claim.variables.at(crossing.variable).name,
                                 point.at(crossing.variable), terms.number(crossing.upper)}};
    point[crossing.variable] = terms.variable(0);
    names[0] = "root''";
  }
  const Claim there = language::rewrite(
      claim, [&](const ExprPtr& side) { return terms.substitute(side, by_position(point)); });

  // The claim at the witness is a chain of implications. Its links are what the witness shows.
  std::vector<Formula> chain;
  std::string instance = "claim''";
  std::string ranges;
  std::string binders;
  for (std::size_t i = 0; i < point.size(); ++i) {
    instance += " " + document_.notation.argument(point[i], names);
    if (there.variables[i].is_integer) {
      ranges +=
          fmt::format(" (ex_intro _ {}%Z eq_refl)", integer_text(point[i]->value.numerator()));
    }
    const std::vector<Formula> ends = range_of(there.variables[i], point[i]);
    if (ends.empty()) continue;
    chain.push_back(make_junction(Formula::Kind::conjunction, ends));
    binders += fmt::format(" range''{}", i + 1);
    ranges += fmt::format(" range''{}", i + 1);
  }
  instance = binders.empty() ? instance + ranges : "fun" + binders + " => " + instance + ranges;
  if (there.given) std::ranges::copy(conjuncts_of(*there.given), std::back_inserter(chain));
  std::vector<Formula> facts = chain;
  chain.push_back(there.show);
  facts.push_back(language::negation(there.show));

  counterexample.show = make_junction(Formula::Kind::conjunction, std::move(facts));
  const Script script =
      translate(source, proof, document_.shared, document_.certificates, document_.stop);
  std::string root;
  if (!proof.crossings.empty()) {
    const Formula& sides = *comparisons_in(there).at(proof.equations.at(0));
    counterexample.given = make_comparison(sides.left, language::Relation::equal, sides.right);
    root = obtain_root(counterexample, proof.crossings[0].weights.at(0), script);
  }
  const std::string text = certified(counterexample, script);
  const std::string witness =
      root.empty() ? theorems_.back() : "(" + theorems_.back() + " root'' near'' equal'')";
  const std::string logic =
      by_logic({{witness, {counterexample.show}}, {"(" + instance + ")", chain}});
  theorems_.push_back(document_.notation.global_name(claim.id + "_refuted"));
  assume(claim, [](const std::string&, const Obligations&) {});
  return text + fmt::format("Theorem {} :\n  ~ ({}).\nProof.\n  intros claim''.\n  {}{}\nQed.\n\n",
                            theorems_.back(), statement(claim), root, logic);
}

// The tactics that give a point of the one variable's range at which the equation holds.
std::string ClaimWriter::obtain_root(const Claim& counterexample, const Rational& weight,
                                     const Script& script) {
  const auto term = [&](const ExprPtr& side) {
    return document_.shared.define(document_.reflection.of(side), document_.certificates);
  };
  const auto fraction = [](const ExprPtr& end) {
    return fmt::format("({}%Z, {}%positive)", integer_text(end->value.numerator()),
                       end->value.denominator().str());
  };
  const language::Variable& range = counterexample.variables.at(0);
  const Formula& equation = counterexample.given.value();
  const std::string sides = "(" + term(equation.left) + ", " + term(equation.right) + ")";
  const std::string name = document_.notation.global_name(counterexample.id + "_root") + "''";
  document_.certificates +=
      fmt::format("Definition {} := crosses_ok {} {} 0 {} {} {} {} ltac:(by_computing).\n\n", name,
                  script.cases, script.steps, fraction(range.lower), fraction(range.upper), sides,
                  rational_text(weight));
  return fmt::format(
      "destruct Certificates.{} as (root'' & ends'' & equal'').\n"
      "  assert (near'' : {} <= root'' <= {}) by (clear -ends''; simpl in ends''; lra).\n  ",
      name, document_.notation.text(range.lower, {}), document_.notation.text(range.upper, {}));
}

std::string ClaimWriter::undecided(const Claim& claim) {
  const std::string name = document_.notation.global_name(claim.id + "_statement");
  std::vector<std::string> parts;
  assume(claim, [&](const std::string& /*prefix*/, const Obligations& found) {
    for (const auto& some : {texts(found.conditions), derivative_texts(found)}) {
      if (!some.empty()) parts.push_back(setting_.statement(document_.notation, some));
    }
  });
  parts.push_back(statement(claim));
  return fmt::format("Definition {} : Prop :=\n  {}.\n\n", name,
                     parts.size() == 1 ? parts[0] : "(" + joined(parts, ") /\\\n  (") + ")");
}

std::vector<std::string> ClaimWriter::texts(const std::vector<Condition>& conditions) const {
  std::vector<std::string> result;
  for (const Condition& condition : conditions) {
    const std::string text = document_.notation.text(condition, setting_.names);
    const bool bracketed =
        conditions.size() > 1 && condition.guards.empty() && text.find("\\/") != std::string::npos;
    result.push_back(bracketed ? "(" + text + ")" : text);
  }
  return result;
}

std::vector<std::string> ClaimWriter::derivative_texts(const Obligations& found) const {
  const Notation& notation = document_.notation;
  LocalNames names = setting_.names;
  names[ObligationFinder::kBoundVariable] = "t''";
  std::vector<std::string> result;
  result.reserve(found.derivatives.size());
  for (const ExprPtr& call : found.derivatives) {
    result.push_back(fmt::format("derivable_pt_lim (fun t'' => {}) {} {}",
                                 notation.text(finder_.differentiated(call), names),
                                 notation.argument(call->operands.back(), names),
                                 notation.argument(call, names)));
  }
  return result;
}

std::string ClaimWriter::statement(const Claim& claim) const {
  return setting_.statement(document_.notation,
                            texts_of(conjuncts_of(claim.show), document_.notation, setting_.names));
}

std::string ClaimWriter::theorem(const std::string& name,
                                 const std::vector<std::string>& conclusions,
                                 const std::string& proof) const {
  const std::string arguments = setting_.arguments();
  return fmt::format("Theorem {} :\n  {}.\nProof.\n{}  {}\nQed.\n\n", name,
                     setting_.statement(document_.notation, conclusions),
                     arguments.empty() ? "" : "  intros" + arguments + ".\n", proof);
}

std::string ClaimWriter::by_rule(const std::string& rule) const {
  return fmt::format("Theory.by_rule ({}) {}.", rule, setting_.premises());
}

// Proofs refer to it, so none of the claim's variables may hide it.
std::string ClaimWriter::new_theorem(const std::string& wanted) {
  const auto is_variable = [this](const std::string& name) {
    return std::ranges::any_of(setting_.names,
                               [&](const auto& local) { return local.second == name; });
  };
  std::string name = document_.notation.global_name(wanted);
  while (is_variable(name)) name = document_.notation.global_name(wanted);
  return theorems_.emplace_back(name);
}

}  // namespace eufl::coq
