// How far can one constant move before some claim fails? Steps away from a value at which all hold,
// then bisects. The answer is two checked verdicts at neighbouring decimals; that the claims hold
// at every value in between the start and the limit is not proved.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "verify/certificate/format.hpp"
#include "verify/search/prove.hpp"

namespace eufl::prover {

/// The same claims, in the same order, for any value; nothing if the constant cannot take it. It
/// may throw Stopped.
using ClaimsAt = std::function<std::optional<std::vector<language::Claim>>(const Rational&)>;

struct LimitRequest {
  Rational start;
  bool downward = true;
  std::size_t digits = 6;  // significant
  bool whole_numbers = false;
};

/// A value at which a claim is refuted or unknown.
struct Failure {
  Rational value;
  language::Claim claim;
  Result result;
};

struct Limit {
  std::optional<Rational> holds;      // the furthest value proved; nothing if the start is not
  std::optional<Failure> failure;     // the nearest one past it; nothing if none was met
  std::vector<Rational> proved_at;    // every value that was proved, from the start to `holds`
  bool is_settled = false;            // nothing unknown stands in the way of a closer answer
  std::vector<proof::Entry> entries;  // the proofs at `holds`, and the refutation
};

Limit find_limit(const ClaimsAt& claims_at, const LimitRequest& request,
                 const Options& options = {});

}  // namespace eufl::prover
