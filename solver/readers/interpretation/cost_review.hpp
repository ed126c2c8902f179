// Listed costs between the same places may not mean what they say: half of them may be left out as
// obvious, or they may be similarities.
#pragma once

#include "solver/readers/draft.hpp"

namespace eufl::readers {

// Applies --mirror, and warns of what looks unintended.
void review_costs(Draft& draft, const Job& job);

}  // namespace eufl::readers
