// Li's mix, which three algorithms share: JMS, or rounding at a random gamma.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "solver/rounding/algorithms/run.hpp"

namespace eufl::rounding {

// Nothing, meaning JMS, with probability `eta`; otherwise a draw from Li's mix. Its uniform part
// is drawn as the midpoint of one of 10^9 equal cells, which keeps gamma rational and its mean.
std::optional<Rational> draw_gamma(Random& random, const Rational& eta);

// What a derandomised run tries besides JMS: nine evenly spaced values from gamma1 to gamma2.
std::vector<Rational> candidate_gammas();

using RoundAt = std::function<Result(const Rational& gamma)>;

// One draw, or if derandomised the cheapest candidate that the run's time and memory reach.
Result run_mix(Run& run, const Rational& eta, const RoundAt& round_at);

}  // namespace eufl::rounding
