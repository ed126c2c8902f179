// Writes claims as a Coq file: one theorem over the reals for each, with a proof for Coq's kernel
// to check. Nothing here needs to be trusted beyond the statements, which are meant to be read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/stop_condition.hpp"
#include "verify/certificate/proof.hpp"
#include "verify/language/ast.hpp"

namespace eufl::coq {

struct Source {
  language::Claim claim;                // as parsed, not expanded
  const proof::Proof* proof = nullptr;  // one that the checker accepts; null if undecided
};

/// What became of one claim.
struct Exported {
  /// States the claim, or its negation. Empty if the file asserts nothing about the claim.
  std::string theorem;
  /// All the claim's theorems in the file's order: that one, and those on definedness and the like.
  std::vector<std::string> theorems;
  /// Why a settled claim is beyond the export, as a phrase. It is then treated as undecided.
  std::optional<std::string> obstacle;
};

struct File {
  std::string text;
  std::vector<Exported> claims;  // one for each source
};

/// A self-contained .v file. A proved claim becomes a theorem, a refuted one the theorem of its
/// negation, and an undecided one a definition that asserts nothing. The claims may come from
/// different parameter sets.
File export_claims(const std::vector<Source>& sources, const StopCondition& stop = {});

}  // namespace eufl::coq
