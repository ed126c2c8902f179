// Searches the parameters for the largest gain that one theorem's required claims allow. It knows
// no formula of the paper: it reads the claims. The search is local and in floating point, so its
// answer counts only because the prover then settles every claim on the rounded values.
#pragma once

#include <string>
#include <vector>

#include "verify/ledger/ledger.hpp"

namespace eufl::tune {

struct Request {
  std::string gain;  // eps5, eps6 or eps8
  paper::Parameters start;
  std::vector<std::string> fixed;  // parameters that keep their starting values
};

/// The settled ledger of the best set found, which is for the start's proof and for the theorems
/// with that gain alone. It is a result only if ledger::certified_theorems() says so. Throws
/// InputError on a bad request.
ledger::Ledger maximize(const Request& request, const prover::Options& options = {});

}  // namespace eufl::tune
