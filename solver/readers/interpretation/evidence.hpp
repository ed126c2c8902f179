// What each reader would make of a table or an array, with the evidence for and against.
#pragma once

#include <string>
#include <vector>

#include "solver/readers/job.hpp"

namespace eufl::readers {

// How much a fact counts. A fact against a reading counts negatively.
inline constexpr int kHint = 1;      // many tables of other kinds have it too
inline constexpr int kPattern = 2;   // in the data, and seldom there by chance
inline constexpr int kNamed = 6;     // the headings say so
inline constexpr int kCertain = 12;  // no other kind of table has it
inline constexpr int kExcluded = -100;

struct Evidence {
  int weight;
  std::string fact;  // completes "since ..."
};

struct Proposal {
  std::string format;  // points, matrix or pairs
  Advice advice;       // the flags that ask for this reading
  std::vector<Evidence> evidence;

  void add(int weight, std::string fact) { evidence.push_back({weight, std::move(fact)}); }
};

}  // namespace eufl::readers
