#include "verify/search/fast_interval.hpp"

#include <numbers>

#include "interval/directed.hpp"

namespace eufl::prover {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();
constexpr double kLargestDouble = std::numeric_limits<double>::max();

// Widens two results of the C library, which is accurate to a few units in the last place. Zeros
// stay: none of the functions used here returns one unless it is exact.
FastInterval widened(double lower, double upper) {
  constexpr double kError = 0x1p-50;
  lower = std::min(lower, kLargestDouble);
  upper = std::max(upper, -kLargestDouble);
  return FastInterval::between(-(-lower + std::abs(lower) * kError),
                               upper + std::abs(upper) * kError);
}

// Whether x may contain offset + k period for an integer k.
bool may_reach(FastInterval x, double offset, double period) {
  const double first = (x.lower_double() - offset) / period;
  const double last = (x.upper_double() - offset) / period;
  const double slack = 0x1p-49 * (1 + std::abs(first) + std::abs(last));
  return !std::isfinite(slack) || std::ceil(first - slack) <= last + slack;
}

// The range of a sine wave that takes the given values at the ends of x.
FastInterval wave(FastInterval x, double at_lower, double at_upper, double crest) {
  if (!x.is_defined()) return x;
  constexpr double kTurn = 2 * std::numbers::pi;
  const FastInterval ends = widened(std::min(at_lower, at_upper), std::max(at_lower, at_upper));
  return FastInterval::between(
      may_reach(x, crest + kTurn / 2, kTurn) ? -1 : std::max(ends.lower_double(), -1.0),
      may_reach(x, crest, kTurn) ? 1 : std::min(ends.upper_double(), 1.0));
}

FastInterval power_of_nonnegative(FastInterval base, long exponent) {
  FastInterval result(1, 0);
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = result * base;
    base = base * base;
  }
  return result;
}

bool is_within_one(FastInterval x) {
  return x.lower_double() >= -1 && x.upper_double() <= 1;
}

}  // namespace

FastInterval::FastInterval(const Rational& value, Precision precision) {
  mpz_srcptr numerator = mpq_numref(value.gmp());
  mpz_srcptr denominator = mpq_denref(value.gmp());
  const auto fits = [](mpz_srcptr part) {
    return mpz_size(part) <= 1 && mpz_getlimbn(part, 0) <= mp_limb_t{1} << 53;
  };
  if (fits(numerator) && fits(denominator)) {
    const auto top = static_cast<double>(mpz_get_si(numerator));
    const auto bottom = static_cast<double>(mpz_get_si(denominator));
    ends_ = Ends{-top, top} / Ends{bottom, bottom};
  } else {
    *this = FastInterval(Interval(value, std::max(precision, FastInterval::precision())));
  }
}

FastInterval FastInterval::multiply_unbounded(FastInterval a, FastInterval b) {
  if (!a.is_defined() || !b.is_defined()) return {};
  Ends result{-kEndless, -kEndless};
  for (const double left : {a.lower_double(), a.upper_double()}) {
    for (const double right : {b.lower_double(), b.upper_double()}) {
      const bool vanishes = left == 0 || right == 0;
      result = larger(result, vanishes ? Ends{0, 0} : Ends{-left, left} * Ends{right, right});
    }
  }
  return FastInterval(result);
}

FastInterval operator/(FastInterval a, FastInterval b) {
  if (!a.is_defined() || !b.is_nonzero()) return {};
  if (b.is_negative()) return -a / -b;
  const double lower = a.lower_double();
  const double upper = a.upper_double();
  return FastInterval::between(-(-lower / (lower >= 0 ? b.upper_double() : b.lower_double())),
                               upper / (upper >= 0 ? b.lower_double() : b.upper_double()));
}

FastInterval abs(FastInterval x) {
  if (!x.is_defined() || x.is_nonnegative()) return x;
  if (x.is_nonpositive()) return -x;
  return FastInterval::between(0, std::max(-x.lower_double(), x.upper_double()));
}

FastInterval min(FastInterval a, FastInterval b) {
  if (!a.is_defined() || !b.is_defined()) return {};
  return FastInterval::between(std::min(a.lower_double(), b.lower_double()),
                               std::min(a.upper_double(), b.upper_double()));
}

FastInterval max(FastInterval a, FastInterval b) {
  return -min(-a, -b);
}

FastInterval floor(FastInterval x) {
  return FastInterval::between(std::floor(x.lower_double()), std::floor(x.upper_double()));
}

FastInterval square(FastInterval x) {
  const FastInterval size = abs(x);
  return size * size;
}

FastInterval sqrt(FastInterval x) {
  if (!x.is_nonnegative()) return {};
  const double root = std::sqrt(x.lower_double());
  const bool is_exact = root * root == x.lower_double();
  return FastInterval::between(is_exact ? root : next_down(root), std::sqrt(x.upper_double()));
}

FastInterval pow(FastInterval x, long exponent) {
  if (!x.is_defined()) return x;
  const auto of_size = [&](FastInterval part) { return power_of_nonnegative(abs(part), exponent); };
  if (exponent % 2 == 0 || x.is_nonnegative()) return of_size(x);
  if (x.is_nonpositive()) return -of_size(x);
  const FastInterval zero(0, 0);
  return hull(-of_size(min(x, zero)), of_size(max(x, zero)));
}

FastInterval pow(FastInterval x, FastInterval exponent) {
  if (x.is_positive()) return exp(exponent * log(x));
  if (!x.is_nonnegative() || !exponent.is_positive()) return {};
  if (x.is_nonpositive()) return x;
  const double top = x.upper_double();
  const FastInterval at_top =
      pow(FastInterval::between(std::min(top, kLargestDouble), top), exponent);
  return FastInterval::between(0, at_top.upper_double());
}

FastInterval exp(FastInterval x) {
  if (!x.is_defined()) return x;
  const FastInterval wide = widened(std::exp(x.lower_double()), std::exp(x.upper_double()));
  // Far below zero the library's result underflows, and has no relative accuracy.
  const double lower = x.lower_double() < -700 ? 0 : wide.lower_double();
  const double upper = x.upper_double() < -700 ? 1e-300 : wide.upper_double();
  return FastInterval::between(x.is_nonnegative() ? std::max(lower, 1.0) : lower,
                               x.is_nonpositive() ? std::min(upper, 1.0) : upper);
}

FastInterval log(FastInterval x) {
  if (!x.is_positive()) return {};
  return widened(std::log(x.lower_double()), std::log(x.upper_double()));
}

FastInterval sin(FastInterval x) {
  return wave(x, std::sin(x.lower_double()), std::sin(x.upper_double()), std::numbers::pi / 2);
}

FastInterval cos(FastInterval x) {
  if (x.is_nonnegative() && x.is_nonpositive()) return {1, 0};
  return wave(x, std::cos(x.lower_double()), std::cos(x.upper_double()), 0);
}

FastInterval tan(FastInterval x) {
  if (may_reach(x, std::numbers::pi / 2, std::numbers::pi)) return {};
  return widened(std::tan(x.lower_double()), std::tan(x.upper_double()));
}

FastInterval asin(FastInterval x) {
  if (!is_within_one(x)) return {};
  return widened(std::asin(x.lower_double()), std::asin(x.upper_double()));
}

FastInterval acos(FastInterval x) {
  if (!is_within_one(x)) return {};
  return widened(std::acos(x.upper_double()), std::acos(x.lower_double()));
}

FastInterval atan(FastInterval x) {
  return widened(std::atan(x.lower_double()), std::atan(x.upper_double()));
}

}  // namespace eufl::prover
