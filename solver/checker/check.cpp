#include "solver/checker/check.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <system_error>
#include <utility>

#include "solver/certificate/reader.hpp"
#include "solver/checker/replay.hpp"
#include "solver/instance/reductions.hpp"
#include "solver/instance/solution_cost.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace eufl::solution_checker {
namespace {

using certificate::Proof;
using certificate::Statement;
using certificate::Verdict;

// Each call starts again at the first step.
using StepsFromStart = std::function<StepSource()>;

std::string in_words(const Value& value) {
  return value ? to_plain_decimal(*value) : "infinity";
}

// Demands a bound of at least `needed`, or, if the proof is about covering, above it.
void demand_bound(const Instance& given, const Proof& proof, const StepsFromStart& steps,
                  const Value& needed, const Settings& settings) {
  std::optional<Instance> derived;
  if (proof.merged) {
    if (std::optional<Merged> merged = merge_equal_points(given))
      derived = std::move(merged->instance);
    demand(derived.has_value(), "the proof is about merged points, but none merge");
  }
  if (proof.covering) derived = covering_instance(derived ? *derived : given);
  const Instance& instance = derived ? *derived : given;

  const auto suffices = [&](const Value& bound) {
    return !bound || (needed && (proof.covering ? *bound > *needed : *bound >= *needed));
  };
  // Exact floors of square roots are dear, and seldom make the difference.
  if (has_irrational_distances(instance.metric()) &&
      suffices(proved_bound(instance, proof, steps(), Floors::quick, settings))) {
    return;
  }
  const Value bound = proved_bound(instance, proof, steps(), Floors::exact, settings);
  if (suffices(bound)) return;
  throw std::invalid_argument(
      fmt::format("the proof gives a lower bound of {}{} {}", in_words(bound),
                  proof.covering ? " sites, not one above" : ", not of", in_words(needed)));
}

// Returns the objective, or throws std::invalid_argument.
SqrtSum establish(const Instance& instance, const Statement& statement, const Proof& proof,
                  const StepsFromStart& steps, const Settings& settings) {
  const std::optional<OpenLimit>& limit = instance.open_limit();
  demand(!proof.covering || (limit && statement.verdict == Verdict::infeasible),
         "a proof about covering shows only that an open limit cannot be kept");
  if (statement.verdict == Verdict::infeasible) {
    demand_bound(instance, proof, steps, proof.covering && limit ? Value(limit->count) : Value(),
                 settings);
    return 0;
  }
  SqrtSum objective =
      solution_cost(instance, statement.open, statement.assignment, settings.threads).total();
  demand(objective <= statement.upper, "the solution costs more than the stated upper bound");
  demand(objective >= statement.lower, "the solution costs less than the stated lower bound");
  demand_bound(instance, proof, steps,
               statement.verdict == Verdict::optimal ? objective : SqrtSum(statement.lower),
               settings);
  return objective;
}

Report check_bytes(const certificate::ByteSource& bytes, const std::string& file,
                   const Settings& settings) {
  const auto stoppable = [&](std::uint64_t offset, std::span<char> buffer) {
    settings.stop.throw_if_reached();
    return bytes(offset, buffer);
  };
  try {
    certificate::CertificateReader reader(stoppable, file);
    certificate::Certificate read = reader.read_opening();
    const auto steps = [&]() -> StepSource {
      reader.return_to_first_step();
      return [&] { return reader.next_step(); };
    };
    SqrtSum objective = establish(read.instance, read.statement, read.proof, steps, settings);
    return {Established{std::move(read.instance), std::move(read.statement), std::move(objective)},
            ""};
  } catch (const InputError& error) {
    return {std::nullopt, error.what()};
  } catch (const std::invalid_argument& fault) {
    return {std::nullopt, file + ": " + fault.what()};
  }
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
  for (const std::string& term : terms_in_words(instance)) text += ", " + term;
  return text + ".\n";
}

}  // namespace

std::optional<std::string> find_fault(const Instance& instance, const Statement& statement,
                                      const Proof& proof, const Settings& settings) {
  try {
    establish(
        instance, statement, proof, [&] { return steps_of(proof); }, settings);
    return std::nullopt;
  } catch (const std::invalid_argument& fault) {
    return fault.what();
  }
}

Report check_certificate(std::string_view text, const std::string& file, const Settings& settings) {
  return check_bytes(certificate::bytes_of_text(text), file, settings);
}

bool is_solution_certificate_file(const std::string& path) {
  std::error_code ignored;
  if (path == "-" || !std::filesystem::is_regular_file(path, ignored)) return false;
  std::string start(certificate::kSolutionHeading.size(), ' ');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return certificate::is_solution_certificate(start);
}

Report check_certificate_file(const std::string& path, const Settings& settings) {
  try {
    return check_bytes(certificate::bytes_of_file(path), path, settings);
  } catch (const std::system_error& error) {
    throw InputError({path}, "cannot be read: " + error.code().message());
  }
}

std::string describe(const Established& established) {
  const Statement& statement = established.statement;
  const std::string instance = describe_instance(established.instance);
  if (statement.verdict == Verdict::infeasible) {
    return instance + (established.instance.open_limit()
                           ? "It is infeasible: no allowed choice of sites serves every client.\n"
                           : "It is infeasible: some client cannot be served.\n");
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
