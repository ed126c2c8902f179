// Where a counterexample must satisfy equations, it may have no rational point. Newton's method
// finds it, and a small box around it has the signs that prove it to be there.
#pragma once

#include <vector>

#include "verify/certificate/proof.hpp"
#include "verify/language/ast.hpp"

namespace eufl::prover {

/// Witnesses with crossings, but no steps, around solutions of the expanded claim's equations.
std::vector<proof::Proof> boxes_near(const language::Claim& claim, const proof::Point& start);

}  // namespace eufl::prover
