// Asks the prover for a verdict, and sends its proof through a certificate.
#pragma once

#include <string>
#include <vector>

#include "tests/harness/harness.hpp"
#include "tests/verify/search/random_claims.hpp"
#include "verify/certificate/format.hpp"
#include "verify/checker/check.hpp"
#include "verify/search/prove.hpp"

namespace eufl::testing {

using prover::Obstacle;
using prover::Verdict;

inline prover::Result settle(const std::string& body, const prover::Options& options = {}) {
  return prover::prove(claim_from(body), options);
}

// The verdict must also survive the trip through a certificate.
inline prover::Result expect(const language::Claim& claim, Verdict verdict) {
  prover::Result result = prover::prove(claim);
  REQUIRE(to_string(result.verdict) == to_string(verdict));
  const auto report =
      claim_checker::check_certificate(proof::write_certificate({{claim, result.proof}}), "c");
  REQUIRE(report.valid);
  CHECK(report.claims.at(0).witness.has_value() == (verdict == Verdict::refuted));
  return result;
}

// Each statement is true with the first text in place of '?', and false with the second.
struct Pair {
  std::string statement;
  std::string if_true;
  std::string if_false;
};

inline void expect_pairs(const std::vector<Pair>& pairs) {
  for (const Pair& pair : pairs) {
    for (const bool truth : {true, false}) {
      std::string body = pair.statement;
      body.replace(body.find('?'), 1, truth ? pair.if_true : pair.if_false);
      INFO(body);
      expect(claim_from(body), truth ? Verdict::proved : Verdict::refuted);
    }
  }
}

}  // namespace eufl::testing
