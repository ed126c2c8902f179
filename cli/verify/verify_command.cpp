#include "cli/verify/verify_command.hpp"

#include <fmt/core.h>

#include <memory>
#include <ostream>

#include "cli/claims/arguments.hpp"
#include "cli/claims/proof_files.hpp"
#include "cli/verify/reports.hpp"

namespace eufl::cli {
namespace {

struct VerifyArguments : LedgerArguments {
  ProofFiles files;
  std::optional<std::string> report;
  bool verbose = false;
};

ExitCode exit_code_of(const ledger::Ledger& settled) {
  const prover::Verdict verdict = ledger::verdict(settled);
  if (verdict == prover::Verdict::unknown) return ExitCode::undecided;
  return verdict == prover::Verdict::proved ? ExitCode::success : ExitCode::negative;
}

// A run that is stopped before it knows its claims still owes a script its document.
ledger::Ledger load_claims(const VerifyArguments& arguments) {
  try {
    return ledger::load(arguments.request);
  } catch (const Stopped&) {
    const ledger::Ledger unread{.file = arguments.request.file,
                                .parameters = {.origin = arguments.request.parameters},
                                .complete = false};
    if (arguments.json) fmt::print("{}", ledger_json(unread));
    throw;
  }
}

ExitCode run_verify(VerifyArguments& arguments) {
  const prover::Options options = arguments.start();
  arguments.files.require_safe(arguments.request, arguments.report);
  ledger::Ledger run = load_claims(arguments);
  ledger::settle(run, options);

  Outputs outputs;
  const CoqNames exported = arguments.files.write(run, outputs);
  outputs.write(arguments.report,
                [&](std::ostream& out) { out << ledger_html(run, options.stop); });
  const bool one_by_one = arguments.verbose || run.file || !arguments.request.only.empty();
  outputs.attempt([&] {
    fmt::print("{}", arguments.json ? ledger_json(run, exported)
                     : one_by_one   ? ledger_listing(run)
                                    : ledger_summary(run));
  });
  return outputs.exit_code(after_export(exit_code_of(run), exported));
}

}  // namespace

void add_verify_command(Command& program) {
  const auto arguments = std::make_shared<VerifyArguments>();
  Command command =
      program.subcommand("verify", "Certify the paper's constants, or the claims of a file",
                         "eufl verify\neufl verify --params paper --report report.html\n"
                         "eufl verify --params sharp-bifactor --verbose\n"
                         "eufl verify --set K6=1.29 --only big_remote_arm\n"
                         "eufl verify mine.claims --certificate mine.cert --export-coq mine.v");
  command.option("FILE", "CLAIMS", arguments->request.file,
                 "A claim file; without one, the proof that --params is for");
  arguments->add_to(command);
  command.option("--only", "ID", arguments->request.only, "Judge this claim only; may be repeated");
  command.flag("--verbose", arguments->verbose,
               "List every claim with its source, and how much of its bound it uses");
  arguments->files.add_to(command);
  command.option("--report", "OUT.html", arguments->report, "Write a self-contained HTML page");
  command.on_run([arguments] { return run_verify(*arguments); });
}

}  // namespace eufl::cli
