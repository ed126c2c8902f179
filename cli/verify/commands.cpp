#include "cli/verify/commands.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <memory>

#include "cli/output_files.hpp"
#include "cli/verify/arguments.hpp"
#include "cli/verify/reports.hpp"
#include "cli/verify/wording.hpp"
#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "verify/tune/tune.hpp"

namespace eufl::cli {
namespace {

struct VerifyArguments : LedgerArguments {
  std::optional<std::string> certificate, coq, report;
  bool verbose = false;
};

struct TuneArguments : LedgerArguments {
  std::string gain;
  std::vector<std::string> fixed;
  std::optional<std::string> output;
};

ExitCode exit_code_of(const ledger::Ledger& settled) {
  const prover::Verdict verdict = ledger::verdict(settled);
  if (verdict == prover::Verdict::unknown) return ExitCode::undecided;
  return verdict == prover::Verdict::proved ? ExitCode::success : ExitCode::negative;
}

void write_outputs(const VerifyArguments& arguments, const ledger::Ledger& settled) {
  if (arguments.certificate)
    write_file_atomically(*arguments.certificate, ledger::certificate(settled));
  if (arguments.coq) write_file_atomically(*arguments.coq, coq_theorems(settled));
  if (arguments.report) write_file_atomically(*arguments.report, ledger_html(settled));
  if (!arguments.certificate && !arguments.coq) return;
  for (const ledger::Item& item : settled.items) {
    if (item.result.verdict != prover::Verdict::unknown) continue;
    fmt::print(stderr, "eufl: {} is undecided, so no proof of it was written\n", item.claim.id);
  }
}

ExitCode run_verify(VerifyArguments arguments) {
  const prover::Options options = arguments.prover_options();
  arguments.request.only = split_at_commas(arguments.request.only);
  ledger::Ledger run = ledger::load(arguments.request);
  require_safe_outputs({arguments.certificate, arguments.coq, arguments.report},
                       {arguments.request.file, arguments.request.parameters});
  ledger::settle(run, options);
  write_outputs(arguments, run);
  const bool one_by_one = arguments.verbose || run.file || !arguments.request.only.empty();
  fmt::print("{}", arguments.json ? ledger_json(run)
                   : one_by_one   ? ledger_listing(run)
                                  : ledger_summary(run));
  return exit_code_of(run);
}

ExitCode run_tune(const TuneArguments& arguments) {
  tune::Request request;
  const bool is_bifactor = arguments.gain == paper::gain_name(paper::Theorem::bifactor);
  request.theorem = is_bifactor ? paper::Theorem::bifactor : paper::Theorem::unifactor;
  request.start = paper::load_parameters(arguments.request.parameters, arguments.request.settings);
  request.fixed = split_at_commas(arguments.fixed);
  if (arguments.output) require_writable(*arguments.output);

  const prover::Options options = arguments.prover_options();
  ledger::Ledger tuned = tune::maximize(request, options);
  tuned.parameters.origin = "tuned from " + request.start.origin;
  if (ledger::certified_theorems(tuned).empty()) {
    fmt::print(stderr, "eufl: the search {}, and wrote nothing\n",
               options.stop.reached() ? "was stopped" : "found no set that passes");
    fmt::print("{}", arguments.json ? ledger_json(tuned) : ledger_summary(tuned));
    // The search is local, so its failure refutes nothing.
    return ExitCode::undecided;
  }
  const std::string finding = fmt::format("{} = {}, for the {} theorem alone", arguments.gain,
                                          to_exact_string(tuned.parameters.at(arguments.gain)),
                                          paper::theorem_name(request.theorem));
  const std::string text = fmt::format(
      "# Found by `eufl tune --maximize {}`: {}.\n"
      "# Like the paper's own constants, it rests on the paper's prose proofs.\n{}",
      arguments.gain, finding, paper::format_parameters(tuned.parameters));
  if (arguments.output) write_file_atomically(*arguments.output, text);
  if (arguments.json) {
    fmt::print("{}", ledger_json(tuned));
  } else if (arguments.output) {
    fmt::print("{}\nWrote {}: {}.\n{}\n", headline(tuned), printable(*arguments.output), finding,
               kProseCaveat);
  } else {
    fmt::print("{}", text);
  }
  return ExitCode::success;
}

}  // namespace

void add_verify_command(Command& program) {
  const auto arguments = std::make_shared<VerifyArguments>();
  Command command =
      program.subcommand("verify", "Certify the paper's constants, or the claims of a file",
                         "eufl verify\neufl verify --params paper --report report.html\n"
                         "eufl verify --set K6=1.29 --only big_remote_arm\n"
                         "eufl verify mine.claims --certificate mine.cert --export-coq mine.v");
  command.option("FILE", "CLAIMS", arguments->request.file, "A claim file; without one, the paper");
  arguments->add_to(command);
  command.option("--only", "ID", arguments->request.only, "Judge this claim only; may be repeated");
  command.flag("--verbose", arguments->verbose, "List every claim with its source and description");
  command.option("--certificate", "OUT", arguments->certificate, "Write proofs for `eufl check`");
  command.option("--export-coq", "OUT.v", arguments->coq, "Write the claims as Coq theorems");
  command.option("--report", "OUT.html", arguments->report, "Write a self-contained HTML page");
  command.on_run([arguments] { return run_verify(*arguments); });
}

void add_tune_command(Command& program) {
  const auto arguments = std::make_shared<TuneArguments>();
  Command command =
      program.subcommand("tune", "Search the parameters for the largest gain that the claims allow",
                         "eufl tune --maximize eps6 --output best.params\n"
                         "eufl tune --maximize eps8 --fix gamma_lo,gamma_hi --output wide.params");
  command.option("--maximize", "eps6|eps8", arguments->gain, "The bifactor or the unifactor gain")
      .required()
      .one_of({"eps6", "eps8"});
  command.option("--output", "OUT.params", arguments->output, "Write the set here, not to stdout");
  command.option("--fix", "NAME", arguments->fixed, "Keep a starting value; may be repeated");
  arguments->add_to(command);
  command.on_run([arguments] { return run_tune(*arguments); });
}

}  // namespace eufl::cli
