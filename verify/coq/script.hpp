// Translates a certificate: its cases as the checker finds them, and its steps one for one.
#pragma once

#include <string>
#include <vector>

#include "support/stop_condition.hpp"
#include "verify/certificate/proof.hpp"
#include "verify/coq/reflection.hpp"

namespace eufl::coq {

/// Terms of the theory.
struct Script {
  std::string cases;
  std::string steps;
  std::vector<std::string> charts;  // how each variable is computed from its coordinate
  bool by_branches = false;
  std::size_t dimension = 0;  // the coordinate of an integral
};

/// Appends to `out` the definitions that the terms need. Throws InputError, without a location, if
/// the proof is beyond the theory, and Stopped.
Script translate(const language::Claim& claim, const proof::Proof& proof, SharedTerms& shared,
                 std::string& out, const StopCondition& stop);

std::string rational_text(const Rational& value);

}  // namespace eufl::coq
