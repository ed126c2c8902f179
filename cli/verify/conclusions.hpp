// What a whole run does and does not establish, as plain text. The terminal, the JSON and the HTML
// report share these sentences, so that all three say the same.
#pragma once

#include <string>
#include <vector>

#include "verify/ledger/ledger.hpp"

namespace eufl::cli {

/// The file's name, or what the built-in ledger is about.
std::string ledger_title(const ledger::Ledger& run);

/// "VERIFIED: all 5 required claims proved."
std::string headline(const ledger::Ledger& run);

/// The set and its values, or the values that a file's claims use. For the paper's proof, only
/// those that differ from the paper's. Each phrase is kept on one line.
std::vector<std::string> parameter_phrases(const ledger::Ledger& run);

/// For each theorem: what this run certifies, or that it does not.
std::vector<std::string> theorem_lines(const ledger::Ledger& run);

/// What proving a ledger's claims leaves open.
std::string caveat(paper::Proof proof);

/// The caveat, then what Coq proves and how to run it. Empty for a claim file.
std::vector<std::string> closing_lines(const ledger::Ledger& run);

}  // namespace eufl::cli
