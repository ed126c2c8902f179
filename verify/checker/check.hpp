// Decides whether a proof or a certificate is valid. Every verdict rests on this folder, the claim
// language and the number types, and on nothing in verify/search/.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/stop_condition.hpp"
#include "verify/certificate/proof.hpp"
#include "verify/language/ast.hpp"

namespace eufl::claim_checker {

struct Options {
  std::size_t threads = 0;  // 0: all that the machine has
  StopCondition stop;       // a check that is stopped does not accept
};

/// Why the proof is invalid; nothing if it is valid.
std::optional<std::string> find_fault(const language::Claim& claim, const proof::Proof& proof,
                                      const Options& options = {});

/// What one entry of a valid certificate establishes.
struct Established {
  language::Claim claim;
  std::string statement;                // language::to_standalone_text(claim)
  std::optional<proof::Point> witness;  // absent: the claim is true; present: it is false there
  /// If not empty, the claim is false somewhere in this box, of which `witness` is only a corner.
  std::vector<std::pair<Rational, Rational>> witness_box;
};

struct Report {
  bool valid = false;
  std::string fault;                // if not valid: file, line or claim, and cause
  std::vector<Established> claims;  // empty unless valid
};

/// Damage of any kind, to the syntax too, gives an invalid report and no exception.
Report check_certificate(std::string_view text, const std::string& file,
                         const Options& options = {});

/// How a certificate relates to the claims of an input. Both lists hold claim ids.
struct Coverage {
  std::vector<std::string> foreign;  // in the certificate, but not stated so in the input
  std::vector<std::string> missing;  // in the input, but not settled by the certificate
};

Coverage compare(const Report& report, const std::vector<language::Claim>& input);

}  // namespace eufl::claim_checker
