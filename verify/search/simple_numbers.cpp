#include "verify/search/simple_numbers.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "interval/decimal.hpp"
#include "verify/checker/fast_interval.hpp"

namespace eufl::prover {

std::optional<Rational> simplest_between(double lower, double upper, double most) {
  // Follows the continued fraction that the two ends share.
  double numerator = 1;
  double denominator = 0;
  double last_numerator = 0;
  double last_denominator = 1;
  while (true) {
    const bool ends_here = std::ceil(lower) <= upper;
    const double term = ends_here ? std::ceil(lower) : std::floor(lower);
    last_numerator = std::exchange(numerator, term * numerator + last_numerator);
    last_denominator = std::exchange(denominator, term * denominator + last_denominator);
    if (!(denominator <= most && std::abs(numerator) < 0x1p53)) return std::nullopt;
    if (ends_here) break;
    upper = 1 / (std::exchange(lower, 1 / (upper - term)) - term);
  }
  return Rational(static_cast<std::int64_t>(numerator), static_cast<std::int64_t>(denominator));
}

std::optional<Rational> choose_split(const claim_checker::Side& side) {
  if (!side.is_bounded()) {
    // Outward from the finite end, by steps that grow.
    const int outward = side.no_upper ? 1 : -1;
    const Rational from = outward * side.middle();
    if (from < 0 || (side.no_lower && side.no_upper)) return 0;
    if (from < 1'000'000)
      return outward * Rational(from < 1 ? 1 : from < 16 ? 2 * floor(from) : 4 * floor(from));
    return outward * power_of_ten(decimal_exponent(from) * 3 / 2);
  }
  if (side.whole && side.upper - side.lower < 1000) return std::nullopt;
  const double lower = approximate(side.lower);
  const double upper = approximate(side.upper);
  const double width = upper - lower;
  const double rim = width / 16;
  std::optional<Rational> at;
  if (lower + rim < 0 && upper - rim > 0) {
    at = 0;
  } else if (side.lower.sign() * side.upper.sign() > 0 &&
             !(std::abs(lower) < 1e4 * std::abs(upper) &&
               std::abs(upper) < 1e4 * std::abs(lower))) {
    const std::int64_t exponent = (decimal_exponent(side.lower) + decimal_exponent(side.upper)) / 2;
    at = side.lower.sign() * power_of_ten(exponent);
  } else if (width > 0) {
    // Any range this narrow holds some fraction with four times this denominator.
    at = simplest_between(lower + rim, upper - rim, std::min(1e7, 0.25 / std::sqrt(width)));
  }
  if (at && (*at <= side.lower || *at >= side.upper || *at == side.middle())) return std::nullopt;
  return at;
}

Range round_outward(const Range& range) {
  if (range.lower == range.upper && range.lower.bit_length() < 128) return range;
  const std::int64_t magnitude = decimal_exponent(std::max(abs(range.lower), abs(range.upper)));
  std::int64_t places = 11 - magnitude;
  if (range.lower != range.upper) {
    places = std::min(places, 2 - decimal_exponent(range.upper - range.lower));
  }
  return {round_to_places(range.lower, places, Rounding::down),
          round_to_places(range.upper, places, Rounding::up)};
}

}  // namespace eufl::prover
