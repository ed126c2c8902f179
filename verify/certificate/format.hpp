// The text form of claim certificates, specified in docs/claim-certificates.md. Each entry carries
// its whole statement, parameter values included, so one file may mix claims from any sources.
// Reading checks the syntax only: verify/checker/ decides whether the proofs hold.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/stop_condition.hpp"
#include "verify/certificate/proof.hpp"
#include "verify/language/ast.hpp"

namespace eufl::proof {

inline constexpr std::string_view kCertificateHeading = "eufl claim certificate";
/// The letter of each rule, in the order of Rule.
inline constexpr std::string_view kRuleLetters = "sfexytmobqch";

struct Entry {
  language::Claim claim;
  Proof proof;
};

/// Whether `text` starts as a claim certificate does, of whatever version.
inline bool is_claim_certificate(std::string_view text) {
  return text.starts_with(kCertificateHeading);
}

/// The least version that can hold the entry.
int version_of(const Entry& entry);

/// The same entries always give the same bytes, in the least version that can hold them all.
std::string write_certificate(const std::vector<Entry>& entries);

/// Throws InputError, naming `file` and the line, or Stopped.
std::vector<Entry> read_certificate(std::string_view text, const std::string& file,
                                    const StopCondition& stop = {});

}  // namespace eufl::proof
