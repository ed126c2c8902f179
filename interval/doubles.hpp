// Conversions between doubles and MPFR numbers that work on the bits alone. MPFR's own compute in
// hardware, so they go wrong on subnormal numbers where a host program has set flush-to-zero.
#pragma once

#include <mpfr.h>

namespace eufl {

// `direction` is MPFR_RNDD, MPFR_RNDU or MPFR_RNDN.
double rounded_double(mpfr_srcptr value, mpfr_rnd_t direction);
void assign_double(mpfr_ptr target, double value, mpfr_rnd_t direction);

}  // namespace eufl
