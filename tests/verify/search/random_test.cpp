#include <map>

#include "tests/harness/harness.hpp"
#include "tests/verify/search/random_claims.hpp"
#include "verify/search/prove.hpp"

namespace eufl::testing {
namespace {

void compare_with_samples(unsigned first_seed, unsigned count, bool additions = false) {
  using prover::Verdict;
  prover::Options options;
  options.box_limit = 600;
  options.threads = 1;
  options.estimate_margin = false;
  std::map<Verdict, unsigned> verdicts;
  unsigned missed = 0;
  for (unsigned seed = first_seed; seed < first_seed + count; ++seed) {
    const RandomClaim random = ClaimGenerator(seed, additions).generate();
    INFO("seed ", seed, ": ", random.text);
    const prover::Result result = prover::prove(random.claim, options);
    ++verdicts[result.verdict];
    if (result.verdict == Verdict::proved) {
      CHECK_FALSE(random.fails_at_a_sample());
    } else if (result.verdict == Verdict::refuted) {
      if (!result.witness_box.empty()) continue;
      const Truth inside = in_region(random.claim, result.witness);
      const Truth shown = truth_at(random.claim.show, result.witness);
      CHECK((inside == Truth::yes || inside == Truth::unclear));
      CHECK((shown == Truth::no || shown == Truth::unclear));
    } else {
      CHECK(result.stuck.value().obstacle != prover::Obstacle::rejected);
      if (result.stuck.value().obstacle != prover::Obstacle::undefined) ++missed;
    }
  }
  CHECK(verdicts[Verdict::proved] > count / 4);
  CHECK(verdicts[Verdict::refuted] > count / 5);
  CHECK(missed < count / (additions ? 6 : 20));
}

TEST_CASE("no proved random claim has a sampled counterexample, and every witness is one") {
  compare_with_samples(1, 600);
}

TEST_CASE("so it is with unbounded ranges, integers, equations and branches") {
  compare_with_samples(1, 200, true);
}

TEST_CASE("many more random claims agree with their samples" * doctest::test_suite("slow")) {
  compare_with_samples(1000, 4000);
  compare_with_samples(1000, 1000, true);
}

}  // namespace
}  // namespace eufl::testing
