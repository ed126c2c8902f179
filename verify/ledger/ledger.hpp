// A run of `eufl verify`: which claims are judged, with which parameters, and what their verdicts
// add up to. The claims are those of the parameters' proof, or of one file. Every command and the
// public API go through here, so they cannot disagree on what a setting means or on what passes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parameters/parameters.hpp"
#include "verify/coq/export.hpp"
#include "verify/language/parser.hpp"
#include "verify/search/prove.hpp"

namespace eufl::ledger {

struct Request {
  std::optional<std::string> file;  // of claims; without one, the ledger of the parameters' proof
  std::string parameters{paper::kDefaultParameters};
  std::vector<std::string> settings;  // "NAME=VALUE", for a parameter or a constant of the file
  std::vector<std::string> only;      // claim ids; empty for all
  StopCondition stop;                 // loading throws Stopped
  std::optional<paper::Parameters> loaded;  // in place of reading `parameters`
};

struct Item {
  language::Claim claim;
  bool required = true;   // otherwise the paper's printed wording, with the paper's parameters
  prover::Result result;  // unknown until settle()
  /// Required of a run, but no gain rests on it, so a certificate need not have it.
  bool is_supplement = false;
};

struct Ledger {
  std::optional<std::string> file;
  paper::Parameters parameters;
  /// What to report as the run's parameters: all that the set's theorems need, or those that the
  /// file's claims use or that were set.
  std::vector<paper::Setting> values;
  std::vector<paper::Setting> settings;  // as they were read, with the last value of each name
  bool complete = true;                  // no required claim was left out
  std::vector<Item> items;
  std::vector<Item> left_out;  // by Request::only
};

/// Throws InputError, also where there would be nothing to judge.
Ledger load(const Request& request);
/// As load(), with `text` in place of the contents of request.file, which only names it.
Ledger load_text(std::string_view text, const Request& request);
/// The text of request.file, or nothing without one. Throws InputError.
std::string read_claims(const Request& request);
/// The claims that the theorems of `parameters` require.
Ledger load_required(const paper::Parameters& parameters);

/// What an expression beside the request may use: the parameters and the file's definitions, after
/// the settings. Throws InputError.
language::ParseOptions names_in_scope(const Request& request);

/// Gives every item its result.
void settle(Ledger& ledger, const prover::Options& options = {});

/// Over the required claims: refuted if any is, else unknown if any is or the ledger is empty, else
/// proved.
prover::Verdict verdict(const Ledger& ledger);

/// The theorems whose numeric steps this run has established. The rest of a proof is not checked.
std::vector<paper::Theorem> certified_theorems(const Ledger& ledger);

/// Whether every claim that the set's theorems rest on is proved.
bool certifies(const paper::Parameters& parameters, const StopCondition& stop = {});

/// For `eufl check`: the proofs and refutations. Unknown claims are left out.
std::string certificate(const Ledger& ledger);
/// The claims as a Coq file, and what became of each item.
coq::File coq_file(const Ledger& ledger, const StopCondition& stop = {});

}  // namespace eufl::ledger
