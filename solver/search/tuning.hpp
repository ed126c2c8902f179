// Settings that decide how fast the search is, never what it concludes. Tests change them so that
// small instances take the paths that only large ones would.
#pragma once

#include <cstddef>
#include <cstdint>

#include "solver/search/solve.hpp"

namespace eufl::search {

// Effort is counted, not timed, so that runs repeat exactly. A unit is roughly a nanosecond.
using Work = std::uint64_t;

struct Tuning {
  std::size_t listed_pairs = 2'000'000;  // points with more pairs that matter get a working set
  std::size_t first_list_length = 16;
  std::size_t first_problem_pairs = 8'000'000;  // raised fourfold while it proves too few
  std::size_t pair_limit = 100'000'000;         // for the lists, even if memory allows more
  std::size_t tile_limit = 400'000;             // beyond it a problem is left as lists
  std::size_t chunk_pairs = 100'000;            // the least share of a thread in one sweep
  std::size_t node_iterations = 200;
  std::size_t root_rounds = 16;
  std::size_t region_pairs = 100'000;  // a smaller problem goes to the tree without regions
  std::size_t first_region_size = 10;
  Work dive_work = 4'000'000;
  double first_solution_seconds = 0.35;  // allowed under any time limit
  bool use_local_search = true;
};

Result solve(const Instance& instance, Options options, const Tuning& tuning);

}  // namespace eufl::search
