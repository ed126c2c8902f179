#include "cli/check/check_command.hpp"

#include <fmt/core.h>

#include <memory>

#include "cli/check/check.hpp"
#include "cli/claims/evidence_json.hpp"
#include "cli/reading_options.hpp"
#include "solver/checker/check.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"
#include "verify/certificate/format.hpp"

namespace eufl::cli {
namespace {

CheckOutcome check_either_kind(const CheckArguments& arguments, const StopCondition& stop) {
  if (solution_checker::is_solution_certificate_file(arguments.certificate)) {
    return check_solution_certificate(std::nullopt, arguments, stop);
  }
  const std::optional<std::string> text = read_text_file(arguments.certificate);
  if (proof::is_claim_certificate(*text)) return check_claim_certificate(*text, arguments, stop);
  if (certificate::is_solution_certificate(*text)) {
    return check_solution_certificate(text, arguments, stop);
  }
  throw InputError({arguments.certificate, 1},
                   "not a certificate: write one with `eufl verify` or `eufl solve`, and "
                   "--certificate");
}

ExitCode run_check(const CheckArguments& arguments) {
  CheckOutcome outcome;
  bool is_stopped = false;
  try {
    outcome = check_either_kind(arguments, StopCondition(arguments.time_limit, catch_interrupt()));
  } catch (const Stopped&) {
    is_stopped = true;
    outcome = {.fault = "the check was stopped before its end", .fields = {{"stopped", true}}};
  }
  if (arguments.json) {
    nlohmann::ordered_json document{{"valid", outcome.valid}};
    if (!outcome.valid) document["fault"] = outcome.fault;
    document.update(outcome.fields);
    fmt::print("{}", json_text(document));
  } else if (outcome.valid) {
    fmt::print("{}", outcome.text);
  } else {
    fmt::print("{}: {}\n", is_stopped ? "Undecided" : "Rejected", outcome.fault);
  }
  if (is_stopped || outcome.partial) return ExitCode::undecided;
  return outcome.valid ? ExitCode::success : ExitCode::negative;
}

}  // namespace

void add_check_command(Command& program) {
  const auto arguments = std::make_shared<CheckArguments>();
  Command command = program.subcommand("check", "Replay a certificate and print what it proves",
                                       "eufl check mine.cert mine.claims\n"
                                       "eufl check paper.cert --params repaired\n"
                                       "eufl check towns.cert towns.csv --opening-cost 500");
  command.option("CERTIFICATE", "", arguments->certificate, "From `verify` or `solve`").required();
  command.option("INPUT", "", arguments->input,
                 "Claims, parameters or an instance that the certificate must be about");
  command.option("--params", "NAME|FILE", arguments->parameters,
                 "The parameters that the claims were verified with");
  command.option("--set", "NAME=VALUE", arguments->settings, "As given to `verify`");
  command.option("--only", "ID", arguments->only, "As given to `verify`");
  command.time_limit_option(arguments->time_limit);
  command.threads_option(arguments->threads);
  command.json_flag(arguments->json);
  add_reading_options(command, arguments->reading);
  command.on_run([arguments] { return run_check(*arguments); });
}

}  // namespace eufl::cli
