// The rule for sides that touch, or that are singular, at an open or infinite end. It expands a
// combination of facts in the distances to the listed ends, and reads its sign off the leading
// terms.
#pragma once

#include <vector>

#include "verify/checker/series/series.hpp"

namespace eufl::claim_checker {

inline constexpr std::size_t kHighestOrder = 24;

/// The greatest distance from that end of the side to a point of it: 1/|x| from an infinite end.
/// Nothing unless the end is open and that distance is below 1.
std::optional<Rational> reach_of(const Side& side, bool to_upper);

struct Expansion {
  bool contradicts = false;
  /// For the search: the leading term, and whether its coefficient is exact.
  Interval lead;
  Powers lead_powers;
  bool lead_is_exact = false;
  /// For the search: the ends, by their place in the step, in which the leading exact terms differ.
  std::vector<std::size_t> rivals;
};

/// `enclosure` has evaluated the step's facts on the box. Throws TooLarge, or std::runtime_error if
/// the step is malformed.
Expansion expand_at_ends(const Case& goal, const proof::Step& step,
                         const Enclosure<Interval>& enclosure, Algebra& algebra);

}  // namespace eufl::claim_checker
