// The flags of `eufl solve`, and the checks on them that come before any long computation.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/solve/answer/find_answer.hpp"

namespace eufl::cli {

struct SolveArguments {
  std::string file;
  readers::ReadOptions reading;

  SolveSettings settings;
  std::optional<double> time_limit;

  std::optional<std::string> certificate;
  std::optional<std::string> export_vipr;
  std::optional<std::string> export_lp;
  bool sparse_lp = false;
  std::optional<std::string> report;
  std::vector<std::string> outputs;
  bool json = false;
};

void add_solve_arguments(Command& command, SolveArguments& arguments);

// With the proof that the outputs need. Throws InputError on flags that do not go together, or on a
// file that cannot be written.
SolveSettings checked_settings(const SolveArguments& arguments);

bool names_geojson(const std::string& path);

}  // namespace eufl::cli
