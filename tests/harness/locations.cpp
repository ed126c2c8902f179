#include "tests/harness/harness.hpp"

namespace eufl::testing {

std::string source_path(const std::string& relative) {
  return EUFL_SOURCE_DIR "/" + relative;
}
std::string eufl_program() {
  return EUFL_BINARY_DIR "/eufl";
}

}  // namespace eufl::testing
