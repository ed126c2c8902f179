// Runs the prover over a ledger, and draws the conclusions that the verdicts allow.
#include <algorithm>

#include "support/workers.hpp"
#include "verify/certificate/format.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::ledger {
namespace {

using prover::Verdict;

// Under a time limit every claim first gets this many boxes, so one hard claim starves no other.
constexpr std::size_t kFirstRoundBoxes = 20'000;

void prove_each(const std::vector<Item*>& items, const prover::Options& options) {
  Workers(options.threads).for_each(items.size(), [&](std::size_t i) {
    items[i]->result = prover::prove(items[i]->claim, options);
  });
}

bool has_required(const Ledger& ledger, Verdict wanted) {
  return std::any_of(ledger.items.begin(), ledger.items.end(), [&](const Item& item) {
    return item.required && item.result.verdict == wanted;
  });
}

}  // namespace

void settle(Ledger& ledger, const prover::Options& options) {
  std::vector<Item*> open;
  open.reserve(ledger.items.size());
  for (Item& item : ledger.items) open.push_back(&item);

  if (options.stop.limit_seconds() && open.size() > 1 && options.box_limit > kFirstRoundBoxes) {
    prover::Options first_round = options;
    first_round.box_limit = kFirstRoundBoxes;
    prove_each(open, first_round);
    std::erase_if(open, [](const Item* item) {
      return !item->result.stuck || item->result.stuck->obstacle != prover::Obstacle::box_limit;
    });
  }
  prove_each(open, options);
}

Verdict verdict(const Ledger& ledger) {
  if (has_required(ledger, Verdict::refuted)) return Verdict::refuted;
  return ledger.items.empty() || has_required(ledger, Verdict::unknown) ? Verdict::unknown
                                                                        : Verdict::proved;
}

std::vector<paper::Theorem> certified_theorems(const Ledger& ledger) {
  if (ledger.file || !ledger.complete || verdict(ledger) != Verdict::proved) return {};
  return ledger.parameters.theorems;
}

bool certifies(const paper::Parameters& parameters, const StopCondition& stop) {
  Ledger ledger = load_required(parameters);
  std::erase_if(ledger.items, [](const Item& item) { return item.is_supplement; });
  settle(ledger, {.stop = stop, .estimate_margin = false});
  return verdict(ledger) == Verdict::proved;
}

std::string certificate(const Ledger& ledger) {
  std::vector<proof::Entry> entries;
  for (const Item& item : ledger.items) {
    if (item.result.verdict != Verdict::unknown) entries.push_back({item.claim, item.result.proof});
  }
  return proof::write_certificate(entries);
}

coq::File coq_file(const Ledger& ledger, const StopCondition& stop) {
  std::vector<coq::Source> sources;
  sources.reserve(ledger.items.size());
  for (const Item& item : ledger.items) {
    const bool is_settled = item.result.verdict != Verdict::unknown;
    sources.push_back({item.claim, is_settled ? &item.result.proof : nullptr});
  }
  return coq::export_claims(sources, stop);
}

}  // namespace eufl::ledger
