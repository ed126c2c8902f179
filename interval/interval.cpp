// Construction, set operations and the four arithmetic operations.
#include "interval/interval.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>
#include <ostream>
#include <utility>

#include "interval/doubles.hpp"

namespace eufl {
namespace {

Precision wider(const Interval& a, const Interval& b) {
  return std::max(a.precision(), b.precision());
}

// An infinite endpoint stands for ever larger reals, and zero times any of them is zero.
void multiply_endpoints(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t direction) {
  mpfr_mul(result, a, b, direction);
  if (mpfr_nan_p(result)) mpfr_set_zero(result, 1);
}

std::optional<Rational> endpoint_as_rational(mpfr_srcptr endpoint) {
  if (mpfr_zero_p(endpoint)) return Rational();
  if (!mpfr_regular_p(endpoint)) return std::nullopt;
  if (std::labs(mpfr_get_exp(endpoint)) > Interval::kLargestExactExponent) return std::nullopt;
  Rational value;
  mpfr_get_q(value.gmp(), endpoint);
  return value;
}

using EndpointChoice = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

Interval choose_endpoints(const Interval& a, const Interval& b, EndpointChoice choose_lower,
                          EndpointChoice choose_upper) {
  if (!a.is_defined() || !b.is_defined()) return Interval::undefined(wider(a, b));
  BigFloat lower(wider(a, b));
  BigFloat upper(wider(a, b));
  choose_lower(lower.get(), a.lower(), b.lower(), MPFR_RNDD);
  choose_upper(upper.get(), a.upper(), b.upper(), MPFR_RNDU);
  return {std::move(lower), std::move(upper)};
}

}  // namespace

Interval::Interval(const Rational& value, Precision precision) : Interval(precision) {
  const int rounded = mpfr_set_q(lower_.get(), value.gmp(), MPFR_RNDD);
  upper_ = lower_;
  if (rounded != 0) mpfr_nextabove(upper_.get());
}

Interval::Interval(const Rational& lower, const Rational& upper, Precision precision)
    : Interval(precision) {
  if (lower > upper) return;
  mpfr_set_q(lower_.get(), lower.gmp(), MPFR_RNDD);
  mpfr_set_q(upper_.get(), upper.gmp(), MPFR_RNDU);
}

Interval::Interval(BigFloat lower, BigFloat upper)
    : lower_(std::move(lower)), upper_(std::move(upper)) {
  undefine_unless_ordered();
  if (lower_.precision() != upper_.precision()) {
    *this = with_precision(std::max(lower_.precision(), upper_.precision()));
  }
}

Interval Interval::from_doubles(double lower, double upper, Precision precision) {
  Interval result(precision);
  if (lower > upper) return result;
  assign_double(result.lower_.get(), lower, MPFR_RNDD);
  assign_double(result.upper_.get(), upper, MPFR_RNDU);
  result.undefine_unless_ordered();
  return result;
}

Interval Interval::entire(Precision precision) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  return from_doubles(-kInfinity, kInfinity, precision);
}

Interval Interval::pi(Precision precision) {
  Interval result(precision);
  mpfr_const_pi(result.lower_.get(), MPFR_RNDD);
  mpfr_const_pi(result.upper_.get(), MPFR_RNDU);
  return result;
}

void Interval::undefine_unless_ordered() {
  const bool only_infinity = mpfr_inf_p(lower()) && is_point();
  if (mpfr_lessequal_p(lower(), upper()) != 0 && !only_infinity) return;
  mpfr_set_nan(lower_.get());
  mpfr_set_nan(upper_.get());
}

Interval Interval::with_precision(Precision precision) const {
  Interval result(precision);
  mpfr_set(result.lower_.get(), lower(), MPFR_RNDD);
  mpfr_set(result.upper_.get(), upper(), MPFR_RNDU);
  return result;
}

bool Interval::contains(const Rational& value) const {
  return is_defined() && mpfr_cmp_q(lower(), value.gmp()) <= 0 &&
         mpfr_cmp_q(upper(), value.gmp()) >= 0;
}

bool Interval::contains(const Interval& other) const {
  return mpfr_lessequal_p(lower(), other.lower()) != 0 &&
         mpfr_lessequal_p(other.upper(), upper()) != 0;
}

double Interval::lower_double() const {
  return rounded_double(lower(), MPFR_RNDD);
}
double Interval::upper_double() const {
  return rounded_double(upper(), MPFR_RNDU);
}
std::optional<Rational> Interval::lower_rational() const {
  return endpoint_as_rational(lower());
}
std::optional<Rational> Interval::upper_rational() const {
  return endpoint_as_rational(upper());
}

Interval& Interval::operator+=(const Interval& other) {
  return *this = *this + other;
}
Interval& Interval::operator-=(const Interval& other) {
  return *this = *this - other;
}
Interval& Interval::operator*=(const Interval& other) {
  return *this = *this * other;
}

// Negation, addition and subtraction need no test for undefined operands: NaN carries through.
Interval operator-(const Interval& x) {
  Interval result(x.precision());
  mpfr_neg(result.lower_.get(), x.upper(), MPFR_RNDD);
  mpfr_neg(result.upper_.get(), x.lower(), MPFR_RNDU);
  return result;
}

Interval operator+(const Interval& a, const Interval& b) {
  Interval result(wider(a, b));
  mpfr_add(result.lower_.get(), a.lower(), b.lower(), MPFR_RNDD);
  mpfr_add(result.upper_.get(), a.upper(), b.upper(), MPFR_RNDU);
  return result;
}

Interval operator-(const Interval& a, const Interval& b) {
  Interval result(wider(a, b));
  mpfr_sub(result.lower_.get(), a.lower(), b.upper(), MPFR_RNDD);
  mpfr_sub(result.upper_.get(), a.upper(), b.lower(), MPFR_RNDU);
  return result;
}

Interval operator*(const Interval& a, const Interval& b) {
  Interval result(wider(a, b));
  if (!a.is_defined() || !b.is_defined()) return result;
  mpfr_ptr lower = result.lower_.get();
  mpfr_ptr upper = result.upper_.get();

  // With one factor of known sign, two products are enough.
  const auto multiply_by_signed = [&](const Interval& x, const Interval& factor) {
    const bool rising = factor.is_nonnegative();
    mpfr_srcptr for_lower = rising ? x.lower() : x.upper();
    mpfr_srcptr for_upper = rising ? x.upper() : x.lower();
    multiply_endpoints(lower, for_lower, mpfr_sgn(for_lower) >= 0 ? factor.lower() : factor.upper(),
                       MPFR_RNDD);
    multiply_endpoints(upper, for_upper, mpfr_sgn(for_upper) >= 0 ? factor.upper() : factor.lower(),
                       MPFR_RNDU);
  };
  if (b.is_nonnegative() || b.is_nonpositive()) {
    multiply_by_signed(a, b);
  } else if (a.is_nonnegative() || a.is_nonpositive()) {
    multiply_by_signed(b, a);
  } else {
    BigFloat rival(result.precision());
    mpfr_mul(lower, a.lower(), b.upper(), MPFR_RNDD);
    mpfr_mul(rival.get(), a.upper(), b.lower(), MPFR_RNDD);
    mpfr_min(lower, lower, rival.get(), MPFR_RNDD);
    mpfr_mul(upper, a.lower(), b.lower(), MPFR_RNDU);
    mpfr_mul(rival.get(), a.upper(), b.upper(), MPFR_RNDU);
    mpfr_max(upper, upper, rival.get(), MPFR_RNDU);
  }
  return result;
}

Interval operator/(const Interval& a, const Interval& b) {
  Interval result(wider(a, b));
  if (!a.is_defined() || !b.is_nonzero()) return result;
  const bool rising = b.is_positive();
  mpfr_srcptr for_lower = rising ? a.lower() : a.upper();
  mpfr_srcptr for_upper = rising ? a.upper() : a.lower();
  mpfr_div(result.lower_.get(), for_lower, mpfr_sgn(for_lower) >= 0 ? b.upper() : b.lower(),
           MPFR_RNDD);
  mpfr_div(result.upper_.get(), for_upper, mpfr_sgn(for_upper) >= 0 ? b.lower() : b.upper(),
           MPFR_RNDU);
  return result;
}

Interval hull(const Interval& a, const Interval& b) {
  return choose_endpoints(a, b, mpfr_min, mpfr_max);
}

std::optional<Interval> intersect(const Interval& a, const Interval& b) {
  if (mpfr_less_p(a.upper(), b.lower()) != 0 || mpfr_less_p(b.upper(), a.lower()) != 0) {
    return std::nullopt;
  }
  return choose_endpoints(a, b, mpfr_max, mpfr_min);
}

Interval min(const Interval& a, const Interval& b) {
  return choose_endpoints(a, b, mpfr_min, mpfr_min);
}

Interval max(const Interval& a, const Interval& b) {
  return choose_endpoints(a, b, mpfr_max, mpfr_max);
}

Interval abs(const Interval& x) {
  if (!x.is_defined() || x.is_nonnegative()) return x;
  if (x.is_nonpositive()) return -x;
  return max(hull(x, -x), Interval(0, x.precision()));
}

std::ostream& operator<<(std::ostream& stream, const Interval& x) {
  if (!x.is_defined()) return stream << "undefined";
  std::array<char, 128> text{};
  mpfr_snprintf(text.data(), text.size(), "[%.17RDg, %.17RUg]", x.lower(), x.upper());
  return stream << text.data();
}

}  // namespace eufl
