// The forms in which a settled ledger is shown.
#pragma once

#include <string>

#include "cli/claims/proof_files.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::cli {

/// A built-in ledger on one screen, as a referee's report.
std::string ledger_summary(const ledger::Ledger& run);
/// Each claim on a line of its own.
std::string ledger_listing(const ledger::Ledger& run);
std::string ledger_json(const ledger::Ledger& run, const CoqNames& exported = {});
/// One page that loads nothing else and runs no script. Once `stop` is reached it draws no more.
std::string ledger_html(const ledger::Ledger& run, const StopCondition& stop);

}  // namespace eufl::cli
