// The flags of every command that runs the prover on a parameter set.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::cli {

struct LedgerArguments {
  ledger::Request request;
  std::optional<double> time_limit;
  std::uint64_t threads = 0;
  std::uint64_t box_limit = prover::Options().box_limit;
  bool json = false;

  void add_to(Command& command);
  /// Starts the clock, catches Ctrl-C, and completes `request`.
  prover::Options start();
};

/// The canonical names in the values of a repeated flag, each of which may be a list.
std::vector<std::string> split_at_commas(const std::vector<std::string>& lists);

}  // namespace eufl::cli
