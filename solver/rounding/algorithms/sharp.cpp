#include "solver/rounding/algorithms/sharp.hpp"

#include "solver/rounding/algorithms/guarantee.hpp"
#include "solver/rounding/algorithms/mix.hpp"

namespace eufl::rounding {
namespace {

Result round_at_either_gamma(Run& run) {
  const paper::Parameters& parameters = run.options.parameters;
  const Clustered first = run.cluster(parameters.gamma_a, Clustering::bands);
  const Clustered second = run.cluster(parameters.gamma_b, Clustering::greedy);
  const bool derandomize = run.options.derandomize;
  const bool takes_first =
      derandomize ? first.expected_cost <= second.expected_cost : run.random.happens(parameters.p);

  Result result = run.by_lottery(takes_first ? first : second);
  result.expected_cost =
      first.expected_cost * parameters.p + second.expected_cost * (1 - parameters.p);
  Explanation& explanation = result.explanation;
  explanation.clustering = first.clustering;
  explanation.branch_reason =
      derandomize ? "the one of two with the lower expected cost" : "drawn from two";
  explanation.roundings = {{parameters.gamma_a, parameters.p, first.expected_cost},
                           {parameters.gamma_b, 1 - parameters.p, second.expected_cost}};
  return result;
}

Result sharp_bifactor(Run& run) {
  Result result = round_at_either_gamma(run);
  result.guarantee = bifactor_factors(run.options.parameters, "sharp Theorem 1.1");
  return result;
}

// The ratio of the stated factors is rational, and no greater than that of the true ones, which
// kappa covers. At that scale the LP's optimum has the least bound of all solutions.
Result sharp_against_any(Run& run) {
  Guarantee factors =
      bifactor_factors(run.options.parameters, "sharp Theorem 1.1, against any solution");
  const Rational scale = factors.facility_factor / factors.connection_factor;
  const lp::Solution optimum = solve_relaxation(run.table, scale);
  Run scaled{run.table, optimum, run.options, run.space, run.random};
  Result result = round_at_either_gamma(scaled);
  result.scaled_lp = {scale, scaled.relaxation()};
  result.guarantee = std::move(factors);
  return result;
}

Result sharp_unifactor(Run& run) {
  const paper::Parameters& parameters = run.options.parameters;
  const paper::Constants& constants = paper::constants();
  const Clustered at_atom = run.cluster(constants.li_gamma1, Clustering::bands);
  Result result = run_mix(run, parameters.shift, [&](const Rational& gamma) {
    return gamma == constants.li_gamma1 ? run.by_lottery(at_atom)
                                        : run.by_rounding(gamma, Clustering::greedy);
  });
  result.explanation.clustering = at_atom.clustering;
  result.guarantee = mix_factors(constants.li_ratio - parameters.eps8, "sharp Theorem 1.2");
  return result;
}

}  // namespace

Result sharp(Run& run) {
  const paper::Parameters& parameters = run.options.parameters;
  Result result = parameters.is_for(paper::Theorem::bifactor_any) ? sharp_against_any(run)
                  : parameters.is_for(paper::Theorem::bifactor)   ? sharp_bifactor(run)
                                                                  : sharp_unifactor(run);
  if (!run.options.parameters_certified) {
    result.guarantee.reset();
    result.notes.push_back("no guarantee applies: " + not_certified(parameters));
  }
  return result;
}

}  // namespace eufl::rounding
