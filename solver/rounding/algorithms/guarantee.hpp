// The approximation factors, and when each may be stated. Irrational ones are rounded up.
#pragma once

#include <optional>
#include <string>

#include "solver/rounding/algorithms/run.hpp"

namespace eufl::rounding {

// These leave the bound itself to be filled in.
Guarantee jms_factors();
// (gamma, 1 + 2 e^-gamma) from 1.6774 on, and the larger connection factor of the same analysis
// below it.
Guarantee byrka_aardal_factors(const Rational& gamma);
// (1.6774, 1 + 2 e^-1.6774 - eps6)
Guarantee bifactor_factors(const paper::Parameters& parameters, std::string source);
// (ratio, ratio), on average over Li's mix.
Guarantee mix_factors(const Rational& ratio, std::string source);

// A rational scale just below e^gain, and what augmenting at that scale makes of a guarantee.
Rational augmentation_scale(const Rational& gain);
Guarantee after_augmentation(Guarantee guarantee, const Rational& gain);

// Why the paper's theorem may not be claimed on this run; empty if it may.
std::string obstacle_to(paper::Theorem theorem, const Run& run);
std::string not_certified(const paper::Parameters& parameters);  // One such reason.

// On any metric, Algorithm 3 gives a client a centre whose C + M exceeds its own by at most the
// factor (1 + delta')^(2L), so the connection factors of greedy clustering grow by at most that.
// This is a bound on it, or nothing if the parameters are too coarse for one.
std::optional<Rational> interval_spread(const paper::Parameters& parameters);

}  // namespace eufl::rounding
