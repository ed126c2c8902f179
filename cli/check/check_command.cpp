#include "cli/check/check_command.hpp"

#include <fmt/core.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "cli/reading_options.hpp"
#include "cli/verify/arguments.hpp"
#include "cli/verify/wording.hpp"
#include "interval/decimal.hpp"
#include "solver/checker/check.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"
#include "verify/certificate/format.hpp"
#include "verify/checker/check.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::cli {
namespace {

struct CheckArguments {
  std::string certificate;
  std::optional<std::string> input;
  std::optional<std::string> parameters;
  std::vector<std::string> settings;
  std::vector<std::string> only;
  readers::ReadOptions reading;
  std::uint64_t threads = 0;
  bool json = false;

  bool selects_claims() const { return parameters || !settings.empty() || !only.empty(); }
};

struct CheckOutcome {
  bool valid = false;    // and about the input, if one was given
  bool partial = false;  // valid, but some claims of the input are not settled by it
  std::string fault;
  std::string text;
  nlohmann::ordered_json fields = nlohmann::ordered_json::object();
};

// With parameters and no claim file, the input is the paper under those parameters.
std::optional<ledger::Request> claims_to_compare(const CheckArguments& arguments) {
  if (!arguments.input && !arguments.selects_claims()) return std::nullopt;
  ledger::Request request{.file = arguments.input,
                          .settings = arguments.settings,
                          .only = split_at_commas(arguments.only)};
  if (arguments.parameters) {
    request.parameters = *arguments.parameters;
  } else if (arguments.input && arguments.input->ends_with(".params")) {
    request.parameters = *arguments.input;
    request.file.reset();
  }
  return request;
}

void add_established_claim(const claim_checker::Established& entry, CheckOutcome& outcome) {
  nlohmann::ordered_json fields{{"id", entry.claim.id},
                                {"verdict", entry.witness ? "refuted" : "proved"},
                                {"statement", entry.statement}};
  std::string heading = "Proved";
  if (entry.witness) {
    std::vector<std::string> values;
    fields["witness"] = nlohmann::ordered_json::object();
    for (std::size_t index = 0; index < entry.witness->size(); ++index) {
      const std::string& name = entry.claim.variables[index].name;
      const std::string value = to_exact_string((*entry.witness)[index]);
      fields["witness"][name] = value;
      values.push_back(name + " = " + value);
    }
    heading = values.empty() ? "Refuted" : "Refuted at " + join_phrases(values, ", ");
  }
  outcome.text += fmt::format("# {}\n{}{}\n", heading, entry.statement,
                              entry.statement.ends_with('\n') ? "" : "\n");
  outcome.fields["claims"].push_back(std::move(fields));
}

CheckOutcome check_claim_certificate(const std::string& text, const CheckArguments& arguments) {
  const std::optional<ledger::Request> request = claims_to_compare(arguments);
  std::vector<language::Claim> input;
  if (request) {
    for (ledger::Item& item : ledger::load(*request).items) input.push_back(std::move(item.claim));
  }
  const claim_checker::Report report =
      claim_checker::check_certificate(text, arguments.certificate, {.threads = arguments.threads});
  if (!report.valid) return {.fault = report.fault};

  CheckOutcome outcome{.valid = true};
  outcome.fields = {{"kind", "claims"}, {"claims", nlohmann::ordered_json::array()}};
  std::size_t refuted = 0;
  for (const claim_checker::Established& entry : report.claims) {
    add_established_claim(entry, outcome);
    if (entry.witness) ++refuted;
  }
  outcome.text += fmt::format("Valid certificate: {} proved, {} refuted.\n",
                              report.claims.size() - refuted, refuted);
  if (!request) return outcome;

  const std::string source =
      printable(request->file.value_or("the paper with the parameters " + request->parameters));
  const claim_checker::Coverage coverage = claim_checker::compare(report, input);
  if (!coverage.foreign.empty()) {
    return {.fault = fmt::format("the certificate is not about {}, which does not state: {}",
                                 source, join_phrases(coverage.foreign, ", "))};
  }
  if (report.claims.empty()) {
    return {.fault = fmt::format("the certificate settles no claim of {}", source)};
  }
  outcome.fields["input"] = source;
  outcome.fields["not_covered"] = coverage.missing;
  outcome.partial = !coverage.missing.empty();
  outcome.text += coverage.missing.empty()
                      ? fmt::format("It settles every claim of {}.\n", source)
                      : fmt::format("It is about {}, but says NOTHING of: {}.\n", source,
                                    join_phrases(coverage.missing, ", "));
  return outcome;
}

CheckOutcome check_solution_certificate(const std::string& text, const CheckArguments& arguments) {
  if (arguments.selects_claims()) {
    throw InputError("--params, --set and --only are for claim certificates, not for a solution's");
  }
  std::optional<readers::LoadedInstance> input;
  if (arguments.input) {
    input = readers::read_instance(*arguments.input, arguments.reading);
    print_reading_warnings(input->reading);
  }
  const solution_checker::Report report =
      solution_checker::check_certificate(text, arguments.certificate);
  if (!report.established) return {.fault = report.fault};

  const solution_checker::Established& established = *report.established;
  const certificate::Statement& statement = established.statement;
  CheckOutcome outcome{.valid = true,
                       .text = "Valid certificate.\n" + solution_checker::describe(established)};
  outcome.fields = {{"kind", "solution"},
                    {"status", certificate::verdict_name(statement.verdict)},
                    {"metric", metric_name(established.instance.metric())}};
  if (statement.verdict != certificate::Verdict::infeasible) {
    const bool optimal = statement.verdict == certificate::Verdict::optimal;
    outcome.fields["objective"] = to_plain_decimal(established.objective);
    outcome.fields["lower_bound"] =
        to_plain_decimal(optimal ? established.objective : SqrtSum(statement.lower));
    for (const std::size_t site : statement.open) outcome.fields["open"].push_back(site + 1);
  }
  if (!input) return outcome;

  const std::string source = printable(*arguments.input);
  if (const auto difference = established.instance.difference_from(input->instance)) {
    return {.fault = fmt::format("the certificate is not about {}: they differ in {}", source,
                                 *difference)};
  }
  outcome.fields["input"] = source;
  outcome.text += fmt::format("It is about {}.\n", source);
  return outcome;
}

ExitCode run_check(const CheckArguments& arguments) {
  const std::string text = read_text_file(arguments.certificate);
  const bool about_claims = proof::is_claim_certificate(text);
  if (!about_claims && !certificate::is_solution_certificate(text)) {
    throw InputError({arguments.certificate, 1},
                     "not a certificate: write one with `eufl verify` or `eufl solve`, and "
                     "--certificate");
  }
  const CheckOutcome outcome = about_claims ? check_claim_certificate(text, arguments)
                                            : check_solution_certificate(text, arguments);
  const bool valid = outcome.valid;
  if (arguments.json) {
    nlohmann::ordered_json document{{"valid", valid}};
    if (!valid) document["fault"] = outcome.fault;
    document.update(outcome.fields);
    fmt::print("{}\n", document.dump(2, ' ', false, nlohmann::json::error_handler_t::replace));
  } else {
    fmt::print("{}", valid ? outcome.text : "Rejected: " + outcome.fault + "\n");
  }
  if (outcome.partial) return ExitCode::undecided;
  return valid ? ExitCode::success : ExitCode::negative;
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
  command.threads_option(arguments->threads);
  command.json_flag(arguments->json);
  add_reading_options(command, arguments->reading);
  command.on_run([arguments] { return run_check(*arguments); });
}

}  // namespace eufl::cli
