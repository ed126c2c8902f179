#include <cfenv>

#include "eufl/eufl.hpp"
#include "tests/harness/harness.hpp"

#ifdef __SSE2__
#include <xmmintrin.h>

namespace eufl::api {

TEST_CASE("results do not depend on the host's floating-point mode, which is left as it was") {
  const auto results = [] {
    const Solution tiny = solve({Problem::Array{1, {0, 5e-324, 3e-310, 3.1e-310}}},
                                {.certificate = true, .flags = {{"k", "2"}}});
    CHECK(check_certificate(tiny.certificate).valid);
    CHECK(verify_claims("claim a: forall x in [0, 1e-310] show x <= 0").verdict ==
          Verdict::refuted);
    return tiny.objective + verify_paper({.certificate = true}).certificate;
  };
  const std::string standard = results();

  // What -ffast-math sets, and more: subnormals as zero, rounding up, and traps.
  constexpr unsigned kSubnormalsAsZero = 0x8040;
  std::fesetround(FE_UPWARD);
  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
  _mm_setcsr(_mm_getcsr() | kSubnormalsAsZero);
  const unsigned mode = _mm_getcsr();
  const std::string hosted = results();
  const unsigned mode_after = _mm_getcsr();
  std::fesetenv(FE_DFL_ENV);
  CHECK(hosted == standard);
  CHECK(mode_after == mode);
}

}  // namespace eufl::api
#endif
