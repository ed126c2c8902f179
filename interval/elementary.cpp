// The elementary functions on intervals. MPFR rounds each endpoint correctly; this file decides
// where the extremes lie and where a function is undefined.
#include <algorithm>
#include <array>
#include <utility>

#include "interval/interval.hpp"
#include "interval/normal.hpp"

namespace eufl {
namespace {

// Encloses [f(at_lower), f(at_upper)], where `f` is called like an MPFR function. MPFR gives NaN
// outside a function's domain, which makes the result undefined.
template <class Function>
Interval between_values(mpfr_srcptr at_lower, mpfr_srcptr at_upper, Function f) {
  BigFloat lower(mpfr_get_prec(at_lower));
  const int rounded = f(lower.get(), at_lower, MPFR_RNDD);
  BigFloat upper = lower;
  if (mpfr_equal_p(at_lower, at_upper) == 0) {
    f(upper.get(), at_upper, MPFR_RNDU);
  } else if (rounded != 0) {
    mpfr_nextabove(upper.get());
  }
  return {std::move(lower), std::move(upper)};
}

template <class Function>
Interval increasing(const Interval& x, Function f) {
  return between_values(x.lower(), x.upper(), f);
}

template <class Function>
Interval decreasing(const Interval& x, Function f) {
  return between_values(x.upper(), x.lower(), f);
}

// Reducing an argument takes as many bits of pi as its exponent, so vast ones are not reduced.
constexpr mpfr_exp_t kLargestReducedExponent = 4096;

// For each residue modulo 4, whether x may contain k * pi/2 for a k with that residue.
std::array<bool, 4> quarter_turns_in(const Interval& x) {
  constexpr std::array<bool, 4> kAll{true, true, true, true};
  if (!x.is_bounded()) return kAll;
  mpfr_exp_t exponent = 0;
  for (mpfr_srcptr endpoint : {x.lower(), x.upper()}) {
    if (mpfr_regular_p(endpoint)) exponent = std::max(exponent, mpfr_get_exp(endpoint));
  }
  if (exponent > kLargestReducedExponent) return kAll;

  const Interval turns = (x + x) / Interval::pi(x.precision() + exponent + 64);
  Integer first;
  Integer last;
  mpfr_get_z(first.gmp(), turns.lower(), MPFR_RNDU);
  mpfr_get_z(last.gmp(), turns.upper(), MPFR_RNDD);
  std::array<bool, 4> found{};
  for (int step = 0; step < 4 && first <= last; ++step, first += 1) {
    found[mpz_fdiv_ui(first.gmp(), 4)] = true;
  }
  return found;
}

// Sine or cosine, whose maximum is at `peak` quarter turns.
Interval wave(const Interval& x, int (*f)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), std::size_t peak) {
  if (!x.is_defined()) return x;
  const std::array<bool, 4> turns = quarter_turns_in(x);
  const bool has_peak = turns[peak];
  const bool has_trough = turns[(peak + 2) % 4];
  if (has_peak && has_trough) return Interval::from_doubles(-1, 1, x.precision());

  Interval result = between_values(x.lower(), x.lower(), f);
  if (!x.is_point()) result = hull(result, between_values(x.upper(), x.upper(), f));
  if (has_peak) return hull(result, Interval(1, x.precision()));
  if (has_trough) return hull(result, Interval(-1, x.precision()));
  return result;
}

}  // namespace

Interval floor(const Interval& x) {
  return increasing(x, [](mpfr_ptr result, mpfr_srcptr value, mpfr_rnd_t direction) {
    mpfr_rint_floor(result, value, direction);
    return 0;  // the floor of a number fits in that number's precision
  });
}

Interval ceil(const Interval& x) {
  return -floor(-x);
}

Interval square(const Interval& x) {
  if (x.is_nonnegative() || x.is_nonpositive()) return x * x;
  return increasing(abs(x), mpfr_sqr);
}

Interval sqrt(const Interval& x) {
  return increasing(x, mpfr_sqrt);
}

Interval pow(const Interval& x, const Integer& exponent) {
  if (!x.is_defined() || (exponent.sign() < 0 && !x.is_nonzero())) {
    return Interval::undefined(x.precision());
  }
  const auto power = [&](mpfr_ptr result, mpfr_srcptr base, mpfr_rnd_t direction) {
    return mpfr_pow_z(result, base, exponent.gmp(), direction);
  };
  const Interval base = mpz_even_p(exponent.gmp()) ? abs(x) : x;
  return exponent.sign() < 0 ? decreasing(base, power) : increasing(base, power);
}

Interval pow(const Interval& x, const Interval& exponent) {
  const Precision precision = std::max(x.precision(), exponent.precision());
  const bool in_domain = x.is_positive() || (x.is_nonnegative() && exponent.is_positive());
  if (!in_domain || !exponent.is_defined()) return Interval::undefined(precision);

  // The power is monotone in each argument, so its extremes are at corners.
  BigFloat lower(precision);
  BigFloat upper(precision);
  BigFloat corner(precision);
  for (mpfr_srcptr base : {x.lower(), x.upper()}) {
    for (mpfr_srcptr power : {exponent.lower(), exponent.upper()}) {
      const int rounded = mpfr_pow(corner.get(), base, power, MPFR_RNDD);
      mpfr_abs(corner.get(), corner.get(), MPFR_RNDD);  // a base of -0 can give -0
      mpfr_min(lower.get(), lower.get(), corner.get(), MPFR_RNDD);
      if (rounded != 0) mpfr_nextabove(corner.get());
      mpfr_max(upper.get(), upper.get(), corner.get(), MPFR_RNDU);
    }
  }
  return {std::move(lower), std::move(upper)};
}

Interval exp(const Interval& x) {
  return increasing(x, mpfr_exp);
}

Interval log(const Interval& x) {
  return x.is_positive() ? increasing(x, mpfr_log) : Interval::undefined(x.precision());
}

Interval sin(const Interval& x) {
  return wave(x, mpfr_sin, 1);
}
Interval cos(const Interval& x) {
  return wave(x, mpfr_cos, 0);
}

Interval tan(const Interval& x) {
  const std::array<bool, 4> turns = quarter_turns_in(x);
  return turns[1] || turns[3] ? Interval::undefined(x.precision()) : increasing(x, mpfr_tan);
}

Interval asin(const Interval& x) {
  return increasing(x, mpfr_asin);
}
Interval acos(const Interval& x) {
  return decreasing(x, mpfr_acos);
}
Interval atan(const Interval& x) {
  return increasing(x, mpfr_atan);
}

Interval normal(const Interval& x) {
  // MPFR's erfc fails on vast arguments, and beyond this one it is below any precision in use.
  const Interval far(10'000, x.precision());
  const Interval scaled = -x / sqrt(Interval(2, x.precision()));
  Interval twice = decreasing(min(max(scaled, -far), far), mpfr_erfc);
  if (!(scaled - far).is_negative()) twice = hull(twice, Interval(0, x.precision()));
  if (!(scaled + far).is_positive()) twice = hull(twice, Interval(2, x.precision()));
  return twice / Interval(2, x.precision());
}

}  // namespace eufl
