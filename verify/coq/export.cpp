#include "verify/coq/export.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/embedded_file.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "verify/coq/lowering.hpp"
#include "verify/coq/obligations.hpp"
#include "verify/coq/theorem.hpp"
#include "verify/language/printer.hpp"

namespace eufl {
const std::vector<EmbeddedFile>& coq_files();
}

namespace eufl::coq {
namespace {

using language::Claim;
using language::Formula;

constexpr std::string_view kOpening =
    R"((* Claims exported by eufl. Check them with coqc; they need the Interval library.

   Part 1 is the same in every such file: a bisection checker and the proof that it is sound.
   The claims are in Part 2; search for "Part 2".

   Coq's division, sqrt and ln are total. So each theorem comes with one ending in _defined, which
   says that its expressions are defined, and with one ending in _derivatives if it uses any. *)

(** * Part 1: theory *)

)";

constexpr std::string_view kClaimsHeading = R"(
(** * Part 2: claims *)

)";

// Hints and programs are long, and nothing in them is harmed by a line break.
std::string wrapped(const std::string& text) {
  constexpr std::size_t kColumns = 100;
  constexpr std::string_view kIndent = "      ";
  std::string result;
  std::size_t column = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool breaks =
        text[at] == ' ' && column > kIndent.size() &&
        column + std::min(text.find_first_of(" \n", at + 1), text.size()) - at > kColumns;
    if (breaks) {
      result.append("\n").append(kIndent);
    } else {
      result += text[at];
    }
    column = breaks ? kIndent.size() : text[at] == '\n' ? 0 : column + 1;
  }
  return result;
}

std::string heading_of(const Claim& claim) {
  std::string text = claim.id;
  if (!claim.metadata.source.empty()) text += " (" + claim.metadata.source + ")";
  if (!claim.metadata.description.empty()) text += ": " + claim.metadata.description;
  return comment(text) + "\n";
}

// Writes the theorems of one lowered claim.
class ClaimWriter {
 public:
  ClaimWriter(Terms& terms, Notation& notation, std::vector<std::string>& theorems)
      : terms_(terms), notation_(notation), theorems_(theorems) {}

  std::string proved(const Claim& claim) {
    const std::string name = notation_.global_name(claim.id);
    const std::string text = assume(claim, true);
    theorems_.push_back(name);
    return text + writer().inequalities(name, conjuncts_of(claim.show));
  }

  std::string unknown(const Claim& claim) {
    const std::string name = notation_.global_name(claim.id + "_statement");
    assume(claim, false);
    return fmt::format("(* Neither proved nor refuted. *)\nDefinition {} : Prop :=\n  {}.\n\n",
                       name, statement(claim));
  }

  std::string refuted(const Claim& claim, const std::vector<Rational>& witness) {
    std::vector<ExprPtr> point;
    std::string instance = "claim''";
    for (const Rational& value : witness) {
      point.push_back(terms_.number(value));
      instance += " " + notation_.argument(point.back(), {});
    }
    const Claim there = language::rewrite(
        claim, [&](const ExprPtr& side) { return terms_.substitute(side, by_position(point)); });
    std::vector<Formula> chain = there.given ? conjuncts_of(*there.given) : std::vector<Formula>();
    for (std::size_t i = point.size(); i-- > 0;) {
      chain.insert(chain.begin(), range_of(there.variables[i], point[i]));
    }
    std::vector<Formula> facts = chain;
    chain.push_back(there.show);
    facts.push_back(negation_of(there.show));

    Claim counterexample;
    counterexample.id = claim.id + "_witness";
    counterexample.show = language::make_junction(Formula::Kind::conjunction, std::move(facts));
    const std::string text = ClaimWriter(terms_, notation_, theorems_).proved(counterexample);
    const std::string logic = by_logic(
        {{theorems_.back(), {counterexample.show}}, {"(" + instance + ")", chain}}, nullptr);
    theorems_.push_back(notation_.global_name(claim.id + "_refuted"));
    assume(claim, false);
    return text + fmt::format("Theorem {} :\n  ~ ({}).\nProof.\n  intros claim''.\n  {}\nQed.\n\n",
                              theorems_.back(), statement(claim), logic);
  }

 private:
  TheoremWriter writer() const { return {terms_, notation_, setting_, unfolded_}; }

  std::string statement(const Claim& claim) const {
    return writer().statement(writer().texts(conjuncts_of(claim.show)));
  }

  // Takes on the ranges and conditions in order. Each must be defined under those before it.
  std::string assume(const Claim& claim, bool proves_definedness) {
    setting_.names = notation_.local_names(language::variable_names(claim));
    ObligationFinder finder(terms_);
    std::string text;
    const auto require = [&](const std::string& part, const std::vector<ExprPtr>& expressions) {
      if (proves_definedness) text += discharge(claim.id + part, expressions, finder);
    };
    for (const language::Variable& variable : claim.variables) {
      require("_range_" + variable.name, {variable.lower, variable.upper});
      setting_.variables.push_back(variable);
    }
    if (claim.given) {
      for (const Formula& given : conjuncts_of(*claim.given)) {
        require(fmt::format("_given_{}", setting_.givens.size() + 1), expressions_of(given));
        setting_.givens.push_back(given);
      }
    }
    require("", expressions_of(claim.show));
    return text;
  }

  std::string discharge(const std::string& prefix, std::vector<ExprPtr> expressions,
                        ObligationFinder& finder) {
    const Obligations found = finder.of(expressions);
    LocalNames names = setting_.names;
    names[ObligationFinder::kBoundVariable] = "t''";
    std::vector<std::string> derivatives;
    for (const ExprPtr& call : found.derivatives) {
      expressions.push_back(finder.differentiated(call));
      derivatives.push_back(fmt::format(
          "derivable_pt_lim (fun t'' => {}) {} {}", notation_.text(expressions.back(), names),
          notation_.argument(call->operands.back(), names), notation_.argument(call, names)));
    }
    for (std::string& name : notation_.names_used(expressions)) {
      if (std::ranges::count(unfolded_, name) == 0) unfolded_.push_back(std::move(name));
    }
    std::string text;
    if (!found.conditions.empty()) {
      text += writer().inequalities(new_theorem(prefix + "_defined"), found.conditions);
      setting_.facts.push_back(theorems_.back() + setting_.arguments());
    }
    if (!derivatives.empty()) {
      text += writer().derivatives(new_theorem(prefix + "_derivatives"), derivatives);
    }
    return text;
  }

  // Proofs refer to it, so none of the claim's variables may hide it.
  std::string new_theorem(const std::string& wanted) {
    const auto is_variable = [this](const std::string& name) {
      return std::ranges::any_of(setting_.names,
                                 [&](const auto& local) { return local.second == name; });
    };
    std::string name = notation_.global_name(wanted);
    while (is_variable(name)) name = notation_.global_name(wanted);
    return theorems_.emplace_back(name);
  }

  Terms& terms_;
  Notation& notation_;
  std::vector<std::string>& theorems_;
  Setting setting_;
  std::vector<std::string> unfolded_;
};

std::string theory() {
  std::string text = std::string(coq_files().front().text) + "\nModule Theory.\n";
  for (std::size_t i = 1; i < coq_files().size(); ++i)
    text.append("\n").append(coq_files()[i].text);
  return text + "\nEnd Theory.\nImport Theory Theory.Programs.\n";
}

}  // namespace

File export_claims(const std::vector<Source>& sources, const StopCondition& /*stop*/) {
  Terms terms;
  Notation notation(terms);
  std::vector<Claim> claims;
  std::string text;
  for (const Source& source : sources) {
    claims.push_back(lower(source.claim, terms));
    text += notation.declare(expressions_of(claims.back()));
  }
  text += "\n";
  File file;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    Exported& exported = file.claims.emplace_back();
    ClaimWriter writer(terms, notation, exported.theorems);
    const proof::Proof* proof = sources[i].proof;
    text += heading_of(claims[i]);
    try {
      text += proof == nullptr ? writer.unknown(claims[i])
              : proof->witness ? writer.refuted(claims[i], *proof->witness)
                               : writer.proved(claims[i]);
      if (proof != nullptr) exported.theorem = exported.theorems.back();
    } catch (const InputError& error) {
      exported = {{}, {}, error.cause()};
    }
  }
  text += "(* Print Assumptions all_theorems. lists what they all rest on. *)\n";
  text += "Definition all_theorems :=\n";
  for (const Exported& exported : file.claims) {
    for (const std::string& theorem : exported.theorems) text += "  let _ := " + theorem + " in\n";
  }
  text += "  I.\n";
  file.text = std::string(kOpening) + theory() + std::string(kClaimsHeading) + wrapped(text);
  return file;
}

std::string export_theorems(const std::vector<Entry>& entries) {
  std::vector<proof::Proof> proofs(entries.size());
  std::vector<Source> sources;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].outcome == Outcome::refuted) proofs[i].witness = entries[i].witness;
    sources.push_back(
        {entries[i].claim, entries[i].outcome == Outcome::unknown ? nullptr : &proofs[i]});
  }
  return export_claims(sources).text;
}

}  // namespace eufl::coq
