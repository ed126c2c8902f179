#include "solver/rounding/algorithms/mix.hpp"

#include <new>

namespace eufl::rounding {
namespace {

constexpr std::uint64_t kGammaCells = 1'000'000'000;
constexpr int kCandidateSteps = 8;

Rational gamma_at(const Rational& fraction) {
  const paper::Constants& constants = paper::constants();
  return constants.li_gamma1 + (constants.li_gamma2 - constants.li_gamma1) * fraction;
}

Result best_candidate(const Run& run, const RoundAt& round_at) {
  Result best = run.by_jms();
  std::vector<Candidate> candidates{{std::nullopt, best.cost.total()}};
  try {
    for (const Rational& gamma : candidate_gammas()) {
      Result result = round_at(gamma);
      candidates.push_back({gamma, result.cost.total()});
      if (result.cost.total() < best.cost.total()) best = std::move(result);
    }
  } catch (const Stopped&) {
    best.ending = Ending::stopped;
  } catch (const std::bad_alloc&) {
    best.ending = Ending::out_of_memory;
  }
  best.explanation.candidates = std::move(candidates);
  best.explanation.branch_reason =
      best.ending == Ending::finished
          ? "the cheapest of JMS and nine values of gamma"
          : "the cheapest of the candidates tried before it was stopped";
  return best;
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

Result run_mix(Run& run, const Rational& eta, const RoundAt& round_at) {
  if (run.options.derandomize) return best_candidate(run, round_at);
  const std::optional<Rational> gamma = draw_gamma(run.random, eta);
  Result result = gamma ? round_at(*gamma) : run.by_jms();
  result.explanation.branch_reason = "drawn from the mix";
  result.seed = run.options.seed;
  return result;
}

}  // namespace eufl::rounding
