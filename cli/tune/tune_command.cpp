#include "cli/tune/tune_command.hpp"

#include <fmt/core.h>

#include <memory>
#include <ostream>

#include "cli/claims/arguments.hpp"
#include "cli/output_files.hpp"
#include "cli/verify/conclusions.hpp"
#include "cli/verify/reports.hpp"
#include "support/escape.hpp"
#include "support/words.hpp"
#include "verify/tune/tune.hpp"

namespace eufl::cli {
namespace {

struct TuneArguments : LedgerArguments {
  std::string gain;
  std::vector<std::string> fixed;
  std::optional<std::string> output;
};

ExitCode run_tune(TuneArguments& arguments) {
  const prover::Options options = arguments.start();
  const tune::Request request{
      arguments.gain,
      paper::load_parameters(arguments.request.parameters, arguments.request.settings),
      split_at_commas(arguments.fixed)};
  require_safe_outputs({arguments.output}, {arguments.request.parameters});

  const ledger::Ledger tuned = tune::maximize(request, options);
  if (ledger::certified_theorems(tuned).empty()) {
    remark(fmt::format("eufl: the search {}, and wrote nothing",
                       options.stop.reached() ? "was stopped" : "found no set that passes"));
    fmt::print("{}", arguments.json ? ledger_json(tuned) : ledger_summary(tuned));
    // The search is local, so its failure refutes nothing.
    return ExitCode::undecided;
  }
  const std::string text =
      fmt::format("# Found by `eufl tune --maximize {}`.\n# {}\n{}", arguments.gain,
                  caveat(tuned.parameters.proof), paper::format_parameters(tuned.parameters));
  Outputs outputs;
  outputs.write(arguments.output, [&](std::ostream& out) { out << text; });
  const ExitCode code = outputs.exit_code(ExitCode::success);
  if (arguments.json) {
    fmt::print("{}", ledger_json(tuned));
  } else if (arguments.output && code == ExitCode::success) {
    fmt::print("{}\n  {}\nWrote {}.\n{}\n", headline(tuned), joined(theorem_lines(tuned), "\n  "),
               printable(*arguments.output), caveat(tuned.parameters.proof));
  } else {
    fmt::print("{}", text);
  }
  return code;
}

}  // namespace

void add_tune_command(Command& program) {
  const auto arguments = std::make_shared<TuneArguments>();
  Command command =
      program.subcommand("tune", "Search the parameters for the largest gain that the claims allow",
                         "eufl tune --maximize eps6 --output best.params\n"
                         "eufl tune --maximize eps8 --fix gamma_lo,gamma_hi --output wide.params\n"
                         "eufl tune --maximize eps6 --params sharp-any --set n=8 --fix n");
  command
      .option("--maximize", "GAIN", arguments->gain,
              "eps6 (Theorem 1.1), eps8 (Theorem 1.2), or eps5 (Theorem 5.1 by the sharp proof)")
      .required()
      .one_of({"eps5", "eps6", "eps8"});
  command.option("--output", "OUT.params", arguments->output, "Write the set here, not to stdout");
  command.option("--fix", "NAME", arguments->fixed, "Keep a starting value; may be repeated");
  arguments->add_to(command);
  command.on_run([arguments] { return run_tune(*arguments); });
}

}  // namespace eufl::cli
