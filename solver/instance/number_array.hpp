// Millions of exact input numbers, at 16 bytes each. A decimal of up to 19 digits, or a double, is
// kept as digits and an exponent; anything longer goes to a side table of rationals.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "interval/decimal.hpp"
#include "interval/rational.hpp"

namespace eufl {

// Entry k is exactly values[k] / 10^places. A missing entry has the value 0.
struct ScaledIntegers {
  std::vector<std::int64_t> values;
  std::int64_t places = 0;
};

// sign * magnitude * 2^twos * 5^fives
struct Factored {
  std::uint64_t magnitude;
  int sign;
  std::int32_t twos;
  std::int32_t fives;
};

class NumberArray {
 public:
  NumberArray() = default;
  NumberArray(std::initializer_list<Rational> values);
  explicit NumberArray(const std::vector<Rational>& values);
  NumberArray(std::size_t count, const Rational& value);

  void reserve(std::size_t count) { entries_.reserve(count); }
  void push_back(const Rational& value);
  // Reads a decimal. On a fault nothing is added.
  NumberFault push_text(std::string_view text, const NumberLimits& limits = {});
  void push_decimal(std::int64_t digits, std::int16_t exponent = 0);  // digits * 10^exponent
  void push_double(double value);  // its exact binary value; throws unless finite
  void push_missing();             // a forbidden pair
  void push_copy(const NumberArray& source, std::size_t index);

  std::size_t size() const { return entries_.size(); }
  bool empty() const { return entries_.empty(); }
  bool is_missing(std::size_t index) const { return entries_[index].kind == Kind::missing; }
  int sign(std::size_t index) const { return entries_[index].sign; }  // 0 if missing

  // True only for a whole number, though not for every one.
  bool is_whole(std::size_t index) const {
    return entries_[index].kind == Kind::decimal && entries_[index].exponent >= 0;
  }

  Rational exact(std::size_t index) const;  // throws if missing
  // Empty for a missing entry, or one that is too long.
  std::optional<Factored> factored(std::size_t index) const {
    const Entry& entry = entries_[index];
    if (entry.kind != Kind::decimal && entry.kind != Kind::binary) return std::nullopt;
    return Factored{entry.magnitude, entry.sign, entry.exponent,
                    entry.kind == Kind::decimal ? entry.exponent : 0};
  }
  // Exact, and read back by a certificate's reader: a decimal, a quotient, "Mp-E" for M / 2^E, or
  // "-" if missing.
  std::string spelling(std::size_t index) const;
  // Within a factor 1 ± 2^-51 of the value, provided that the result is a normal double.
  // Infinite if missing.
  double approximate(std::size_t index) const;
  std::vector<double> approximations() const;
  // The value minus approximate(), to within 2^-102 of the value or 2^-1074. Both must be finite.
  double residual(std::size_t index) const;
  // The most decimal places that an entry has (at least 0), if all are short decimals.
  std::optional<std::int64_t> places() const;
  // With the fewest places (at least 0), if every entry then stays below 2^62 in magnitude.
  std::optional<ScaledIntegers> as_scaled_integers() const;

  // Equal values, however they were written.
  bool operator==(const NumberArray& other) const;
  bool equals(std::size_t index, const NumberArray& other, std::size_t other_index) const;
  std::uint64_t hash(std::size_t index) const;

 private:
  enum class Kind : std::uint8_t { decimal, binary, large, missing };
  struct Entry {
    std::uint64_t magnitude;  // for a large entry, its index in `large_`
    std::int32_t exponent;    // of 10 or of 2
    std::int8_t sign;
    Kind kind;
    bool operator==(const Entry&) const = default;
  };

  void push_digits(std::uint64_t magnitude, std::int64_t exponent, bool negative);

  std::vector<Entry> entries_;
  std::vector<Rational> large_;
};

}  // namespace eufl
