// What every public function does on the way in and out.
#pragma once

#include <cstdio>
#include <cstdlib>

#include "eufl/eufl.hpp"
#include "interval/gmp_memory.hpp"
#include "support/floating_point.hpp"
#include "support/input_error.hpp"
#include "support/stop_condition.hpp"

namespace eufl::api {

// Shields `action` from the host's floating-point mode, and the host from internal exceptions.
template <class Action>
auto enter_library(Action action) {
  const StandardFloatingPoint standard;
  guard_gmp_memory([] {
    std::fputs("eufl: out of memory\n", stderr);
    std::abort();
  });
  try {
    return action();
  } catch (const InputError& error) {
    throw Error(error.what());
  } catch (const Stopped& stopped) {
    throw Undecided(stopped.what());
  }
}

}  // namespace eufl::api
