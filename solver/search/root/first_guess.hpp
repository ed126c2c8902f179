// Before anything is known: finds how long the lists must be, multipliers of about the right size,
// and some solution, whose cost then fixes the scale. It only guides, in the units of the bounds.
#pragma once

#include <vector>

#include "solver/search/problem/site_lists.hpp"

namespace eufl::search {

struct FirstGuess {
  std::vector<double> multipliers;
  States solution;  // feasible, with the forced sites open
};

// `states` has the forced sites, and some site for every client.
FirstGuess first_guess(SiteLists& lists, const States& states, const Options& options);

}  // namespace eufl::search
