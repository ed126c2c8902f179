// The public description of a problem and its options, in the solver's own terms.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/solve/answer/find_answer.hpp"
#include "eufl/eufl.hpp"
#include "solver/readers/read_instance.hpp"

namespace eufl::api {

struct SolveRequest {
  explicit SolveRequest(const SolveOptions& options);  // throws InputError

  // Only `interrupt` stops it: a time limit must still leave an instance to solve.
  readers::LoadedInstance read(const Problem& problem) const;
  std::vector<std::string> files_read(const Problem& problem) const;

  readers::ReadOptions reading;
  cli::SolveSettings settings;
  std::optional<double> time_limit;
  bool sparse_lp = false;
  const std::atomic<bool>* interrupt = nullptr;
};

// What messages and reports call it.
std::string name_of(const Problem::Data& data, const std::string& role = "instance");

}  // namespace eufl::api
