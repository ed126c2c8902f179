// Keeps the internal exception type out of the public interface.
#pragma once

#include "eufl/eufl.hpp"
#include "support/input_error.hpp"

namespace eufl::api {

template <class Action>
auto with_public_errors(Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw Error(error.what());
  }
}

}  // namespace eufl::api
