// `eufl bound` and `eufl limit`: how far an expression, or a constant, can go.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "verify/certificate/format.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::cli {

void add_bound_command(Command& program);
void add_limit_command(Command& program);

/// The files in which both commands can save the proofs behind their answer.
struct ProofFiles {
  std::optional<std::string> certificate;
  std::optional<std::string> coq;

  void add_to(Command& command);
  void require_writable(const ledger::Request& inputs) const;
  void write(const std::vector<proof::Entry>& entries) const;
};

/// Adds the item's witness under `point_key`, or why and where it is stuck.
void add_evidence(nlohmann::ordered_json& object, const ledger::Item& item, const char* point_key);

}  // namespace eufl::cli
