// Numbers as programs and spreadsheets write them: with a decimal point or comma, grouped
// thousands, a currency sign, or degrees and minutes. "1,234" has two readings, so nothing here
// guesses the decimal mark; the caller settles it from the rest of the file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "interval/rational.hpp"
#include "solver/instance/number_array.hpp"
#include "solver/readers/source.hpp"

namespace eufl::readers {

enum class DecimalMark : char { point = '.', comma = ',' };

// The longest start of a text that has the form [-]digits[.digits]. Nearly every number is such,
// and this is the readers' inner loop.
struct ShortDecimal {
  std::size_t length = 0;  // 0 if there is none, or if it has more than 18 digits
  std::int64_t digits = 0;
  std::int16_t exponent = 0;
};

inline ShortDecimal scan_short_decimal(std::string_view text) {
  const bool negative = text.starts_with('-');
  std::size_t end = negative ? 1 : 0;
  std::uint64_t magnitude = 0;
  const auto take_digits = [&] {
    const std::size_t begin = end;
    for (; end < text.size() && is_digit(text[end]); ++end) {
      magnitude = 10 * magnitude + static_cast<std::uint64_t>(text[end] - '0');
    }
    return end - begin;
  };
  const std::size_t whole = take_digits();
  std::size_t places = 0;
  if (end < text.size() && text[end] == '.') {
    ++end;
    places = take_digits();
  }
  if (whole + places == 0 || whole + places > 18) return {};
  const auto digits = static_cast<std::int64_t>(magnitude);
  return {end, negative ? -digits : digits, static_cast<std::int16_t>(-static_cast<int>(places))};
}

// The same number as NumberArray::push_text reads it, or nothing if `text` is no number when
// `mark` is the decimal mark. Limits on digits and exponent are not checked here.
std::optional<std::string> standard_spelling(std::string_view text, DecimalMark mark);

// The currency or unit that is written with a number, if any.
std::string_view unit_of(std::string_view text);

// For recognising shapes of data, never for values. NaN if `text` is no number.
double estimate_number(std::string_view text, DecimalMark mark);

// What a text tells about the decimal mark of its file.
enum class MarkEvidence {
  not_a_number,
  none,       // 12
  point,      // 1.5 and 1,234,567
  comma,      // 1,5 and 1.234.567
  ambiguous,  // 1.234 and 1,234
};
MarkEvidence mark_evidence(std::string_view text);

// A latitude or longitude such as 53.8°, 1.55 W or 53°48'N, in signed degrees. `hemispheres` is
// "NS" or "EW".
std::optional<Rational> parse_angle(std::string_view text, std::string_view hemispheres);

bool is_number(std::string_view text);  // under either mark, or as an angle

// "-", "n/a", "null", "inf" and the like: in a cost matrix, a forbidden pair.
bool means_no_value(std::string_view text);

// Those, the traces of a failed calculation ("NaN", "#DIV/0!"), and forms that we refuse to read,
// such as "(12)". A column of these is a column of bad numbers, not of names.
bool stands_for_number(std::string_view text);

}  // namespace eufl::readers
