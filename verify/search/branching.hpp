// The examiner's choices from a survey: the weights of a combination, and the side to split.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "verify/search/survey.hpp"

namespace eufl::prover {

/// The saddle of the bounded outlines, with one weight for each outline of the survey.
Saddle saddle_of(const Survey& survey, std::size_t dimension);

/// The same for the facts' tangents, favouring strict facts. Its value is about zero where some
/// combination may vanish on the whole box.
Saddle tangent_saddle_of(Survey survey, std::size_t dimension);

/// The saddle's weights for the facts themselves, as whole numbers of at least `bits` bits.
std::vector<proof::Term> rounded_terms(const Survey& survey, const Saddle& saddle, int bits);

/// The same as the simplest fractions within a relative tolerance; empty if there are none.
std::vector<proof::Term> simplest_terms(const Survey& survey, const Saddle& saddle,
                                        double tolerance);

/// The binary logarithm of each side's share of the side that it came from.
std::vector<double> shrinkage(const claim_checker::Box& box, const claim_checker::Box& whole);

/// One of the variables, of which there is at least one.
std::size_t least_shrunk(VariableSet variables, const std::vector<double>& shrunk);

/// Nothing if no undecided fact depends on a free coordinate.
std::optional<std::size_t> choose_variable(const Survey& survey, const Saddle& saddle,
                                           const std::vector<double>& shrunk);

}  // namespace eufl::prover
