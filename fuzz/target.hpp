// Each file of this folder defines fuzz_one for one parser. Bad input must end in an InputError;
// any other exception, and any finding of a sanitizer, stops the fuzzer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>

#include "support/input_error.hpp"

namespace eufl::fuzz {

void fuzz_one(const std::string& bytes);

inline void require(bool holds, const char* property) {
  if (!holds) throw std::logic_error(property);
}

}  // namespace eufl::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    eufl::fuzz::fuzz_one(std::string(data, data + size));
  } catch (const eufl::InputError& error) {
    eufl::fuzz::require(!error.cause().empty(), "a refusal has a cause");
  }
  return 0;
}
