// Carries a claim into Terms. A `let` stays a named definition unless what it means depends on
// where it is called: an exponent may be an integer at one call and a real number at another.
#pragma once

#include "verify/coq/terms.hpp"

namespace eufl::coq {

language::Claim lower(const language::Claim& claim, Terms& terms);

}  // namespace eufl::coq
