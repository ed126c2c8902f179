// The reduction of Section 8: a site at e_i for each vertex and a client at e_i + e_j for each
// edge. A client is at distance 1 from its two ends and sqrt(3) from every other site, so a cheap
// solution is a small set of vertices that covers nearly every edge.
#pragma once

#include <iosfwd>

#include "interval/rational.hpp"
#include "solver/generate/graph.hpp"

namespace eufl::generate {

// Throws InputError if the instance would be too large to read.
void write_hardness(std::ostream& out, const Graph& graph, const Rational& opening_cost);

}  // namespace eufl::generate
