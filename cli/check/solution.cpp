#include <fmt/core.h>

#include "cli/check/check.hpp"
#include "cli/reading_options.hpp"
#include "interval/decimal.hpp"
#include "solver/checker/check.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl::cli {

CheckOutcome check_solution_certificate(const std::string& text, const CheckArguments& arguments,
                                        const StopCondition& stop) {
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
  if (!report.established) {
    stop.throw_if_reached();  // a check that was cut short has found no fault
    return {.fault = report.fault};
  }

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

}  // namespace eufl::cli
