#include "solver/checker/check.hpp"

#include <fmt/core.h>

#include <utility>

#include "solver/checker/replay.hpp"
#include "support/input_error.hpp"

namespace eufl::solution_checker {
namespace {

using certificate::Proof;
using certificate::Statement;
using certificate::Verdict;

std::string in_words(const Value& value) {
  return value ? to_plain_decimal(*value) : "infinity";
}

void demand_bound(const Instance& instance, const Proof& proof, const Value& needed) {
  const auto suffices = [&](const Value& bound) { return !bound || (needed && *bound >= *needed); };
  // Exact floors of square roots are dear, and seldom make the difference.
  if (instance.metric() == Metric::euclidean &&
      suffices(proved_bound(instance, proof, Floors::quick))) {
    return;
  }
  const Value bound = proved_bound(instance, proof, Floors::exact);
  if (suffices(bound)) return;
  throw std::invalid_argument(fmt::format("the proof gives a lower bound of {}, not of {}",
                                          in_words(bound), in_words(needed)));
}

// Returns the objective, or throws std::invalid_argument.
SqrtSum establish(const Instance& instance, const Statement& statement, const Proof& proof) {
  if (statement.verdict == Verdict::infeasible) {
    demand_bound(instance, proof, std::nullopt);
    return 0;
  }
  SqrtSum objective = solution_cost(instance, statement.open, statement.assignment).total();
  demand(objective <= statement.upper, "the solution costs more than the stated upper bound");
  demand(objective >= statement.lower, "the solution costs less than the stated lower bound");
  demand_bound(instance, proof,
               statement.verdict == Verdict::optimal ? objective : SqrtSum(statement.lower));
  return objective;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string describe_instance(const Instance& instance) {
  std::string text =
      fmt::format("Instance: {}, {}, metric {}", counted(instance.site_count(), "site"),
                  counted(instance.client_count(), "client"), metric_name(instance.metric()));
  if (instance.metric() == Metric::euclidean) {
    text += " in " + counted(instance.dimension(), "dimension");
  }
  std::size_t forced = 0;
  for (const SiteRule rule : instance.data().site_rules) forced += rule == SiteRule::free ? 0 : 1;
  if (forced > 0) text += ", " + counted(forced, "site") + " forced open or closed";
  return text + ".\n";
}

}  // namespace

std::optional<std::string> find_fault(const Instance& instance, const Statement& statement,
                                      const Proof& proof) {
  try {
    establish(instance, statement, proof);
    return std::nullopt;
  } catch (const std::invalid_argument& fault) {
    return fault.what();
  }
}

Report check_certificate(std::string_view text, const std::string& file) {
  try {
    certificate::Certificate read = certificate::read_certificate(text, file);
    SqrtSum objective = establish(read.instance, read.statement, read.proof);
    return {Established{std::move(read.instance), std::move(read.statement), std::move(objective)},
            ""};
  } catch (const InputError& error) {
    return {std::nullopt, error.what()};
  } catch (const std::invalid_argument& fault) {
    return {std::nullopt, file + ": " + fault.what()};
  }
}

std::string describe(const Established& established) {
  const Statement& statement = established.statement;
  const std::string instance = describe_instance(established.instance);
  if (statement.verdict == Verdict::infeasible) {
    return instance + "It is infeasible: some client cannot be served.\n";
  }
  const std::string solution =
      fmt::format("The stated solution opens {} and costs {}.\n",
                  counted(statement.open.size(), "site"), to_plain_decimal(established.objective));
  if (statement.verdict == Verdict::optimal) {
    return instance + solution + "It is optimal: no solution costs less.\n";
  }
  return instance + solution +
         fmt::format("No solution costs less than {}.\n", to_plain_decimal(statement.lower));
}

}  // namespace eufl::solution_checker
