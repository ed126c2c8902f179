// The operations that stand for others: erf, the hyperbolic functions, log2, atan2 and `if`.
#pragma once

#include <vector>

#include "verify/language/node_pool.hpp"

namespace eufl::language {

/// The operation on operands from `pool`, written in operations that expand() may leave.
ExprPtr in_basic_operations(NodePool& pool, Op op, std::vector<ExprPtr> operands);

}  // namespace eufl::language
