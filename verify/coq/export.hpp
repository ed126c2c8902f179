// Writes claims as a Coq file: one theorem over the reals for each, with a proof for Coq's kernel
// to check. Nothing here needs to be trusted beyond the statements, which are meant to be read.
#pragma once

#include <string>
#include <vector>

#include "verify/language/ast.hpp"

namespace eufl::coq {

enum class Outcome { proved, refuted, unknown };

struct Entry {
  language::Claim claim;  // as parsed, not expanded
  Outcome outcome = Outcome::unknown;
  std::vector<Rational> witness;  // if refuted: a value for each variable, in order
};

/// The text of a self-contained .v file. A proved claim becomes a theorem, a refuted one the
/// theorem of its negation, and an unknown one a definition that asserts nothing. The entries may
/// come from different parameter sets.
std::string export_theorems(const std::vector<Entry>& entries);

}  // namespace eufl::coq
