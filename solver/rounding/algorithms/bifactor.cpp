#include "solver/rounding/algorithms/bifactor.hpp"

#include <algorithm>

#include "solver/rounding/algorithms/guarantee.hpp"

namespace eufl::rounding {
namespace {

std::string obstacle_to_bifactor(const Run& run, const Rational& gamma) {
  const Rational& proved_at = paper::constants().bifactor_gamma;
  if (gamma < proved_at) return "it needs gamma >= " + to_exact_string(proved_at);
  std::string obstacle = obstacle_to(paper::Theorem::bifactor, run);
  if (obstacle.empty() && !run.is_in_window(gamma))
    return "gamma is outside the parameters' window";
  return obstacle;
}

// What the branch that was taken achieves on any metric.
std::optional<Guarantee> metric_factors(const Run& run, const Rational& gamma, Branch branch) {
  if (branch == Branch::jms) return jms_factors();
  const std::optional<Rational> spread = interval_spread(run.options.parameters);
  if (!spread) return std::nullopt;
  Guarantee factors = byrka_aardal_factors(gamma);
  factors.connection_factor *= *spread;
  return factors;
}

}  // namespace

Result bifactor(Run& run, const Rational& gamma) {
  const Rational base = std::min(gamma, paper::constants().bifactor_gamma);
  const Rational scale = augmentation_scale(gamma - base);
  Result result = run.is_connection_dominant() ? run.by_rounding(base, Clustering::intervals, scale)
                                               : run.by_jms(scale);
  result.explanation.branch_reason = run.dominance();

  std::optional<Guarantee> factors;
  if (const std::string obstacle = obstacle_to_bifactor(run, base); obstacle.empty()) {
    factors = bifactor_factors(run.options.parameters, "Theorem 1.1");
  } else {
    result.notes.push_back("Theorem 1.1 does not apply: " + obstacle);
    factors = metric_factors(run, base, result.branch);
  }
  if (factors) result.guarantee = after_augmentation(std::move(*factors), gamma - base);
  return result;
}

}  // namespace eufl::rounding
