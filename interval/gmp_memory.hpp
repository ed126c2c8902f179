// GMP aborts when an allocation fails, and neither it nor MPFR can be left by an exception: numbers
// and cached constants would stay half written. So they get a reserve that nothing else may use.
// The operation in progress ends on it, and the next C++ allocation throws std::bad_alloc.
#pragma once

namespace eufl {

// Does nothing after the first call, or if the host has given GMP an allocator of its own.
// `last_resort` is called if the reserve runs out too, and must not return.
void guard_gmp_memory(void (*last_resort)());

}  // namespace eufl
