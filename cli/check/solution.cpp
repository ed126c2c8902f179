#include <fmt/core.h>

#include "cli/check/check.hpp"
#include "cli/reading_options.hpp"
#include "interval/decimal.hpp"
#include "solver/checker/check.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl::cli {

CheckOutcome check_solution_certificate(const std::optional<std::string>& text,
                                        const CheckArguments& arguments,
                                        const StopCondition& stop) {
  if (arguments.selects_claims()) {
    throw InputError("--params, --set and --only are for claim certificates, not for a solution's");
  }
  std::optional<readers::LoadedInstance> input;
  if (arguments.input) {
    input = readers::read_instance(*arguments.input, arguments.reading, stop);
    print_reading_warnings(input->reading);
  } else if (const auto flag = readers::first_given_option(arguments.reading)) {
    throw InputError(
        *flag + " says how to read an input; name the file that the certificate must be about");
  }
  const solution_checker::Settings settings{.stop = stop, .threads = arguments.threads};
  const solution_checker::Report report =
      text ? solution_checker::check_certificate(*text, arguments.certificate, settings)
           : solution_checker::check_certificate_file(arguments.certificate, settings);
  if (!report.established) return {.fault = report.fault};

  const solution_checker::Established& established = *report.established;
  const certificate::Statement& statement = established.statement;
  CheckOutcome outcome{.valid = true,
                       .text = "Valid certificate.\n" + solution_checker::describe(established)};
  outcome.fields = {{"kind", "solution"},
                    {"status", certificate::verdict_name(statement.verdict)},
                    {"metric", metric_name(established.instance.metric())},
                    {"terms", terms_in_words(established.instance)}};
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
  outcome.fields["warnings"] = input->reading.warnings;
  outcome.text += fmt::format("It is about {}.\n", source);
  return outcome;
}

}  // namespace eufl::cli
