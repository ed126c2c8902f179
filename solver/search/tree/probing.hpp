// Strong branching. In a large sparse problem the fractional openings form many separate knots, and
// which is untied first decides the size of the tree. A probe measures what each side of a branch
// gains. Its effect is local, so a measurement stays good until the site's own opening moves, and
// is handed down the tree.
#pragma once

#include <span>
#include <vector>

#include "solver/search/bounds/ascent.hpp"

namespace eufl::search {

struct Probe {
  float opening = -1;  // when it was measured; negative if never
  float score = 0;
};

// `ascent` has just climbed on `states` to `iterate`, and is used up. `scores` are its branching
// scores, and are replaced by better ones. `probes` has an entry for each site, or none yet.
Work probe_branches(const Context& context, Ascent& ascent, States states, const Iterate& iterate,
                    double target, std::vector<Probe>& probes, std::vector<float>& scores);

}  // namespace eufl::search
