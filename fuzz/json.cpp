// GeoJSON, lists of records, and the matrices of routing engines.
#include "fuzz/read_checked.hpp"

void eufl::fuzz::fuzz_one(const std::string& bytes) {
  read_checked(bytes, {.opening_cost = "1"});
  read_checked(bytes, {.columns = bytes.size() % 2 == 0 ? "" : "durations",
                       .open_count = "1",
                       .skip_incomplete = true});
}
