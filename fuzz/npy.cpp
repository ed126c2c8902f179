// NumPy arrays, as points and as a matrix.
#include "fuzz/read_checked.hpp"

void eufl::fuzz::fuzz_one(const std::string& bytes) {
  read_checked(bytes, {.format = "npy", .opening_cost = "1"});
  read_checked(bytes, {.format = "npy", .opening_cost = "1", .rows = "clients"});
}
