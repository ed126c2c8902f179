// The meaning of diff(e, x): the textbook rules, applied to an expanded expression. The result is
// defined only where e is defined and differentiable, and there it is e's derivative.
#pragma once

#include "verify/language/ast.hpp"
#include "verify/language/node_pool.hpp"

namespace eufl::language {

/// Both nodes come from `pool`. Throws InputError, without a location, if abs, min, max, floor,
/// ceil, `if`, or an end of a sum or an integral depends on the variable, or if an integral that
/// does has an integrand that may jump.
ExprPtr differentiate(NodePool& pool, const ExprPtr& expression, const ExprPtr& variable);

}  // namespace eufl::language
