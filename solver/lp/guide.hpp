// Floating point proposes bases; vertex.hpp judges them. Clp always works on the difference from
// an exact vertex, magnified by a chosen scale. Magnifying a vertex's violations to about 1 is
// iterative refinement: each round sees some nine digits further, whatever the size of the costs.
#pragma once

#include <optional>
#include <vector>

#include "solver/lp/vertex.hpp"

namespace eufl::lp {

// Both return nothing if Clp fails.
std::optional<Basis> first_basis(Ladders& ladders);
std::optional<Basis> refined_basis(Ladders& ladders, const Vertex& vertex,
                                   const std::vector<Violation>& violations);

}  // namespace eufl::lp
