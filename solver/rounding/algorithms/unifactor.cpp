#include "solver/rounding/algorithms/unifactor.hpp"

#include "solver/rounding/algorithms/guarantee.hpp"

namespace eufl::rounding {
namespace {

constexpr std::uint64_t kGammaCells = 1'000'000'000;
constexpr int kCandidateSteps = 8;

Rational gamma_at(const Rational& fraction) {
  const paper::Constants& constants = paper::constants();
  return constants.li_gamma1 + (constants.li_gamma2 - constants.li_gamma1) * fraction;
}

// Outside the window, and on facility-dominant instances, the paper's clustering promises nothing.
Result round_at(Run& run, const Rational& gamma, Clustering best) {
  const bool suits = run.is_in_window(gamma) && run.is_connection_dominant();
  return run.by_rounding(gamma, suits ? best : Clustering::greedy);
}

Result best_candidate(Run& run, Clustering clustering) {
  Result best = run.by_jms();
  std::vector<Candidate> candidates{{std::nullopt, best.cost.total()}};
  for (const Rational& gamma : candidate_gammas()) {
    Result result = round_at(run, gamma, clustering);
    candidates.push_back({gamma, result.cost.total()});
    if (result.cost.total() < best.cost.total()) best = std::move(result);
  }
  best.explanation.candidates = std::move(candidates);
  best.explanation.branch_reason = "the cheapest of JMS and nine values of gamma";
  return best;
}

Result run_mix(Run& run, Clustering clustering, const Rational& eta) {
  if (run.options.derandomize) return best_candidate(run, clustering);
  const std::optional<Rational> gamma = draw_gamma(run.random, eta);
  Result result = gamma ? round_at(run, *gamma, clustering) : run.by_jms();
  result.explanation.branch_reason = "drawn from the mix";
  result.seed = run.options.seed;
  return result;
}

Guarantee single_factor(const Rational& ratio, const char* source, const Result& result) {
  return {ratio, ratio, {}, source, result.seed.has_value()};
}

}  // namespace

std::optional<Rational> draw_gamma(Random& random, const Rational& eta) {
  const paper::Constants& constants = paper::constants();
  if (random.happens(eta) || random.happens(constants.li_kappa)) return std::nullopt;
  if (random.happens(constants.li_theta / (1 - constants.li_kappa))) return constants.li_gamma1;
  return gamma_at(Rational(2 * random.below(kGammaCells) + 1, 2 * kGammaCells));
}

std::vector<Rational> candidate_gammas() {
  std::vector<Rational> gammas;
  for (int step = 0; step <= kCandidateSteps; ++step) {
    gammas.push_back(gamma_at(Rational(step, kCandidateSteps)));
  }
  return gammas;
}

Result unifactor(Run& run) {
  const paper::Parameters& parameters = run.options.parameters;
  const paper::Constants& constants = paper::constants();
  const bool mixes = run.is_connection_dominant() || run.options.derandomize;
  Result result = mixes ? run_mix(run, Clustering::euclidean, parameters.eta()) : run.by_jms();
  std::string& reason = result.explanation.branch_reason;
  reason = mixes ? run.dominance() + "; " + reason : run.dominance();

  const std::string obstacle = obstacle_to(paper::Theorem::unifactor, run);
  if (obstacle.empty()) {
    result.guarantee = single_factor(constants.li_ratio - parameters.eps8, "Theorem 1.2", result);
    return result;
  }
  result.notes.push_back("Theorem 1.2 does not apply: " + obstacle);
  if (!run.is_connection_dominant()) {
    result.guarantee = jms_factors();
  } else if (const std::optional<Rational> spread = interval_spread(parameters)) {
    const Rational ratio =
        constants.li_ratio * *spread + parameters.eta() * constants.jms_connection;
    result.guarantee = single_factor(ratio, "Li", result);
  }
  return result;
}

Result li(Run& run) {
  Result result = run_mix(run, Clustering::greedy, 0);
  result.guarantee = single_factor(paper::constants().li_ratio, "Li", result);
  return result;
}

}  // namespace eufl::rounding
