// The one grammar of the numbers in parameter files and flags: the arithmetic of the claim
// language, without names or functions. A value is computed exactly or refused, and never
// approximated.
#pragma once

#include <stdexcept>
#include <string_view>

#include "interval/rational.hpp"

namespace eufl::paper {

/// Its message completes "'1/0' ...", as in "divides by zero".
class BadNumber : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Decimals joined by + - * / ^ and brackets, also as papers print them: 3 × 10^{−42}, 3·10⁻⁴².
/// An exponent must be a whole number. Throws BadNumber.
Rational read_number(std::string_view text);

/// `text` without the spaces at its ends, the typographic ones included.
std::string_view without_blanks(std::string_view text);

}  // namespace eufl::paper
