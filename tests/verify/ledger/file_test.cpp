// A user's own claims, and the probe.
#include <cmath>

#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"
#include "verify/ledger/ledger.hpp"
#include "verify/ledger/probe.hpp"

namespace eufl::ledger {
namespace {

prover::Verdict verdict_of_text(std::string_view text,
                                const std::vector<std::string>& settings = {},
                                const std::vector<std::string>& only = {}) {
  Ledger run = load_text(text, {"mine.claims", "repaired", settings, only});
  settle(run);
  CHECK(certified_theorems(run).empty());
  return verdict(run);
}

TEST_CASE("every claim of a user's file is required, however it is marked") {
  CHECK(verdict_of_text("claim a: printed show 1 > 2") == prover::Verdict::refuted);
  CHECK(verdict_of_text("claim a: for nothing show 1 > 2") == prover::Verdict::refuted);
}

TEST_CASE("a refuted claim outweighs an unknown one, and that a proved one") {
  const std::string text =
      "claim yes: show 1 < 2  claim no: show 2 < 1\n"
      "claim undefined: forall x in [-1, 1] show sqrt(x) < 2";
  CHECK(verdict_of_text(text) == prover::Verdict::refuted);
  CHECK(verdict_of_text(text, {}, {"yes", "undefined"}) == prover::Verdict::unknown);
  CHECK(verdict_of_text(text, {}, {"yes"}) == prover::Verdict::proved);
}

TEST_CASE("--set reaches a file's constants and the parameters that it uses") {
  CHECK(verdict_of_text("claim a: show K6 = 1.302") == prover::Verdict::proved);
  CHECK(verdict_of_text("claim a: show K6 = 1.29", {"K6=1.29"}) == prover::Verdict::proved);
  CHECK(verdict_of_text("claim a: show eta = 1", {"eps7=10"}) == prover::Verdict::proved);
  // The file's own L is not the paper's, so it need not be a whole number.
  CHECK(verdict_of_text("let L = 1 claim a: show L = -1/2", {"L=-0.5"}) == prover::Verdict::proved);
}

TEST_CASE("a run that would judge nothing, or not what was meant, is an error") {
  const auto fault = [](std::string_view text, const std::vector<std::string>& settings,
                        const std::vector<std::string>& only) {
    return testing::error_message<InputError>([&] { verdict_of_text(text, settings, only); });
  };
  CHECK(testing::contains(fault("let a = 1 # and no claim", {}, {}), "mine.claims"));
  CHECK(testing::contains(fault("claim a: show 1 < 2", {"k=1"}, {}), "'k' is neither"));
  CHECK(testing::contains(fault("claim abc: show 1 < 2", {}, {"ab"}), "did you mean 'abc'"));
}

TEST_CASE("a claim over an empty region is marked, and one over a thin region is not") {
  Ledger run = load_text(
      "claim reversed: forall x in [2, 1] show x > 5\n"
      "claim impossible: forall x in [0, 1] given x > 2 show x > 5\n"
      "claim thin: forall x in [0, 2] given x^2 = 2 show x > 1",
      {});
  settle(run);
  CHECK(verdict(run) == prover::Verdict::proved);
  for (const Item& item : run.items)
    CHECK(item.result.region_is_empty == (item.claim.id != "thin"));
}

TEST_CASE("an unsettled or partial ledger certifies nothing") {
  CHECK(certified_theorems(load({})).empty());
  CHECK(verdict(Ledger{}) == prover::Verdict::unknown);
  Ledger partial = load({std::nullopt, "repaired", {}, {"condition_11"}});
  settle(partial);
  CHECK(verdict(partial) == prover::Verdict::proved);
  CHECK(certified_theorems(partial).empty());
}

TEST_CASE("the probe follows dependent ranges and finds the tightest point") {
  const Ledger run = load_text(
      "claim a: forall x in [1, K6], y in [x, 2*x] show (y - 1.7)^2 + x > 0.5 and y > 0", {});
  Probe probe(run.items.at(0).claim, {"K6"});
  CHECK(probe.at({1, 0.5}, {4}).point == std::vector<double>{4, 6});
  const Sample tightest = probe.at(probe.tightest({4}), {4});
  CHECK(tightest.point.at(0) == 1);
  CHECK(std::abs(tightest.point.at(1) - 1.7) < 1e-3);
  CHECK(std::abs(tightest.margin - std::log(2)) < 1e-6);
}

}  // namespace
}  // namespace eufl::ledger
