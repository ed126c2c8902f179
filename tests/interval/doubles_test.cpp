#include <cfenv>
#include <cmath>
#include <cstdint>
#include <random>
#include <vector>

#include "interval/interval.hpp"
#include "support/floating_point.hpp"
#include "tests/harness/harness.hpp"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace eufl {

TEST_CASE("conversions to doubles agree with MPFR's, whatever mode the host has set") {
  std::mt19937_64 random(1);
  for (int round = 0; round < 3000; ++round) {
    const std::int64_t near = round % 3 == 0 ? -1110 : round % 3 == 1 ? 965 : -60;
    const Rational value =
        Rational(static_cast<std::int64_t>(random()) >> (random() % 60), round % 2 == 0 ? 1 : 3) *
        power_of_two(near + static_cast<std::int64_t>(random() % 60));
    const Interval exact(value, 53);
    const double below = mpfr_get_d(exact.lower(), MPFR_RNDD);
    const double above = mpfr_get_d(exact.upper(), MPFR_RNDU);
    std::vector<double> found;
    {
      const StandardFloatingPoint restored;
      std::fesetround(round % 4 < 2 ? FE_TOWARDZERO : FE_UPWARD);
#ifdef __SSE2__
      _mm_setcsr(_mm_getcsr() | 0x8040U);  // flush to zero, and denormals are zero
#endif
      const Interval back = Interval::from_doubles(below, above, 63);
      found = {value.to_double_down(), value.to_double_up(), back.lower_double(),
               back.upper_double()};
      if (std::isfinite(above)) CHECK(Rational::from_double(above) >= value);
    }
    CHECK(found == std::vector{below, above, below, above});
  }
}

}  // namespace eufl
