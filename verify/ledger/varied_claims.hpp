// The required claims of a request as a function of one constant, for prover::find_limit.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "verify/ledger/ledger.hpp"
#include "verify/search/limit.hpp"

namespace eufl::ledger {

class VariedClaims {
 public:
  /// `name` is canonical. Each file is read once, so it may be a pipe. Throws InputError.
  VariedClaims(Request request, std::string name);

  /// Starts at the constant's present value. Throws InputError if it cannot be moved.
  prover::LimitRequest starting_request() const;

  /// Nothing for a value that the constant may not take. Throws Stopped.
  std::optional<std::vector<language::Claim>> operator()(const Rational& value) const;

 private:
  std::vector<language::Claim> required_claims(const Request& request) const;
  language::DefinitionPtr definition() const;

  Request request_;
  std::string name_;
  std::string text_;
};

}  // namespace eufl::ledger
