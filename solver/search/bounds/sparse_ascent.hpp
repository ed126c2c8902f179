// The ascent for problems too large or too scattered for tiles: double precision, on lists. Between
// two sweeps over the whole problem it iterates on the sites that are nearly paid for, and on the
// arcs that a multiplier may reach. Clients are cut into chunks by the size of the problem alone,
// so threads change no bit.
#pragma once

#include "solver/search/bounds/ascent.hpp"

namespace eufl::search {

std::unique_ptr<Ascent> make_sparse_ascent(const Context& context, const ReducedProblem& problem);

}  // namespace eufl::search
