#include "solver/rounding/refusals.hpp"

#include <fmt/core.h>

#include "solver/rounding/costs/metric_check.hpp"
#include "support/input_error.hpp"

namespace eufl::rounding {
namespace {

constexpr int kLargestGamma = 100;

bool is_usable_gamma(const Rational& gamma) {
  return gamma > 1 && gamma <= kLargestGamma;
}

void require_parameters(bool met, const paper::Parameters& parameters, const std::string& cause) {
  if (!met) throw InputError({parameters.origin}, cause);
}

void require_paper_parameters(const paper::Parameters& parameters, Algorithm algorithm) {
  require_parameters(
      parameters.proof == paper::Proof::paper, parameters,
      fmt::format("these parameters are for the sharp proof, which says nothing about {}; use "
                  "--algorithm sharp, or a set of the paper's, such as {}",
                  algorithm_name(algorithm), default_parameters(algorithm)));
  require_parameters(parameters.delta_prime.sign() > 0 && parameters.L >= 1 &&
                         parameters.K2.sign() > 0 && parameters.K2 >= parameters.K3,
                     parameters,
                     "the algorithms need delta_prime > 0, L >= 1, K2 > 0 and K2 >= K3");
}

void require_sharp_parameters(const paper::Parameters& parameters) {
  using paper::Theorem;
  const std::string advice = "use sharp-bifactor, sharp-any or sharp-unifactor";
  require_parameters(
      parameters.proof == paper::Proof::sharp, parameters,
      "these parameters are for the paper's proof, which says nothing about sharp; " + advice);
  const bool is_bifactor =
      parameters.is_for(Theorem::bifactor) || parameters.is_for(Theorem::bifactor_any);
  require_parameters(
      is_bifactor || parameters.is_for(Theorem::unifactor), parameters,
      "these parameters are for the clustering alone, and sharp also needs a rounding; " + advice);
  require_parameters(parameters.delta_prime.sign() > 0 && parameters.P >= 1, parameters,
                     "sharp needs delta_prime > 0 and P >= 1");
  require_parameters(
      !is_bifactor || (is_usable_gamma(parameters.gamma_a) && is_usable_gamma(parameters.gamma_b) &&
                       parameters.p <= 1 && parameters.eps6 < 1),
      parameters,
      fmt::format("sharp needs gamma_a and gamma_b in (1, {}], p <= 1 and eps6 < 1",
                  kLargestGamma));
}

// On a matrix or a rounded metric, the paper's two fall back on what those distances support.
bool lacks_euclidean_distances(Metric metric, Algorithm algorithm) {
  if (algorithm == Algorithm::sharp) return metric != Metric::euclidean;
  return metric == Metric::manhattan &&
         (algorithm == Algorithm::bifactor || algorithm == Algorithm::unifactor);
}

}  // namespace

void require_usable_options(const Options& options) {
  const Algorithm algorithm = options.algorithm;
  if (options.gamma && algorithm != Algorithm::bifactor && algorithm != Algorithm::byrka_aardal) {
    throw InputError(fmt::format("--gamma is for bifactor and byrka-aardal, not for {}",
                                 algorithm_name(algorithm)));
  }
  if (options.gamma && !is_usable_gamma(*options.gamma)) {
    throw InputError(fmt::format("--gamma must be above 1 and at most {}", kLargestGamma));
  }
  if (algorithm == Algorithm::sharp) return require_sharp_parameters(options.parameters);
  require_paper_parameters(options.parameters, algorithm);
}

void require_supported_problem(const Instance& instance, Algorithm algorithm) {
  const auto refuse = [&](const std::string& reason, std::string_view others = "") {
    throw InputError(
        fmt::format("{} {}; use --algorithm exact{}", algorithm_name(algorithm), reason, others));
  };
  if (instance.open_limit()) {
    refuse(
        "cannot honour a limit on the number of open sites (-k, --max-open, or a file's p), "
        "because it opens as many as their costs justify");
  }
  if (instance.max_distance()) {
    refuse(
        "cannot honour --max-distance, because its guarantee rests on sending clients to "
        "sites at any distance");
  }
  const Metric metric = instance.metric();
  if (metric == Metric::squared || metric == Metric::cosine) {
    refuse(fmt::format("needs the triangle inequality, which the {} metric breaks",
                       metric_name(metric)));
  }
  if (lacks_euclidean_distances(metric, algorithm)) {
    refuse(fmt::format("needs Euclidean distances, and the metric here is {}", metric_name(metric)),
           ", or byrka-aardal, li or jms, which need only the triangle inequality");
  }
}

void require_usable_pairs(const CostTable& table, Algorithm algorithm) {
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

}  // namespace eufl::rounding
