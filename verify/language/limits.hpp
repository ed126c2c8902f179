// How large a claim file may be. The limits lie far above real use. They keep every recursive walk
// within the stack, and let a runaway input be refused at once. interval/decimal.hpp limits
// numbers.
#pragma once

#include <cstddef>

namespace eufl::language::limits {

inline constexpr std::size_t kTextBytes = std::size_t{4} << 20U;
inline constexpr std::size_t kTokens = 1'000'000;
inline constexpr std::size_t kNameBytes = 200;
inline constexpr std::size_t kNesting = 200;   // brackets, signs and powers within one another
inline constexpr std::size_t kDepth = 2000;    // operations on one path, so also terms of one sum
inline constexpr std::size_t kVariables = 64;  // of a claim, and arguments of a function
inline constexpr std::size_t kConditionNesting = 4;  // an `if` in the condition of another
inline constexpr std::size_t kNumberBits =
    std::size_t{1} << 29U;  // of all numbers written, or computed in one claim
inline constexpr std::size_t kComparisons = 1000;     // in one claim
inline constexpr std::size_t kClaimSteps = 200'000;   // operations of one claim, `let`s written out
inline constexpr std::size_t kFileSteps = 2'000'000;  // the same, over a whole file

}  // namespace eufl::language::limits
