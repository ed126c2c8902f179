// Carries a claim into Terms. A `let` stays a named definition unless what it means depends on
// where it is called: an exponent may be an integer at one call and a real number at another, and
// an argument in a branch of an `if` need not be defined elsewhere.
#pragma once

#include <optional>

#include "verify/coq/terms.hpp"

namespace eufl::coq {

/// Throws InputError, without a location, if the claim cannot be stated.
language::Claim lower(const language::Claim& claim, Terms& terms);

/// The exponent's value, if it means repeated multiplication.
std::optional<Integer> repetitions(const ExprPtr& exponent);

}  // namespace eufl::coq
