// Format detection and text decoding, then the formats of solver/readers/fixed.
#include "fuzz/read_checked.hpp"

void eufl::fuzz::fuzz_one(const std::string& bytes) {
  read_checked(bytes, {});
  read_checked(bytes, {.opening_cost = "1", .metric = bytes.size() % 2 == 0 ? "" : "great-circle"});
  read_checked(bytes, {.metric = bytes.size() % 2 == 0 ? "" : "cosine", .open_count = "1"});
}
