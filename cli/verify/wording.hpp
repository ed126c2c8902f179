// The sentences that the text, JSON and HTML reports share, as plain text, so that all three say
// the same about what was and was not established.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "verify/ledger/ledger.hpp"

namespace eufl::cli {

inline constexpr std::string_view kPaperTitle =
    "Lee and Shin, Facility Location on High-dimensional Euclidean Spaces";
inline constexpr std::string_view kProseCaveat =
    "Only the numeric steps are checked. The paper's prose proofs are not machine-checked.";

std::string join_phrases(const std::vector<std::string>& phrases, std::string_view separator);

/// "VERIFIED: all 62 required claims are proved."
std::string headline(const ledger::Ledger& run);

/// The set and the values that differ from the paper's, or the values that a file's claims use.
/// Each phrase is kept on one line.
std::vector<std::string> parameter_phrases(const ledger::Ledger& run);

/// For each of the paper's two theorems: what this run certifies, or that it does not.
std::vector<std::string> theorem_lines(const ledger::Ledger& run);

/// For a proved claim: "96.5%" of its bound, "+0.03" of slack, "exact" for identities, or nothing.
std::string tightness(const ledger::Item& item);

/// "gamma = 1.9, k = 0.15"; empty for a claim without variables.
std::string witness_phrase(const ledger::Item& item);

/// Why a claim is refuted, unknown or vacuous, one line each.
std::vector<std::string> failure_lines(const ledger::Item& item);

}  // namespace eufl::cli
