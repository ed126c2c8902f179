// What a valid claim certificate has to do with the claims that someone asks about. A claim counts
// as settled only if the certificate has its very statement, the values of its parameters included.
#pragma once

#include <string>
#include <vector>

#include "verify/checker/check.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::ledger {

/// The lists hold claim ids.
struct Coverage {
  std::string input;  // "mine.claims", or "the paper with the parameters repaired"
  std::string fault;  // if the certificate is about something else, or about nothing

  std::vector<std::string> missing;              // asked about, and not settled
  std::vector<std::string> missing_supplements;  // likewise, but no gain rests on them
  std::vector<std::string> not_selected;         // claims of the input that were not asked about

  /// All the above in sentences, with the settings under which it holds; empty on a fault.
  std::string summary;
};

Coverage coverage(const claim_checker::Report& report, const Ledger& input);

/// A certificate's entry as a claim with its verdict and witness, to be shown like any other.
Item established_item(const claim_checker::Established& entry);

}  // namespace eufl::ledger
