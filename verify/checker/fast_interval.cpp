#include "verify/checker/fast_interval.hpp"

#include "interval/directed.hpp"

namespace eufl {
namespace {

constexpr double kLargestDouble = std::numeric_limits<double>::max();

FastInterval power_of_nonnegative(FastInterval base, long exponent) {
  FastInterval result(1, 0);
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = result * base;
    base = base * base;
  }
  return result;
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

FastInterval FastInterval::multiply_at_edges(FastInterval a, FastInterval b) {
  if (!a.is_defined() || !b.is_defined()) return {};
  // An infinite end stands for ever larger reals, and zero times any of them is zero.
  const auto times = [&](double factor) {
    const Ends ends = factor > 0 ? a.ends_ : swapped(a.ends_);
    const Ends product = ends * std::abs(factor);
    return Ends{std::isnan(product[0]) ? 0 : product[0], std::isnan(product[1]) ? 0 : product[1]};
  };
  return FastInterval(larger(times(b.lower_double()), times(b.upper_double())));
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

}  // namespace eufl
