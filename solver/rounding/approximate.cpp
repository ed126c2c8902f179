#include "solver/rounding/approximate.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "solver/rounding/algorithms/bifactor.hpp"
#include "solver/rounding/algorithms/guarantee.hpp"
#include "solver/rounding/algorithms/self_check.hpp"
#include "solver/rounding/algorithms/unifactor.hpp"
#include "support/input_error.hpp"

namespace eufl::rounding {
namespace {

constexpr int kLargestGamma = 100;

constexpr std::array<std::pair<Algorithm, std::string_view>, 5> kAlgorithmNames{{
    {Algorithm::bifactor, "bifactor"},
    {Algorithm::unifactor, "unifactor"},
    {Algorithm::byrka_aardal, "byrka-aardal"},
    {Algorithm::li, "li"},
    {Algorithm::jms, "jms"},
}};

void check_options(const Options& options) {
  const Algorithm algorithm = options.algorithm;
  if (options.gamma && algorithm != Algorithm::bifactor && algorithm != Algorithm::byrka_aardal) {
    throw InputError(fmt::format("--gamma is for bifactor and byrka-aardal, not for {}",
                                 algorithm_name(algorithm)));
  }
  if (options.gamma && (*options.gamma <= 1 || *options.gamma > kLargestGamma)) {
    throw InputError(fmt::format("--gamma must be above 1 and at most {}", kLargestGamma));
  }
  const paper::Parameters& parameters = options.parameters;
  if (parameters.delta_prime.sign() <= 0 || parameters.L < 1 || parameters.K3 > parameters.K2 ||
      parameters.K2.sign() <= 0) {
    throw InputError({parameters.origin},
                     "the algorithms need delta_prime > 0, L >= 1, K2 > 0 and K2 >= K3");
  }
}

void check_instance(const CostTable& table, Algorithm algorithm) {
  if (const std::optional<std::size_t> client = table.instance().unservable_client()) {
    throw InputError(fmt::format("no site may serve client {}", *client + 1));
  }
  if (algorithm == Algorithm::jms) return;
  if (const std::string pair = find_forbidden_pair(table); !pair.empty()) {
    throw InputError(fmt::format(
        "{} needs every pair, because rounding may send a client to any site, but {}; use "
        "--algorithm exact or jms",
        algorithm_name(algorithm), pair));
  }
}

Result run_algorithm(Run& run) {
  const Rational gamma = run.options.gamma.value_or(paper::constants().bifactor_gamma);
  Result result;
  switch (run.options.algorithm) {
    case Algorithm::bifactor:
      return bifactor(run, gamma);
    case Algorithm::unifactor:
      return unifactor(run);
    case Algorithm::li:
      return li(run);
    case Algorithm::byrka_aardal:
      result = run.by_rounding(gamma, Clustering::greedy);
      result.guarantee = byrka_aardal_factors(gamma);
      result.guarantee->in_expectation = result.seed.has_value();
      break;
    case Algorithm::jms:
      result = run.by_jms();
      result.guarantee = jms_factors();
      break;
  }
  return result;
}

Relaxation summarise(const Instance& instance, const lp::Solution& optimum) {
  Relaxation relaxation{optimum.facility_cost, optimum.connection_cost, optimum.is_integral()};
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (instance.rule(site) == SiteRule::open) {
      relaxation.facility_cost += instance.opening_cost(site);
    }
  }
  return relaxation;
}

void state_guarantee(Result& result, const SpaceFinding& space) {
  if (!space.is_metric()) {
    result.guarantee.reset();
    result.notes = {"no guarantee applies: " + space.reason};
  }
  if (!result.guarantee) return;
  Guarantee& guarantee = *result.guarantee;
  guarantee.bound = result.lp.connection_cost * guarantee.connection_factor +
                    result.lp.facility_cost * guarantee.facility_factor;
}

}  // namespace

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

std::optional<Result> approximate(const Instance& instance, const Options& options) try {
  check_options(options);
  CostTable table(instance, lp::Budget(options.stop));
  check_instance(table, options.algorithm);
  const lp::Solution optimum = solve_relaxation(table);

  Run run{table, optimum, options, classify_space(table), Random(options.seed)};
  Result result = run_algorithm(run);
  result.algorithm = options.algorithm;
  result.lp = summarise(instance, optimum);
  state_guarantee(result, run.space);
  check_against_theorems(result);
  return result;
} catch (const Stopped&) {
  return std::nullopt;
}

}  // namespace eufl::rounding
