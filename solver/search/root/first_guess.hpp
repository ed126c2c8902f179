// Before anything is known: finds how long the lists must be, multipliers of about the right size,
// and some solution, whose cost then fixes the scale. It only guides, in the units of the bounds.
#pragma once

#include <vector>

#include "solver/search/problem/site_lists.hpp"

namespace eufl::search {

struct FirstGuess {
  std::vector<double> multipliers;
  States solution;  // with the forced sites open, and blind to the limit
};

// The lists have been started, and `states` has the forced sites. The price of a site stands in for
// a limit on their number.
FirstGuess first_guess(SiteLists& lists, const States& states, double price,
                       const Options& options);

}  // namespace eufl::search
