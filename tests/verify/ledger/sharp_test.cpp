// The ledger of the sharp proof: what its sets certify, and that each claim fails where it should.
#include <set>

#include "interval/decimal.hpp"
#include "tests/harness/harness.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::ledger {
namespace {

Ledger judge_sharp(const Request& request) {
  Ledger run = load(request);
  settle(run);
  return run;
}

TEST_CASE("each sharp set certifies its theorems, with at least the gain that Coq states") {
  using enum paper::Theorem;
  for (const auto& [theorem, least_gain, last_claim] : {std::tuple{bifactor, "1.5e-5", "unscaled"},
                                                        {bifactor_any, "9e-6", "scaled"},
                                                        {unifactor, "1.3e-6", "mix"},
                                                        {clustering, "2.6e-7", "printed_gain"}}) {
    const Ledger run =
        judge_sharp({.parameters = paper::passing_set(paper::Proof::sharp, theorem)});
    CAPTURE(run.parameters.origin);
    CHECK(run.parameters.is_for(theorem));
    CHECK(certified_theorems(run) == run.parameters.theorems);
    CHECK(run.parameters.at(paper::gain_name(theorem)) >= parse_decimal(least_gain).value);
    CHECK(run.items.back().claim.id == last_claim);
    for (const Item& item : run.items) CHECK((item.required && !item.result.region_is_empty));
  }
}

TEST_CASE("a set does not certify a theorem merely by naming it") {
  paper::Parameters parameters = paper::load_parameters("sharp-bifactor");
  CHECK(certifies(parameters));
  parameters.theorems = {paper::Theorem::bifactor_any};
  CHECK_FALSE(certifies(parameters));
  parameters.theorems = {paper::Theorem::unifactor};
  parameters.eps8 = parameters.shift = power_of_ten(-9);
  CHECK_FALSE(certifies(parameters));
}

struct SharpLimit {
  std::string set, name, inside, outside, claim;
};

// The limits come from a separate 50-digit computation with the formulas of the proof.
TEST_CASE("each sharp parameter refutes the right claim just past its limit") {
  const std::vector<SharpLimit> limits{
      {"sharp-bifactor", "K5", "1.43553", "1.43552", "band"},
      {"sharp-bifactor", "K5", "1.43569", "1.4357", "trade"},
      {"sharp-bifactor", "K6", "1.07143", "1.07144", "band"},
      {"sharp-bifactor", "K6", "1.07132", "1.07131", "dense"},
      {"sharp-bifactor", "K6", "0.677301", "0.6773", "ranges"},
      {"sharp-bifactor", "n", "5", "4", "dense"},
      {"sharp-bifactor", "n", "5", "6", "dense"},
      {"sharp-bifactor", "P", "4", "5", "blocks"},
      {"sharp-bifactor", "P", "4", "3", "trade"},
      {"sharp-bifactor", "eps1", "0.00678343", "0.00678344", "dense"},
      {"sharp-bifactor", "eps1", "0.0158899", "0.01589", "sides"},
      {"sharp-bifactor", "eps1", "0.00678124", "0.00678123", "band"},
      {"sharp-bifactor", "eps6", "1.54102e-5", "1.54103e-5", "trade"},
      {"sharp-bifactor", "delta", "7.73601e-4", "7.73602e-4", "band"},
      {"sharp-bifactor", "delta", "7.73345e-4", "7.73344e-4", "blocks"},
      {"sharp-bifactor", "delta_prime", "1.93293e-4", "1.93294e-4", "blocks"},
      {"sharp-bifactor", "delta_prime", "1.93268e-4", "1.93267e-4", "blocks"},
      {"sharp-bifactor", "rate", "3.86485e-4", "3.86486e-4", "blocks"},
      {"sharp-bifactor", "rate", "0.0052362", "0.00523621", "band"},
      {"sharp-bifactor", "rate", "3.86387e-4", "3.86386e-4", "trade"},
      {"sharp-bifactor", "gamma_lo", "1.677295457", "1.677295458", "trade"},
      {"sharp-bifactor", "gamma_lo", "1.676168464", "1.676168463", "band"},
      {"sharp-bifactor", "gamma_hi", "1.677295457", "1.677295456", "trade"},
      {"sharp-bifactor", "gamma_hi", "1.677318745", "1.677318746", "dense"},
      {"sharp-bifactor", "gamma_a", "1.67729546", "1.677295461", "trade"},
      {"sharp-bifactor", "gamma_a", "1.677271542", "1.677271541", "knots"},
      {"sharp-bifactor", "gamma_b", "1.682159167", "1.682159168", "trade"},
      {"sharp-bifactor", "gamma_b", "1.677498494", "1.677498493", "knots"},
      {"sharp-bifactor", "p", "0.9998703844", "0.9998703845", "knots"},
      {"sharp-bifactor", "p", "0.9998188707", "0.9998188706", "trade"},
      {"sharp-bifactor", "kappa", "1", "0.99999", "unscaled"},
      {"sharp-bifactor", "kappa", "1.00003", "1.00004", "trade"},
      {"sharp-any", "kappa", "1.22108", "1.22107", "scaled"},
      {"sharp-any", "eps6", "9.15587e-6", "9.15588e-6", "trade"},
      {"sharp-unifactor", "eps8", "1.3318e-6", "1.33181e-6", "mix"},
      {"sharp-unifactor", "shift", "3.18269e-5", "3.1827e-5", "mix"},
      {"sharp-unifactor", "shift", "3.18153e-5", "3.18152e-5", "mix"},
      {"sharp-unifactor", "gamma_lo", "1.479311", "1.479311001", "mix"},
      {"sharp-unifactor", "gamma_hi", "1.479311", "1.479310999", "mix"},
      {"sharp-clustering", "K1", "1.30233", "1.30232", "printed_gain"},
      {"sharp-clustering", "eps5", "2.68539e-7", "2.6854e-7", "printed_gain"},
      {"sharp-clustering", "gamma_hi", "2", "2.000000001", "ranges"},
  };
  std::set<std::string> covered;
  for (const SharpLimit& limit : limits) {
    INFO(limit.set, ": ", limit.name, " = ", limit.outside, " should refute ", limit.claim);
    const auto verdict_at = [&](const std::string& value) {
      return verdict(
          judge_sharp({std::nullopt, limit.set, {limit.name + "=" + value}, {limit.claim}}));
    };
    CHECK(verdict_at(limit.inside) == prover::Verdict::proved);
    CHECK(verdict_at(limit.outside) == prover::Verdict::refuted);
    covered.insert(limit.name);
  }
  CHECK(covered.size() == paper::parameter_names(paper::Proof::sharp).size());
}

}  // namespace
}  // namespace eufl::ledger
