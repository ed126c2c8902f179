#include "interval/doubles.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>

namespace eufl {
namespace {

constexpr int kFractionBits = 52;
constexpr long kLeastExponent = -1074;  // of the last place of a subnormal number
constexpr std::uint64_t kSignBit = std::uint64_t{1} << 63U;
constexpr std::uint64_t kInfinityBits = std::uint64_t{0x7FF} << kFractionBits;

// The bits of a double count up with its size, so a carry out of the fraction is right as it is.
std::uint64_t bits_of_size(mpfr_srcptr value, mpfr_rnd_t direction) {
  if (!mpfr_regular_p(value)) return mpfr_zero_p(value) ? 0 : kInfinityBits;
  const bool inward = direction == (mpfr_sgn(value) > 0 ? MPFR_RNDD : MPFR_RNDU);
  const long exponent = mpfr_get_exp(value);
  if (exponent > std::numeric_limits<double>::max_exponent) return kInfinityBits - (inward ? 1 : 0);
  const long last_place = std::max(exponent - kFractionBits - 1, kLeastExponent);
  mpfr_t units;  // shares the digits of `value`
  mpfr_custom_init_set(units, MPFR_REGULAR_KIND, exponent - last_place, mpfr_get_prec(value),
                       mpfr_custom_get_significand(value));
  const mpfr_rnd_t of_size = inward ? MPFR_RNDD : direction == MPFR_RNDN ? MPFR_RNDN : MPFR_RNDU;
  return (static_cast<std::uint64_t>(last_place - kLeastExponent) << kFractionBits) +
         mpfr_get_ui(units, of_size);
}

}  // namespace

double rounded_double(mpfr_srcptr value, mpfr_rnd_t direction) {
  if (mpfr_nan_p(value)) return std::numeric_limits<double>::quiet_NaN();
  return std::bit_cast<double>(bits_of_size(value, direction) |
                               (mpfr_signbit(value) ? kSignBit : 0));
}

void assign_double(mpfr_ptr target, double value, mpfr_rnd_t direction) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const int sign = (bits & kSignBit) != 0 ? -1 : 1;
  const std::uint64_t size = bits & ~kSignBit;
  if (size > kInfinityBits) return mpfr_set_nan(target);
  if (size == kInfinityBits) return mpfr_set_inf(target, sign);
  const long scale = std::max(static_cast<long>(size >> kFractionBits) - 1, 0L);
  const long units = static_cast<long>(size) - (scale << kFractionBits);
  mpfr_set_si_2exp(target, sign * units, scale + kLeastExponent, direction);
}

}  // namespace eufl
