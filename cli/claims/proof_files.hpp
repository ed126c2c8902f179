// The files in which `verify`, `bound` and `limit` can save the proofs behind their answer.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/output_files.hpp"
#include "verify/certificate/format.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::cli {

/// What became of each claim in the Coq file; empty if none was written.
using CoqNames = std::vector<coq::Exported>;

struct ProofFiles {
  std::optional<std::string> certificate;
  std::optional<std::string> coq;

  void add_to(Command& command);
  /// Throws InputError unless these files, and `also`, can be written and are no input.
  void require_safe(const ledger::Request& inputs,
                    const std::optional<std::string>& also = std::nullopt) const;
  /// Says on standard error which claims have no proof in them.
  CoqNames write(const ledger::Ledger& settled, Outputs& outputs) const;
};

/// The proofs behind a bound or a limit, as claims that are settled.
ledger::Ledger settled_ledger(const std::vector<proof::Entry>& entries);

/// `verdict`, except that a success is undecided if a claim was beyond the Coq export.
ExitCode after_export(ExitCode verdict, const CoqNames& names);

}  // namespace eufl::cli
