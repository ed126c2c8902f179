#include "verify/checker/box.hpp"

namespace eufl::claim_checker {

Rational Side::middle() const {
  if (!is_bounded()) return no_lower && no_upper ? Rational(0) : end(no_lower);
  Rational sum = lower + upper;
  mpq_div_2exp(sum.gmp(), sum.gmp(), 1);
  return sum;
}

void Side::narrow(bool is_upper, const Rational& limit, bool strict) {
  if (whole && (strict || !limit.is_integer())) {
    return narrow(is_upper, is_upper ? ceil(limit) - 1 : floor(limit) + 1, false);
  }
  Rational& edge = is_upper ? upper : lower;
  bool& open = is_upper ? upper_open : lower_open;
  bool& infinite = is_upper ? no_upper : no_lower;
  if (!infinite && limit == edge) {
    open = open || strict;
  } else if (infinite || (limit < edge) == is_upper) {
    edge = limit;
    open = strict;
    infinite = false;
  }
}

Side side_around(const Interval& range) {
  Side side = Side::entire();
  if (const auto lower = range.lower_rational()) side.narrow(false, *lower, false);
  if (const auto upper = range.upper_rational()) side.narrow(true, *upper, false);
  return side;
}

}  // namespace eufl::claim_checker
