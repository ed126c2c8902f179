#include "solver/rounding/algorithms/unifactor.hpp"

#include "solver/rounding/algorithms/guarantee.hpp"
#include "solver/rounding/algorithms/mix.hpp"

namespace eufl::rounding {

Result unifactor(Run& run) {
  const paper::Parameters& parameters = run.options.parameters;
  const paper::Constants& constants = paper::constants();
  // Outside the window, and on facility-dominant instances, the paper's clustering promises
  // nothing.
  const auto round_at = [&](const Rational& gamma) {
    const bool suits = run.is_in_window(gamma) && run.is_connection_dominant();
    return run.by_rounding(gamma, suits ? Clustering::intervals : Clustering::greedy);
  };
  const bool mixes = run.is_connection_dominant() || run.options.derandomize;
  Result result = mixes ? run_mix(run, parameters.eta(), round_at) : run.by_jms();
  std::string& reason = result.explanation.branch_reason;
  reason = mixes ? run.dominance() + "; " + reason : run.dominance();

  const std::string obstacle = obstacle_to(paper::Theorem::unifactor, run);
  if (obstacle.empty()) {
    result.guarantee = mix_factors(constants.li_ratio - parameters.eps8, "Theorem 1.2");
    return result;
  }
  result.notes.push_back("Theorem 1.2 does not apply: " + obstacle);
  if (!run.is_connection_dominant()) {
    result.guarantee = jms_factors();
  } else if (const std::optional<Rational> spread = interval_spread(parameters)) {
    const Rational ratio =
        constants.li_ratio * *spread + parameters.eta() * constants.jms_connection;
    result.guarantee = mix_factors(ratio, "Li");
  }
  return result;
}

Result li(Run& run) {
  Result result = run_mix(
      run, 0, [&](const Rational& gamma) { return run.by_rounding(gamma, Clustering::greedy); });
  result.guarantee = mix_factors(paper::constants().li_ratio, "Li");
  return result;
}

}  // namespace eufl::rounding
