#include "interval/decimal.hpp"

#include <algorithm>
#include <stdexcept>

namespace eufl {
namespace {

std::string_view take_digits(std::string_view& text) {
  std::size_t length = 0;
  while (length < text.size() && text[length] >= '0' && text[length] <= '9') ++length;
  const std::string_view digits = text.substr(0, length);
  text.remove_prefix(length);
  return digits;
}

bool take_character(std::string_view& text, char wanted) {
  if (!text.starts_with(wanted)) return false;
  text.remove_prefix(1);
  return true;
}

bool take_minus_or_plus(std::string_view& text) {
  if (take_character(text, '-')) return true;
  take_character(text, '+');
  return false;
}

// A terminating decimal as digits * 10^exponent, with no trailing zero in the digits.
struct DigitString {
  std::string sign;
  std::string digits;
  std::int64_t exponent = 0;

  DigitString(const Rational& value, std::size_t places)
      : sign(value.sign() < 0 ? "-" : ""),
        digits(floor(abs(value) * power_of_ten(static_cast<std::int64_t>(places))).str()),
        exponent(-static_cast<std::int64_t>(places)) {
    for (; digits.size() > 1 && digits.back() == '0'; ++exponent) digits.pop_back();
  }

  std::int64_t leading_exponent() const {
    return exponent + static_cast<std::int64_t>(digits.size()) - 1;
  }

  std::string plain() const {
    if (exponent >= 0) return sign + digits + std::string(static_cast<std::size_t>(exponent), '0');
    const auto places = static_cast<std::size_t>(-exponent);
    std::string text = std::string(places + 1 - std::min(places + 1, digits.size()), '0') + digits;
    return sign + text.insert(text.size() - places, ".");
  }

  std::string scientific() const {
    const std::string fraction = digits.size() > 1 ? "." + digits.substr(1) : "";
    return sign + digits.front() + fraction + "e" + std::to_string(leading_exponent());
  }
};

}  // namespace

std::string describe(NumberFault fault, const NumberLimits& limits) {
  switch (fault) {
    case NumberFault::none:
      return "is a number";
    case NumberFault::malformed:
      return "is not a number";
    case NumberFault::too_many_digits:
      return "has more than " + std::to_string(limits.digits) + " digits";
    case NumberFault::exponent_too_large:
      return "has an exponent beyond ±" + std::to_string(limits.exponent);
    case NumberFault::zero_denominator:
      return "divides by zero";
  }
  throw std::logic_error("unknown number fault");
}

DecimalParts split_decimal(std::string_view text, const NumberLimits& limits) {
  DecimalParts parts;
  parts.negative = take_minus_or_plus(text);
  parts.whole = take_digits(text);
  if (take_character(text, '.')) parts.fraction = take_digits(text);
  const std::size_t digit_count = parts.whole.size() + parts.fraction.size();
  bool well_formed = digit_count > 0;

  std::int64_t magnitude = 0;
  if (take_character(text, 'e') || take_character(text, 'E')) {
    const bool negative = take_minus_or_plus(text);
    const std::string_view digits = take_digits(text);
    well_formed = well_formed && !digits.empty();
    for (const char digit : digits) {
      if (magnitude <= limits.exponent) magnitude = 10 * magnitude + (digit - '0');
    }
    parts.exponent = negative ? -magnitude : magnitude;
  }

  if (!well_formed || !text.empty()) {
    parts.fault = NumberFault::malformed;
  } else if (digit_count > limits.digits) {
    parts.fault = NumberFault::too_many_digits;
  } else if (magnitude > limits.exponent) {
    parts.fault = NumberFault::exponent_too_large;
  }
  return parts;
}

ParsedNumber parse_decimal(std::string_view text, const NumberLimits& limits) {
  const DecimalParts parts = split_decimal(text, limits);
  if (parts.fault != NumberFault::none) return {0, parts.fault};
  Integer digits;
  mpz_set_str(digits.gmp(), std::string(parts.whole).append(parts.fraction).c_str(), 10);
  const std::int64_t exponent = parts.exponent - static_cast<std::int64_t>(parts.fraction.size());
  return {Rational(parts.negative ? -digits : digits) * power_of_ten(exponent)};
}

ParsedNumber parse_rational(std::string_view text, const NumberLimits& limits) {
  const std::size_t slash = text.find('/');
  ParsedNumber dividend = parse_decimal(text.substr(0, slash), limits);
  if (!dividend || slash == std::string_view::npos) return dividend;
  ParsedNumber divisor = parse_decimal(text.substr(slash + 1), limits);
  if (!divisor) return divisor;
  if (divisor.value.is_zero()) return {0, NumberFault::zero_denominator};
  return {dividend.value / divisor.value};
}

std::optional<std::size_t> decimal_places(const Rational& value) {
  Integer rest = value.denominator();
  const std::size_t twos = mpz_remove(rest.gmp(), rest.gmp(), Integer(2).gmp());
  const std::size_t fives = mpz_remove(rest.gmp(), rest.gmp(), Integer(5).gmp());
  if (rest != 1) return std::nullopt;
  return std::max(twos, fives);
}

std::int64_t decimal_exponent(const Rational& value) {
  if (value.is_zero()) throw std::domain_error("zero has no decimal exponent");
  const Rational magnitude = abs(value);
  // GMP's digit counts may each be one too high, so start above and step down.
  auto exponent = static_cast<std::int64_t>(mpz_sizeinbase(mpq_numref(value.gmp()), 10)) -
                  static_cast<std::int64_t>(mpz_sizeinbase(mpq_denref(value.gmp()), 10)) + 1;
  while (power_of_ten(exponent) > magnitude) --exponent;
  return exponent;
}

Rational round_to_places(const Rational& value, std::int64_t places, Rounding rounding) {
  const Rational scale = power_of_ten(places);
  Rational scaled = value * scale;
  if (rounding == Rounding::nearest) scaled += Rational(1, 2);
  return Rational(rounding == Rounding::up ? ceil(scaled) : floor(scaled)) / scale;
}

Rational round_to_digits(const Rational& value, std::size_t significant_digits, Rounding rounding) {
  if (value.is_zero()) return value;
  const auto digits = static_cast<std::int64_t>(significant_digits);
  return round_to_places(value, digits - 1 - decimal_exponent(value), rounding);
}

std::string to_exact_string(const Rational& value) {
  const std::optional<std::size_t> places = decimal_places(value);
  if (!places) return value.str();
  const DigitString decimal(value, *places);
  const bool many_zeros = decimal.exponent > 5 || decimal.leading_exponent() < -4;
  return many_zeros ? decimal.scientific() : decimal.plain();
}

std::string to_rounded_string(const Rational& value, std::size_t significant_digits,
                              Rounding rounding) {
  return to_exact_string(round_to_digits(value, significant_digits, rounding));
}

std::string to_plain_decimal(const Rational& value, std::size_t significant_digits,
                             Rounding rounding) {
  if (const auto places = decimal_places(value)) return DigitString(value, *places).plain();
  return to_plain_decimal(round_to_digits(value, significant_digits, rounding));
}

}  // namespace eufl
