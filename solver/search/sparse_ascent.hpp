// The ascent for cores too large or too scattered for tiles: double precision, on lists. Between
// two sweeps over the whole core it iterates on the sites that are nearly paid for, and on the arcs
// that a multiplier may reach. Clients are cut into chunks by the size of the core alone, so
// threads change no bit.
#pragma once

#include "solver/search/ascent.hpp"

namespace eufl::search {

std::unique_ptr<Ascent> make_sparse_ascent(const Context& context, const Core& core);

}  // namespace eufl::search
