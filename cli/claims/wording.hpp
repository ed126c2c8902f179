// The phrases in which every command and report speaks of one claim, as plain text.
#pragma once

#include <string>
#include <vector>

#include "verify/ledger/ledger.hpp"

namespace eufl::cli {

/// "K6 = 1.302"
std::string assignment_phrase(const std::string& name, const Rational& value);

/// For a proved claim: "96.5%" of its bound, "+0.03" of slack, "exact" for identities, or nothing.
std::string tightness(const ledger::Item& item);

/// "gamma = 1.9, k = 0.15", or "some point with x in [1.41, 1.42]"; empty without variables.
std::string witness_phrase(const ledger::Item& item);

/// Why a claim is refuted, unknown or vacuous, one line each.
std::vector<std::string> failure_lines(const ledger::Item& item);

}  // namespace eufl::cli
