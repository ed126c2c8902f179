#include "parameters/number.hpp"

#include <initializer_list>
#include <optional>
#include <string>

#include "interval/decimal.hpp"

namespace eufl::paper {
namespace {

// Room for a quotient of the longest decimals, while 9^9^9 is refused at once.
constexpr std::size_t kLongestBits = std::size_t{1} << 15;
constexpr std::size_t kDeepestNesting = 100;

using Spellings = std::initializer_list<std::string_view>;
const Spellings kBlanks{" ", "\t", "\r", "\u00A0", "\u2009", "\u202F"};
const Spellings kMinus{"-", "−", "–"};
const Spellings kTimes{"*", "×", "·", "⋅", "∗"};
const Spellings kOver{"/", "÷", "∕"};
const Spellings kDigits{"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"};
const Spellings kRaisedDigits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

[[noreturn]] void reject_malformed() {
  throw BadNumber(describe(NumberFault::malformed));
}

void require_short(const Rational& bits) {
  if (bits > kLongestBits) throw BadNumber("has too many digits when written out");
}

Rational short_value(Rational value) {
  require_short(value.bit_length());
  return value;
}

Rational decimal_value(const std::string& ascii) {
  ParsedNumber parsed = parse_decimal(ascii);
  if (!parsed) throw BadNumber(describe(parsed.fault));
  return std::move(parsed.value);
}

Rational quotient(const Rational& dividend, const Rational& divisor) {
  if (divisor.is_zero()) throw BadNumber("divides by zero");
  return dividend / divisor;
}

Rational whole_power(const Rational& base, const Rational& exponent) {
  if (!exponent.is_integer()) {
    throw BadNumber("has an exponent that is not a whole number; write a decimal or a fraction");
  }
  require_short(abs(exponent) * base.bit_length());
  const Rational raised = pow(base, abs(exponent).numerator().to_int64().value_or(0));
  return exponent.sign() < 0 ? quotient(1, raised) : raised;
}

class NumberParser {
 public:
  explicit NumberParser(std::string_view text) : rest_(text) {}

  Rational whole_text() {
    Rational value = sum();
    if (!without_blanks(rest_).empty()) reject_malformed();
    return value;
  }

 private:
  // The place in `spellings` of the one that stands next, with no blank before it.
  std::optional<std::size_t> take(Spellings spellings) {
    for (const std::string_view& spelling : spellings) {
      if (!rest_.starts_with(spelling)) continue;
      rest_.remove_prefix(spelling.size());
      return static_cast<std::size_t>(&spelling - spellings.begin());
    }
    return std::nullopt;
  }

  bool accept(Spellings spellings) {
    rest_ = without_blanks(rest_);
    return take(spellings).has_value();
  }

  std::string digits(Spellings ten_digits) {
    std::string ascii;
    while (const auto digit = take(ten_digits)) ascii += static_cast<char>('0' + *digit);
    return ascii;
  }

  Rational sum() {
    for (Rational value = product();;) {
      if (accept({"+"})) {
        value = short_value(value + product());
      } else if (accept(kMinus)) {
        value = short_value(value - product());
      } else {
        return value;
      }
    }
  }

  Rational product() {
    for (Rational value = signed_power();;) {
      if (accept(kTimes)) {
        value = short_value(value * signed_power());
      } else if (accept(kOver)) {
        value = short_value(quotient(value, signed_power()));
      } else {
        return value;
      }
    }
  }

  // Every cycle of the grammar passes through here.
  Rational signed_power() {
    if (++nesting_ > kDeepestNesting) throw BadNumber("is nested too deeply");
    Rational value = accept(kMinus) ? -signed_power() : accept({"+"}) ? signed_power() : power();
    --nesting_;
    return value;
  }

  Rational power() {
    Rational base = primary();
    if (accept({"^", "**"})) return whole_power(base, signed_power());
    const std::string sign = accept({"⁻"}) ? "-" : "";
    const std::string raised = sign + digits(kRaisedDigits);
    return raised.empty() ? base : whole_power(base, decimal_value(raised));
  }

  Rational primary() {
    const std::string_view closing = accept({"("}) ? ")" : accept({"{"}) ? "}" : "";
    if (closing.empty()) return decimal();
    Rational inner = sum();
    if (!accept({closing})) reject_malformed();
    return inner;
  }

  Rational decimal() {
    std::string ascii = digits(kDigits);
    if (take({"."})) ascii += "." + digits(kDigits);
    if (take({"e", "E"})) {
      ascii += take(kMinus) ? "e-" : take({"+"}) ? "e+" : "e";
      ascii += digits(kDigits);
    }
    return decimal_value(ascii);
  }

  std::string_view rest_;
  std::size_t nesting_ = 0;
};

}  // namespace

Rational read_number(std::string_view text) {
  return NumberParser(text).whole_text();
}

std::string_view without_blanks(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : kBlanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

}  // namespace eufl::paper
