// Chooses the algorithm, and runs it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/solve/answer/answer.hpp"

namespace eufl::cli {

// As the flags of `eufl solve`, which messages name.
struct SolveSettings {
  std::string algorithm = "exact";
  std::optional<std::string> gap;
  std::optional<std::string> gamma;
  std::optional<std::string> params;
  std::uint64_t seed = 1;
  bool derandomize = false;
  bool explain = false;
  std::uint64_t threads = 0;       // 0 means one per core
  std::uint64_t memory_limit = 0;  // in megabytes; 0 means a share of what the system allows
  bool for_certificate = false;    // each of these records the proof
  bool for_vipr = false;
  std::function<void(const search::Progress&)> on_progress;
};

std::vector<std::string> solve_algorithm_names();

// Throws InputError on settings that are malformed, or that do not go together.
void require_sensible(const SolveSettings& settings);

// The answer refers to `instance`. Being stopped, or running out of memory, is an ending and no
// exception. Throws InputError as require_sensible does, on a problem that the algorithm cannot
// honour, and on a warning about the solution if the reading is strict.
Answer find_answer(std::string file, const Instance& instance, readers::Reading reading,
                   const SolveSettings& settings, const StopCondition& stop);

}  // namespace eufl::cli
