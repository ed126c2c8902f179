// The flags of `eufl solve`, and the checks on them that come before any long computation.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "solver/readers/read_instance.hpp"

namespace eufl::cli {

struct SolveArguments {
  std::string file;
  readers::ReadOptions reading;

  std::string algorithm = "exact";
  std::optional<std::string> gamma;
  std::optional<std::string> params;
  std::uint64_t seed = 1;
  bool derandomize = false;
  bool explain = false;

  std::optional<double> time_limit;
  std::optional<std::string> gap;
  std::uint64_t threads = 0;  // every core

  std::optional<std::string> certificate;
  std::optional<std::string> export_vipr;
  std::optional<std::string> export_lp;
  bool sparse_lp = false;
  std::optional<std::string> report;
  std::vector<std::string> outputs;
  bool json = false;

  bool is_exact() const { return algorithm == "exact"; }
  // These two throw InputError.
  Rational gap_value() const;
  std::optional<Rational> gamma_value() const;
};

void add_solve_arguments(Command& command, SolveArguments& arguments);

// Throws InputError on flags that do not go together, or on a file that cannot be written.
void require_sensible(const SolveArguments& arguments);

bool names_geojson(const std::string& path);

}  // namespace eufl::cli
