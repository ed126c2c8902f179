// Exact numbers to and from text. Nothing here passes through a double.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "interval/rational.hpp"

namespace eufl {

// Limits on a number that a user writes, so that "1e999999999" is refused at once.
struct NumberLimits {
  std::size_t digits = 1000;
  std::int64_t exponent = 1000;
};

enum class NumberFault { none, malformed, too_many_digits, exponent_too_large, zero_denominator };

// Completes "'1e9999' ...": "is not a number", "has an exponent beyond ±1000", and so on.
std::string describe(NumberFault fault, const NumberLimits& limits = {});

// The parts of [+-]digits[.digits][e[+-]digits]. Either run of digits may be empty, not both.
struct DecimalParts {
  NumberFault fault = NumberFault::none;
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  std::int64_t exponent = 0;
};
DecimalParts split_decimal(std::string_view text, const NumberLimits& limits = {});

struct ParsedNumber {
  Rational value;
  NumberFault fault = NumberFault::none;
  explicit operator bool() const { return fault == NumberFault::none; }
};
ParsedNumber parse_decimal(std::string_view text, const NumberLimits& limits = {});
// A decimal, or a quotient of two: "19/10". Reads whatever to_exact_string writes.
ParsedNumber parse_rational(std::string_view text, const NumberLimits& limits = {});

enum class Rounding { down, nearest, up };  // down and up are toward -infinity and +infinity

// How many decimal places `value` has; empty if its expansion never ends.
std::optional<std::size_t> decimal_places(const Rational& value);
// The e with 10^e <= |value| < 10^(e+1). `value` is not zero.
std::int64_t decimal_exponent(const Rational& value);
Rational round_to_places(const Rational& value, std::int64_t places, Rounding rounding);
Rational round_to_digits(const Rational& value, std::size_t significant_digits, Rounding rounding);

// Exact and short: "1.9", "3e-42", "2.1e8", "1/3".
std::string to_exact_string(const Rational& value);
// Rounded, in the style of to_exact_string: "0.965", "4.4e-7".
std::string to_rounded_string(const Rational& value, std::size_t significant_digits,
                              Rounding rounding = Rounding::nearest);
// Without an exponent: exact if the expansion ends, else rounded to that many significant digits.
std::string to_plain_decimal(const Rational& value, std::size_t significant_digits = 36,
                             Rounding rounding = Rounding::down);

}  // namespace eufl
