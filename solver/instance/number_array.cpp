#include "solver/instance/number_array.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <stdexcept>

namespace eufl {
namespace {

constexpr std::size_t kInlineDigits = 19;

// The powers of ten that a double holds exactly.
constexpr auto kExactPowersOfTen = [] {
  std::array<double, 23> powers{1};
  for (std::size_t index = 1; index < powers.size(); ++index)
    powers[index] = 10 * powers[index - 1];
  return powers;
}();

constexpr std::uint64_t kHashPrime = (std::uint64_t{1} << 61) - 1;

// Modulo kHashPrime, which `b` is below.
constexpr std::uint64_t times(std::uint64_t a, std::uint64_t b) {
  const __uint128_t product = __uint128_t{a % kHashPrime} * b;
  return static_cast<std::uint64_t>((product & kHashPrime) + (product >> 61U)) % kHashPrime;
}

constexpr std::uint64_t raised(std::uint64_t base, std::uint64_t exponent) {
  std::uint64_t result = 1;
  for (; exponent > 0; exponent /= 2, base = times(base, base)) {
    if (exponent % 2 == 1) result = times(result, base);
  }
  return result;
}

std::int8_t sign_of(bool is_zero, bool negative) {
  if (is_zero) return 0;
  return negative ? -1 : 1;
}

}  // namespace

NumberArray::NumberArray(std::initializer_list<Rational> values) {
  for (const Rational& value : values) push_back(value);
}

NumberArray::NumberArray(const std::vector<Rational>& values) {
  for (const Rational& value : values) push_back(value);
}

NumberArray::NumberArray(std::size_t count, const Rational& value) {
  push_back(value);
  entries_.resize(count, Entry(entries_.front()));
}

void NumberArray::push_digits(std::uint64_t magnitude, std::int64_t exponent, bool negative) {
  if (magnitude == 0) exponent = 0;
  for (; exponent < 0 && magnitude % 10 == 0; ++exponent) magnitude /= 10;
  entries_.push_back({magnitude, static_cast<std::int32_t>(exponent),
                      sign_of(magnitude == 0, negative), Kind::decimal});
}

void NumberArray::push_back(const Rational& value) {
  const bool negative = value.sign() < 0;
  if (const std::optional<std::size_t> places = decimal_places(value)) {
    const auto shift = static_cast<std::int64_t>(*places);
    const Integer digits = (abs(value) * power_of_ten(shift)).numerator();
    if (digits.bit_length() <= 64) return push_digits(mpz_get_ui(digits.gmp()), -shift, negative);
  }
  entries_.push_back({large_.size(), 0, sign_of(false, negative), Kind::large});
  large_.push_back(value);
}

NumberFault NumberArray::push_text(std::string_view text, const NumberLimits& limits) {
  const DecimalParts parts = split_decimal(text, limits);
  if (parts.fault != NumberFault::none) return parts.fault;
  std::uint64_t magnitude = 0;
  std::size_t significant = 0;
  for (const std::string_view run : {parts.whole, parts.fraction}) {
    for (const char digit : run) {
      if (significant > 0 || digit != '0') ++significant;
      magnitude = 10 * magnitude + static_cast<std::uint64_t>(digit - '0');
    }
  }
  if (significant > kInlineDigits) {
    push_back(parse_decimal(text, limits).value);
  } else {
    push_digits(magnitude, parts.exponent - static_cast<std::int64_t>(parts.fraction.size()),
                parts.negative);
  }
  return NumberFault::none;
}

void NumberArray::push_decimal(std::int64_t digits, std::int16_t exponent) {
  const auto bits = static_cast<std::uint64_t>(digits);
  push_digits(digits < 0 ? 0 - bits : bits, exponent, digits < 0);
}

void NumberArray::push_double(double value) {
  if (!std::isfinite(value)) throw std::domain_error("not a finite number");
  if (value == 0) return push_decimal(0);
  int exponent = 0;
  auto magnitude =
      static_cast<std::uint64_t>(std::ldexp(std::frexp(std::abs(value), &exponent), 53));
  const int zeros = std::countr_zero(magnitude);
  magnitude >>= zeros;
  exponent += zeros - 53;
  // Whole numbers and short fractions such as 0.25 are decimals too, and then scale to integers.
  const int length = 64 - std::countl_zero(magnitude);
  if (exponent >= 0 && length + exponent <= 64)
    return push_digits(magnitude << exponent, 0, value < 0);
  if (exponent < 0 && length - 3 * exponent <= 64) {
    for (int step = exponent; step < 0; ++step) magnitude *= 5;
    return push_digits(magnitude, exponent, value < 0);
  }
  entries_.push_back({magnitude, exponent, sign_of(false, value < 0), Kind::binary});
}

void NumberArray::push_missing() {
  entries_.push_back({0, 0, 0, Kind::missing});
}

void NumberArray::push_copy(const NumberArray& source, std::size_t index) {
  const Entry entry = source.entries_[index];
  if (entry.kind == Kind::large) return push_back(source.exact(index));
  entries_.push_back(entry);
}

Rational NumberArray::exact(std::size_t index) const {
  const Entry& entry = entries_[index];
  if (entry.kind == Kind::missing) throw std::logic_error("a missing entry has no value");
  if (entry.kind == Kind::large) return large_[entry.magnitude];

  Rational value = entry.magnitude;
  mpz_ptr numerator = mpq_numref(value.gmp());
  mpz_ptr denominator = mpq_denref(value.gmp());
  if (entry.sign < 0) mpz_neg(numerator, numerator);
  if (entry.exponent == 0) return value;
  mpz_ui_pow_ui(denominator, entry.kind == Kind::decimal ? 10 : 2,
                static_cast<unsigned long>(std::abs(entry.exponent)));
  if (entry.exponent > 0) {
    mpz_mul(numerator, numerator, denominator);
    mpz_set_ui(denominator, 1);
  }
  mpq_canonicalize(value.gmp());
  return value;
}

double NumberArray::approximate(std::size_t index) const {
  const Entry& entry = entries_[index];
  const double digits = entry.sign * static_cast<double>(entry.magnitude);
  const auto power = static_cast<std::size_t>(std::abs(entry.exponent));
  if (entry.kind == Kind::decimal && power < kExactPowersOfTen.size()) {
    return entry.exponent < 0 ? digits / kExactPowersOfTen[power]
                              : digits * kExactPowersOfTen[power];
  }
  if (entry.kind == Kind::binary) return std::ldexp(digits, entry.exponent);
  if (entry.kind == Kind::missing) return std::numeric_limits<double>::infinity();
  return exact(index).to_double();
}

std::vector<double> NumberArray::approximations() const {
  std::vector<double> values(size());
  for (std::size_t index = 0; index < size(); ++index) values[index] = approximate(index);
  return values;
}

double NumberArray::residual(std::size_t index) const {
  const Entry& entry = entries_[index];
  const auto power = static_cast<std::size_t>(std::abs(entry.exponent));
  if (entry.kind == Kind::binary) return 0;
  if (entry.kind != Kind::decimal || power >= kExactPowersOfTen.size()) {
    return (exact(index) - Rational::from_double(approximate(index))).to_double();
  }
  // The digits are high + low, and each fused multiply-add is exact.
  const auto high = static_cast<double>(entry.magnitude);
  const auto low = static_cast<double>(__int128_t{entry.magnitude} - static_cast<__int128_t>(high));
  const double ten = kExactPowersOfTen[power];
  if (entry.exponent < 0) return entry.sign * (std::fma(-(high / ten), ten, high) + low) / ten;
  return entry.sign * (std::fma(high, ten, -(high * ten)) + low * ten);
}

std::optional<std::int64_t> NumberArray::places() const {
  std::int64_t most = 0;
  for (const Entry& entry : entries_) {
    if (entry.kind == Kind::binary || entry.kind == Kind::large) return std::nullopt;
    most = std::max<std::int64_t>(most, -entry.exponent);
  }
  return most;
}

std::optional<ScaledIntegers> NumberArray::as_scaled_integers() const {
  constexpr std::uint64_t kLimit = std::uint64_t{1} << 62;
  const std::optional<std::int64_t> most_places = places();
  if (!most_places) return std::nullopt;
  ScaledIntegers scaled{.places = *most_places};
  scaled.values.reserve(size());
  for (const Entry& entry : entries_) {
    std::uint64_t magnitude = entry.magnitude;
    for (std::int64_t shift = entry.exponent + scaled.places; shift > 0 && magnitude != 0;
         --shift) {
      if (magnitude > kLimit / 10) return std::nullopt;
      magnitude *= 10;
    }
    if (magnitude >= kLimit) return std::nullopt;
    scaled.values.push_back(entry.sign * static_cast<std::int64_t>(magnitude));
  }
  return scaled;
}

std::string NumberArray::spelling(std::size_t index) const {
  const Entry& entry = entries_[index];
  if (entry.kind == Kind::missing) return "-";
  if (entry.kind == Kind::large || entry.exponent > 0) return to_exact_string(exact(index));
  std::string text = std::to_string(entry.magnitude);
  const auto places = static_cast<std::size_t>(-entry.exponent);
  if (entry.kind == Kind::binary || places > text.size() + 4) {
    text += entry.kind == Kind::binary ? "p-" : "e-";
    text += std::to_string(places);
  } else if (places > 0) {
    if (text.size() <= places) text.insert(0, places + 1 - text.size(), '0');
    text.insert(text.size() - places, 1, '.');
  }
  if (entry.sign < 0) text.insert(0, 1, '-');
  return text;
}

bool NumberArray::equals(std::size_t index, const NumberArray& other,
                         std::size_t other_index) const {
  const Entry& entry = entries_[index];
  const Entry& other_entry = other.entries_[other_index];
  if (entry.kind == other_entry.kind && entry.kind != Kind::large &&
      entry.exponent == other_entry.exponent) {
    return entry == other_entry;
  }
  if (is_missing(index) || other.is_missing(other_index)) return false;
  return exact(index) == other.exact(other_index);
}

bool NumberArray::operator==(const NumberArray& other) const {
  if (size() != other.size()) return false;
  for (std::size_t index = 0; index < size(); ++index) {
    if (!equals(index, other, index)) return false;
  }
  return true;
}

// The magnitude modulo a prime, which does not depend on the form of the entry.
std::uint64_t NumberArray::hash(std::size_t index) const {
  const Entry& entry = entries_[index];
  const auto exponent = static_cast<std::uint64_t>(std::abs(entry.exponent));
  std::uint64_t residue = 0;
  if (entry.kind == Kind::large) {
    mpq_srcptr value = large_[entry.magnitude].gmp();
    residue = times(mpz_tdiv_ui(mpq_numref(value), kHashPrime),
                    raised(mpz_tdiv_ui(mpq_denref(value), kHashPrime), kHashPrime - 2));
  } else if (entry.kind == Kind::binary) {  // 2^61 is 1
    residue = times(entry.magnitude, std::uint64_t{1} << (entry.exponent % 61 + 61) % 61);
  } else {
    constexpr std::uint64_t kTenth = raised(10, kHashPrime - 2);
    residue = times(entry.magnitude, raised(entry.exponent < 0 ? kTenth : 10, exponent));
  }
  return entry.sign < 0 ? ~residue : residue;
}

}  // namespace eufl
