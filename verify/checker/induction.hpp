// Induction on an integer variable that is the last index of sums. It is the only way to a claim
// about a sum whose number of terms has no bound.
#pragma once

#include <cstddef>

#include "verify/language/ast.hpp"

namespace eufl::claim_checker {

/// A claim that implies the expanded one: each comparison holds at the variable's least value, and
/// its slack does not fall from one value to the next. Throws std::runtime_error unless the claim
/// has that shape.
language::Claim by_induction(const language::Claim& claim, std::size_t variable);

}  // namespace eufl::claim_checker
