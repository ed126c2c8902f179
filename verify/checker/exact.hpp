// The rule for equalities, which no interval can prove. A combination of facts is written as a
// polynomial in the free coordinates and in a symbol for each operation that is not polynomial. It
// is then zero, or its coefficients in the Bernstein basis of the box may show its sign.
#pragma once

#include <cstddef>
#include <vector>

#include "verify/checker/enclosure.hpp"
#include "verify/checker/polynomial.hpp"

namespace eufl::claim_checker {

inline constexpr std::size_t kAlgebraBudget = 2'000'000;

/// Whether the weighted sum of the facts is negative on the box, or never positive if `strict`.
/// `enclosure` has evaluated those facts on the box. `extended` is for Rule::algebra. Throws
/// TooLarge.
bool contradicts_exactly(const Case& goal, const std::vector<proof::Term>& terms, bool strict,
                         const Enclosure<Interval>& enclosure, Algebra& algebra,
                         bool extended = false);

}  // namespace eufl::claim_checker
