// Choosing simple numbers. A claim that holds with equality usually does so at a simple fraction,
// and only a box that ends exactly there can be closed.
#pragma once

#include <optional>

#include "verify/checker/cases.hpp"
#include "verify/search/prove.hpp"

namespace eufl::prover {

/// The fraction of least denominator in about [lower, upper], if that is at most `most`.
std::optional<Rational> simplest_between(double lower, double upper, double most);

/// Where to split a side that is not fixed; nothing for its middle.
std::optional<Rational> choose_split(const claim_checker::Side& side);

/// Rounds outward to as few digits as still show how narrow the range is, but at most 12.
Range round_outward(const Range& range);

}  // namespace eufl::prover
