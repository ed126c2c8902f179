// What every part of one search shares.
#pragma once

#include <cstddef>

#include "solver/search/problem/scaling.hpp"
#include "solver/search/tuning.hpp"
#include "support/memory.hpp"
#include "support/workers.hpp"

namespace eufl::search {

// The bytes that the process may still take. `options.memory_limit` must have been filled in.
inline std::size_t spare_memory(const Options& options) {
  const std::size_t used = memory_in_use();
  return options.memory_limit > used ? options.memory_limit - used : 0;
}

struct Context {
  const Scaling& scaling;
  const Workers& workers;
  const Options& options;
  const Tuning& tuning;
};

}  // namespace eufl::search
