// Applies the rules of solver/certificate/proof.hpp to a proof, step by step.
#pragma once

#include "solver/checker/exact_bound.hpp"
#include "solver/checker/scaled_bound.hpp"

namespace eufl::solution_checker {

// The lower bound that `proof` gives on the cost of every solution, forced sites included. Throws
// std::invalid_argument if the proof breaks a rule.
Value proved_bound(const Instance& instance, const certificate::Proof& proof, Floors floors);

}  // namespace eufl::solution_checker
