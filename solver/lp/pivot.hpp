// One exact step of the dual simplex method, by Bland's rule, so that repeating it always ends.
// It is slow, and runs only on what the floating-point guide could not settle.
#pragma once

#include "solver/lp/vertex.hpp"

namespace eufl::lp {

// `vertex` is settled, and `leaving` is the first of its violations.
Basis pivot(const Ladders& ladders, const Vertex& vertex, const Violation& leaving);

}  // namespace eufl::lp
