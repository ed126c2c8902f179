// The text form of claim certificates, specified in docs/claim-certificates.md. Each entry carries
// its whole statement, parameter values included, so one file may mix claims from any sources.
// Reading checks the syntax only: verify/checker/ decides whether the proofs hold.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "verify/certificate/proof.hpp"
#include "verify/language/ast.hpp"

namespace eufl::proof {

inline constexpr std::string_view kCertificateHeading = "eufl claim certificate";

struct Entry {
  language::Claim claim;
  Proof proof;
};

/// Whether `text` starts as a claim certificate does, of whatever version.
inline bool is_claim_certificate(std::string_view text) {
  return text.starts_with(kCertificateHeading);
}

/// The same entries always give the same bytes.
std::string write_certificate(const std::vector<Entry>& entries);

/// Throws InputError, naming `file` and the line.
std::vector<Entry> read_certificate(std::string_view text, const std::string& file);

}  // namespace eufl::proof
