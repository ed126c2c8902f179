#include "solver/rounding/approximate.hpp"

#include <array>
#include <utility>

#include "solver/rounding/algorithms/bifactor.hpp"
#include "solver/rounding/algorithms/guarantee.hpp"
#include "solver/rounding/algorithms/self_check.hpp"
#include "solver/rounding/algorithms/sharp.hpp"
#include "solver/rounding/algorithms/unifactor.hpp"
#include "solver/rounding/refusals.hpp"
#include "support/memory.hpp"

namespace eufl::rounding {
namespace {

constexpr std::array<std::pair<Algorithm, std::string_view>, 6> kAlgorithmNames{{
    {Algorithm::sharp, "sharp"},
    {Algorithm::bifactor, "bifactor"},
    {Algorithm::unifactor, "unifactor"},
    {Algorithm::byrka_aardal, "byrka-aardal"},
    {Algorithm::li, "li"},
    {Algorithm::jms, "jms"},
}};

Result run_algorithm(Run& run) {
  const Rational gamma = run.options.gamma.value_or(paper::constants().bifactor_gamma);
  Result result;
  switch (run.options.algorithm) {
    case Algorithm::sharp:
      return sharp(run);
    case Algorithm::bifactor:
      return bifactor(run, gamma);
    case Algorithm::unifactor:
      return unifactor(run);
    case Algorithm::li:
      return li(run);
    case Algorithm::byrka_aardal:
      result = run.by_rounding(gamma, Clustering::greedy);
      result.guarantee = byrka_aardal_factors(gamma);
      break;
    case Algorithm::jms:
      result = run.by_jms();
      result.guarantee = jms_factors();
      break;
  }
  return result;
}

void state_guarantee(Result& result, const SpaceFinding& space) {
  if (!space.is_metric()) {
    result.guarantee.reset();
    result.notes = {"no guarantee applies: " + space.reason};
  }
  if (!result.guarantee) return;
  Guarantee& guarantee = *result.guarantee;
  const Relaxation& rounded = result.scaled_lp ? result.scaled_lp->optimum : result.lp;
  guarantee.bound = rounded.connection_cost * guarantee.connection_factor +
                    rounded.facility_cost * guarantee.facility_factor;
  guarantee.in_expectation = result.seed.has_value();
}

Result run_to_the_end(const Instance& instance, const Options& options) {
  const std::size_t memory_limit =
      options.memory_limit != 0 ? options.memory_limit : default_memory_limit();
  CostTable table(instance, lp::Budget(options.stop, memory_limit));
  require_usable_pairs(table, options.algorithm);
  const lp::Solution optimum = solve_relaxation(table);

  Run run{table, optimum, options, classify_space(table), Random(options.seed)};
  Result result = run_algorithm(run);
  result.algorithm = options.algorithm;
  result.lp = run.relaxation();
  state_guarantee(result, run.space);
  check_against_theorems(result);
  return result;
}

}  // namespace

std::vector<std::string> algorithm_names() {
  std::vector<std::string> names;
  names.reserve(kAlgorithmNames.size());
  for (const auto& [algorithm, name] : kAlgorithmNames) names.emplace_back(name);
  return names;
}

std::string_view algorithm_name(Algorithm algorithm) {
  for (const auto& [known, name] : kAlgorithmNames) {
    if (known == algorithm) return name;
  }
  return "";
}

std::optional<Algorithm> algorithm_named(std::string_view name) {
  for (const auto& [algorithm, known] : kAlgorithmNames) {
    if (known == name) return algorithm;
  }
  return std::nullopt;
}

std::string default_parameters(Algorithm algorithm) {
  return paper::passing_set(
      algorithm == Algorithm::sharp ? paper::Proof::sharp : paper::Proof::paper,
      paper::Theorem::bifactor);
}

void choose_parameters(Options& options, const std::optional<std::string>& name_or_path,
                       const Certifier& certifies) {
  const std::string standard = default_parameters(options.algorithm);
  const std::string chosen = name_or_path.value_or(standard);
  options.parameters = paper::load_parameters(chosen);
  require_usable_options(options);
  // The project's own tests verify the default sets.
  options.parameters_certified = chosen == standard || certifies(options.parameters, options.stop);
}

void require_supported(const Instance& instance, const Options& options) {
  require_usable_options(options);
  require_supported_problem(instance, options.algorithm);
}

std::optional<Result> approximate(const Instance& instance, const Options& options) {
  require_supported(instance, options);
  try {
    return run_to_the_end(instance, options);
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

}  // namespace eufl::rounding
