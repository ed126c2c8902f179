// Applies the rules of solver/certificate/proof.hpp to a proof, step by step.
#pragma once

#include <functional>
#include <optional>

#include "solver/checker/exact_bound.hpp"
#include "solver/checker/scaled_bound.hpp"

namespace eufl::solution_checker {

// Gives the steps of a proof in turn, and then nothing.
using StepSource = std::function<std::optional<certificate::Step>()>;
StepSource steps_of(const certificate::Proof& proof);  // which must outlive it

// The lower bound that the steps give on the cost of every solution of `instance`, forced sites
// included. Of `proof` it takes only the scale and the granularity. Throws std::invalid_argument if
// a rule is broken. It holds no steps but those on the way from the root.
Value proved_bound(const Instance& instance, const certificate::Proof& proof,
                   const StepSource& steps, Floors floors, const Settings& settings);

}  // namespace eufl::solution_checker
