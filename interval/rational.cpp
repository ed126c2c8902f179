#include "interval/rational.hpp"

#include <mpfr.h>

#include <boost/multiprecision/gmp.hpp>
#include <cmath>
#include <new>
#include <ostream>
#include <stdexcept>

#include "interval/doubles.hpp"

namespace eufl {
namespace {

using BoostInteger = boost::multiprecision::mpz_int;
using BoostRational = boost::multiprecision::mpq_rational;

// gmp() relies on each Boost number being exactly its GMP structure.
static_assert(std::is_standard_layout_v<BoostInteger> && sizeof(BoostInteger) == sizeof(mpz_t));
static_assert(std::is_standard_layout_v<BoostRational> && sizeof(BoostRational) == sizeof(mpq_t));

BoostInteger& held(Integer& value) {
  return *std::launder(reinterpret_cast<BoostInteger*>(value.gmp()));
}
const BoostInteger& held(const Integer& value) {
  return *std::launder(reinterpret_cast<const BoostInteger*>(value.gmp()));
}
BoostRational& held(Rational& value) {
  return *std::launder(reinterpret_cast<BoostRational*>(value.gmp()));
}
const BoostRational& held(const Rational& value) {
  return *std::launder(reinterpret_cast<const BoostRational*>(value.gmp()));
}

template <class Number>
void require_nonzero_divisor(const Number& divisor) {
  if (divisor.is_zero()) throw std::domain_error("division by zero");
}

std::size_t hash_limbs(mpz_srcptr value) {
  auto hash = static_cast<std::size_t>(mpz_sgn(value));
  const mp_limb_t* limbs = mpz_limbs_read(value);
  for (std::size_t index = 0; index < mpz_size(value); ++index) {
    hash = (hash ^ limbs[index]) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 29;
  }
  return hash;
}

// Two roundings in the same direction equal one, so this is right for subnormals too.
double round_to_double(const Rational& value, mpfr_rnd_t direction) {
  MPFR_DECL_INIT(rounded, 53);
  mpfr_set_q(rounded, value.gmp(), direction);
  return rounded_double(rounded, direction);
}

}  // namespace

Integer::Integer() {
  new (storage_) BoostInteger();
}
Integer::Integer(const Integer& other) {
  new (storage_) BoostInteger(held(other));
}
Integer::Integer(Integer&& other) noexcept : Integer() {
  held(*this).swap(held(other));
}
Integer::~Integer() {
  held(*this).~BoostInteger();
}

Integer Integer::from_int128(__int128_t value) {
  return (Integer(static_cast<std::int64_t>(value >> 64)) << 64) +
         Integer(static_cast<std::uint64_t>(value));
}

Integer& Integer::operator=(const Integer& other) {
  if (this != &other) held(*this) = held(other);
  return *this;
}
Integer& Integer::operator=(Integer&& other) noexcept {
  held(*this).swap(held(other));
  return *this;
}
Integer& Integer::operator+=(const Integer& other) {
  held(*this) += held(other);
  return *this;
}
Integer& Integer::operator-=(const Integer& other) {
  held(*this) -= held(other);
  return *this;
}
Integer& Integer::operator*=(const Integer& other) {
  held(*this) *= held(other);
  return *this;
}
Integer& Integer::operator/=(const Integer& other) {
  require_nonzero_divisor(other);
  held(*this) /= held(other);
  return *this;
}
Integer& Integer::operator%=(const Integer& other) {
  require_nonzero_divisor(other);
  held(*this) %= held(other);
  return *this;
}
Integer& Integer::operator<<=(std::size_t bits) {
  held(*this) <<= bits;
  return *this;
}
Integer& Integer::operator>>=(std::size_t bits) {
  mpz_fdiv_q_2exp(gmp(), gmp(), bits);
  return *this;
}
Integer Integer::operator-() const {
  Integer result;
  held(result) = -held(*this);
  return result;
}

std::size_t Integer::bit_length() const {
  return is_zero() ? 0 : mpz_sizeinbase(gmp(), 2);
}
std::optional<std::int64_t> Integer::to_int64() const {
  if (mpz_fits_slong_p(gmp()) == 0) return std::nullopt;
  return mpz_get_si(gmp());
}
std::string Integer::str() const {
  return held(*this).str();
}
std::size_t Integer::hash() const {
  return hash_limbs(gmp());
}

Rational::Rational() {
  new (storage_) BoostRational();
}
Rational::Rational(const Integer& value) {
  new (storage_) BoostRational(held(value));
}
Rational::Rational(const Integer& numerator, const Integer& denominator) : Rational(numerator) {
  require_nonzero_divisor(denominator);
  mpq_set_den(gmp(), denominator.gmp());
  mpq_canonicalize(gmp());
}
Rational::Rational(const Rational& other) {
  new (storage_) BoostRational(held(other));
}
// Swapping leaves `other` a valid zero, where Boost's move would leave it unusable.
Rational::Rational(Rational&& other) noexcept : Rational() {
  held(*this).swap(held(other));
}
Rational::~Rational() {
  held(*this).~BoostRational();
}

Rational Rational::from_double(double value) {
  if (!std::isfinite(value)) throw std::domain_error("not a finite number");
  Rational result;
  MPFR_DECL_INIT(exact, 53);
  assign_double(exact, value, MPFR_RNDN);
  mpfr_get_q(result.gmp(), exact);
  return result;
}

Rational& Rational::operator=(const Rational& other) {
  if (this != &other) held(*this) = held(other);
  return *this;
}
Rational& Rational::operator=(Rational&& other) noexcept {
  held(*this).swap(held(other));
  return *this;
}
Rational& Rational::operator+=(const Rational& other) {
  held(*this) += held(other);
  return *this;
}
Rational& Rational::operator-=(const Rational& other) {
  held(*this) -= held(other);
  return *this;
}
Rational& Rational::operator*=(const Rational& other) {
  held(*this) *= held(other);
  return *this;
}
Rational& Rational::operator/=(const Rational& other) {
  require_nonzero_divisor(other);
  held(*this) /= held(other);
  return *this;
}
Rational Rational::operator-() const {
  Rational result;
  held(result) = -held(*this);
  return result;
}

Integer Rational::numerator() const {
  Integer result;
  mpq_get_num(result.gmp(), gmp());
  return result;
}
Integer Rational::denominator() const {
  Integer result;
  mpq_get_den(result.gmp(), gmp());
  return result;
}
std::size_t Rational::bit_length() const {
  return mpz_sizeinbase(mpq_numref(gmp()), 2) + mpz_sizeinbase(mpq_denref(gmp()), 2);
}
std::string Rational::str() const {
  return held(*this).str();
}
std::size_t Rational::hash() const {
  return 31 * hash_limbs(mpq_numref(gmp())) + hash_limbs(mpq_denref(gmp()));
}
double Rational::to_double() const {
  return round_to_double(*this, MPFR_RNDN);
}
double Rational::to_double_down() const {
  return round_to_double(*this, MPFR_RNDD);
}
double Rational::to_double_up() const {
  return round_to_double(*this, MPFR_RNDU);
}

Integer abs(const Integer& value) {
  return value.sign() < 0 ? -value : value;
}
Integer gcd(const Integer& a, const Integer& b) {
  Integer result;
  held(result) = gcd(held(a), held(b));
  return result;
}
Integer lcm(const Integer& a, const Integer& b) {
  Integer result;
  held(result) = lcm(held(a), held(b));
  return result;
}
Integer pow(const Integer& base, std::size_t exponent) {
  Integer result;
  mpz_pow_ui(result.gmp(), base.gmp(), exponent);
  return result;
}
Integer floor_sqrt(const Integer& value) {
  if (value.sign() < 0) throw std::domain_error("square root of a negative number");
  Integer result;
  mpz_sqrt(result.gmp(), value.gmp());
  return result;
}

Rational abs(const Rational& value) {
  return value.sign() < 0 ? -value : value;
}
Integer floor(const Rational& value) {
  Integer result;
  mpz_fdiv_q(result.gmp(), mpq_numref(value.gmp()), mpq_denref(value.gmp()));
  return result;
}
Integer ceil(const Rational& value) {
  return -floor(-value);
}

Rational pow(const Rational& base, std::int64_t exponent) {
  const auto bits = static_cast<std::size_t>(exponent);
  const std::size_t magnitude = exponent < 0 ? 0 - bits : bits;
  Rational result;
  mpz_pow_ui(mpq_numref(result.gmp()), mpq_numref(base.gmp()), magnitude);
  mpz_pow_ui(mpq_denref(result.gmp()), mpq_denref(base.gmp()), magnitude);
  return exponent < 0 ? 1 / result : result;
}
Rational power_of_two(std::int64_t exponent) {
  return pow(Rational(2), exponent);
}
Rational power_of_ten(std::int64_t exponent) {
  return pow(Rational(10), exponent);
}

std::optional<Rational> exact_sqrt(const Rational& value) {
  if (mpz_perfect_square_p(mpq_numref(value.gmp())) == 0 ||
      mpz_perfect_square_p(mpq_denref(value.gmp())) == 0) {
    return std::nullopt;
  }
  return Rational(floor_sqrt(value.numerator()), floor_sqrt(value.denominator()));
}

std::ostream& operator<<(std::ostream& stream, const Integer& value) {
  return stream << value.str();
}
std::ostream& operator<<(std::ostream& stream, const Rational& value) {
  return stream << value.str();
}

}  // namespace eufl
