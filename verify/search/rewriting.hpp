// When to change a case's expressions: to solve an equation, to take an `if` apart, or to cut along
// a line on which the two sides touch.
#pragma once

#include <optional>
#include <vector>

#include "verify/search/survey.hpp"

namespace eufl::prover {

/// A step that is likely to make the task easier. The surveyor has just surveyed it.
std::optional<proof::Step> choose_rewrite(const Task& task, Surveyor& surveyor);

/// The cut through the corner at these two ends, after which the corner is a face of each part.
std::optional<proof::Step> cut_through(const Task& task, proof::Move first, proof::Move second);

/// How many of the undecided facts are halves of equations.
std::size_t halves_of_equations(const Task& task, const Survey& survey);

}  // namespace eufl::prover
