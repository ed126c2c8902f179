// Exact integers and rationals. Both hold a Boost.Multiprecision number on GMP. Boost's header
// takes seconds to compile, so it stays behind these two classes, in rational.cpp.
#pragma once

#include <gmp.h>

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

namespace eufl {

template <class T>
concept MachineInteger = std::integral<T> && !std::same_as<T, bool> && sizeof(T) <= 8;

class Integer {
 public:
  Integer();
  template <MachineInteger T>
  Integer(T value) : Integer() {
    if constexpr (std::is_signed_v<T>) {
      mpz_set_si(gmp(), value);
    } else {
      mpz_set_ui(gmp(), value);
    }
  }
  static Integer from_int128(__int128_t value);
  Integer(const Integer& other);
  Integer(Integer&& other) noexcept;
  Integer& operator=(const Integer& other);
  Integer& operator=(Integer&& other) noexcept;
  ~Integer();

  Integer& operator+=(const Integer& other);
  Integer& operator-=(const Integer& other);
  Integer& operator*=(const Integer& other);
  Integer& operator/=(const Integer& other);  // truncates; throws on division by zero
  Integer& operator%=(const Integer& other);  // has the sign of the dividend
  Integer& operator<<=(std::size_t bits);
  Integer& operator>>=(std::size_t bits);  // rounds down

  int sign() const { return mpz_sgn(gmp()); }
  bool is_zero() const { return sign() == 0; }
  std::size_t bit_length() const;  // of the magnitude; 0 for 0
  std::optional<std::int64_t> to_int64() const;
  std::string str() const;
  std::size_t hash() const;

  mpz_ptr gmp() { return reinterpret_cast<mpz_ptr>(storage_); }
  mpz_srcptr gmp() const { return reinterpret_cast<mpz_srcptr>(storage_); }

  friend Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
  friend Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
  friend Integer operator*(Integer a, const Integer& b) { return std::move(a *= b); }
  friend Integer operator/(Integer a, const Integer& b) { return std::move(a /= b); }
  friend Integer operator%(Integer a, const Integer& b) { return std::move(a %= b); }
  friend Integer operator<<(Integer a, std::size_t bits) { return std::move(a <<= bits); }
  friend Integer operator>>(Integer a, std::size_t bits) { return std::move(a >>= bits); }
  Integer operator-() const;
  friend bool operator==(const Integer& a, const Integer& b) {
    return mpz_cmp(a.gmp(), b.gmp()) == 0;
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return mpz_cmp(a.gmp(), b.gmp()) <=> 0;
  }

 private:
  alignas(mpz_t) std::byte storage_[sizeof(mpz_t)];
};

// Always in lowest terms with a positive denominator. No double converts to one by accident.
class Rational {
 public:
  Rational();
  template <MachineInteger T>
  Rational(T value) : Rational() {
    if constexpr (std::is_signed_v<T>) {
      mpq_set_si(gmp(), value, 1);
    } else {
      mpq_set_ui(gmp(), value, 1);
    }
  }
  Rational(const Integer& value);
  Rational(const Integer& numerator, const Integer& denominator);  // throws on a zero denominator
  static Rational from_double(double value);                       // exact; throws unless finite
  Rational(const Rational& other);
  Rational(Rational&& other) noexcept;
  Rational& operator=(const Rational& other);
  Rational& operator=(Rational&& other) noexcept;
  ~Rational();

  Rational& operator+=(const Rational& other);
  Rational& operator-=(const Rational& other);
  Rational& operator*=(const Rational& other);
  Rational& operator/=(const Rational& other);  // throws on division by zero

  Integer numerator() const;
  Integer denominator() const;
  int sign() const { return mpq_sgn(gmp()); }
  bool is_zero() const { return sign() == 0; }
  bool is_integer() const { return mpz_cmp_ui(mpq_denref(gmp()), 1) == 0; }
  std::size_t bit_length() const;  // of numerator and denominator together
  std::string str() const;         // "19/10" or "3"; interval/decimal.hpp has the decimal forms
  std::size_t hash() const;

  double to_double() const;  // within one unit in the last place; a guide only
  double to_double_down() const;
  double to_double_up() const;

  mpq_ptr gmp() { return reinterpret_cast<mpq_ptr>(storage_); }
  mpq_srcptr gmp() const { return reinterpret_cast<mpq_srcptr>(storage_); }

  friend Rational operator+(Rational a, const Rational& b) { return std::move(a += b); }
  friend Rational operator-(Rational a, const Rational& b) { return std::move(a -= b); }
  friend Rational operator*(Rational a, const Rational& b) { return std::move(a *= b); }
  friend Rational operator/(Rational a, const Rational& b) { return std::move(a /= b); }
  Rational operator-() const;
  friend bool operator==(const Rational& a, const Rational& b) {
    return mpq_equal(a.gmp(), b.gmp()) != 0;
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return mpq_cmp(a.gmp(), b.gmp()) <=> 0;
  }

 private:
  alignas(mpq_t) std::byte storage_[sizeof(mpq_t)];
};

Integer abs(const Integer& value);
Integer gcd(const Integer& a, const Integer& b);
Integer lcm(const Integer& a, const Integer& b);
Integer pow(const Integer& base, std::size_t exponent);
Integer floor_sqrt(const Integer& value);  // throws on a negative value

Rational abs(const Rational& value);
Integer floor(const Rational& value);
Integer ceil(const Rational& value);
// The caller keeps bit_length() * |exponent| within reason. Throws on a negative power of zero.
Rational pow(const Rational& base, std::int64_t exponent);
Rational power_of_two(std::int64_t exponent);
Rational power_of_ten(std::int64_t exponent);
std::optional<Rational> exact_sqrt(const Rational& value);  // empty unless the root is rational

std::ostream& operator<<(std::ostream& stream, const Integer& value);
std::ostream& operator<<(std::ostream& stream, const Rational& value);

}  // namespace eufl
