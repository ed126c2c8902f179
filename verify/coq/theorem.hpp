// Writes the theorems of one claim. Its certificate becomes one lemma, that the claim is valid,
// and the claim and its definedness are read off that.
#pragma once

#include <string>
#include <vector>

#include "verify/coq/script.hpp"
#include "verify/coq/statement.hpp"

namespace eufl::coq {

/// What all the claims of a file share.
struct Document {
  Terms terms;
  Notation notation{terms};
  SharedTerms shared;
  Reflection reflection{terms, shared};
  std::string certificates;
  StopCondition stop;
};

/// Each method takes a claim as parsed and as lowered, and throws InputError, without a location,
/// if it is beyond the export.
class ClaimWriter {
 public:
  explicit ClaimWriter(Document& document) : document_(document), finder_(document.terms) {}

  std::string proved(const language::Claim& source, const language::Claim& claim,
                     const proof::Proof& proof);
  std::string refuted(const language::Claim& source, const language::Claim& claim,
                      const proof::Proof& proof);
  std::string undecided(const language::Claim& claim);

  /// The names of the theorems written. The last states the claim or its negation.
  const std::vector<std::string>& theorems() const { return theorems_; }

 private:
  using Discharge = std::function<void(const std::string& prefix, const Obligations&)>;

  std::string certified(const language::Claim& claim, const Script& script);
  std::string certify(const std::string& name, const language::Claim& claim, const Script& script);
  std::string obtain_root(const language::Claim& counterexample, const Rational& weight,
                          const Script& script);
  void assume(const language::Claim& claim, const Discharge& discharge);
  std::string definedness(const std::string& name, const std::string& lemma,
                          const Obligations& found);
  std::string by_side_proof(const std::string& name, const std::vector<Condition>& conditions);
  std::vector<std::string> texts(const std::vector<Condition>& conditions) const;
  std::vector<std::string> derivative_texts(const Obligations& found) const;
  std::string statement(const language::Claim& claim) const;
  std::string theorem(const std::string& name, const std::vector<std::string>& conclusions,
                      const std::string& proof) const;
  std::string by_rule(const std::string& rule) const;
  std::string new_theorem(const std::string& wanted);

  Document& document_;
  ObligationFinder finder_;
  Setting setting_;
  std::vector<std::string> theorems_;
  std::vector<ExprPtr> seen_;  // the expressions so far
};

}  // namespace eufl::coq
