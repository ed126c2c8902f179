// A run of `eufl verify`: which claims are judged, with which parameters, and what their verdicts
// add up to. The claims are the paper's or those of one file. The command line and the public API
// both go through here, so they cannot disagree on what passes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parameters/parameters.hpp"
#include "verify/language/ast.hpp"
#include "verify/search/prove.hpp"

namespace eufl::ledger {

struct Request {
  std::optional<std::string> file;  // of claims; without one, the paper
  std::string parameters{paper::kDefaultParameters};
  std::vector<std::string> settings;  // "NAME=VALUE", for a parameter or a constant of the file
  std::vector<std::string> only;      // claim ids; empty for all
};

struct Item {
  language::Claim claim;
  bool required = true;     // otherwise the paper's printed wording, with the paper's parameters
  prover::Result result;    // unknown until settle()
  bool is_vacuous = false;  // proved, and shown to have no point in its region
};

struct Ledger {
  std::optional<std::string> file;
  paper::Parameters parameters;
  /// What to report as the run's parameters: all that the paper's theorems need, or those that the
  /// file's claims use or that were set.
  std::vector<paper::Setting> values;
  bool complete = true;  // no required claim was left out
  std::vector<Item> items;
};

/// Throws InputError, also where there would be nothing to judge.
Ledger load(const Request& request);
/// As load(), with `text` in place of the contents of request.file, which only names it.
Ledger load_text(std::string_view text, const Request& request);
/// The claims that the theorems of `parameters` require.
Ledger load_required(const paper::Parameters& parameters);
/// Those, then the printed ones.
Ledger load_paper(const paper::Parameters& parameters);

/// Gives every item its result.
void settle(Ledger& ledger, const prover::Options& options = {});

/// Over the required claims: refuted if any is, else unknown if any is, else proved.
prover::Verdict verdict(const Ledger& ledger);

/// The theorems whose numeric steps this run has established. Their prose proofs are not checked.
std::vector<paper::Theorem> certified_theorems(const Ledger& ledger);

/// Whether every claim that the set's theorems require is proved.
bool certifies(const paper::Parameters& parameters, const StopCondition& stop = {});

/// For `eufl check`: the proofs and refutations. Unknown claims are left out.
std::string certificate(const Ledger& ledger);
/// The claims as a Coq file.
std::string coq_theorems(const Ledger& ledger);

}  // namespace eufl::ledger
