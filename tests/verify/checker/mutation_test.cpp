// Damaged certificates and arbitrary proofs: the checker may accept them only for true statements.
#include "tests/harness/harness.hpp"
#include "tests/verify/search/random_claims.hpp"
#include "verify/certificate/format.hpp"
#include "verify/checker/cases.hpp"
#include "verify/checker/check.hpp"
#include "verify/search/prove.hpp"

namespace eufl::testing {
namespace {

// Each claim is true for K >= 1 and false for K <= 0.999.
const std::vector<std::string> kTightAtOne{
    "forall x in [0, 3], y in [0, 1] show x*exp(-x) + y*(1 - y) < 0.618*K",
    "forall x in [-1, 1], y in [-1, 1] given x^2 + y^2 <= 1 show x + y < 1.4143*K",
    "forall x in [0, 1], y in [x^2, sqrt(x)] show y - x < 0.2501*K or x > 0.9",
    "forall x in [0, 1] show 6*x - 9*x^2 <= K",
    "forall x in [-1, 1], y in [-1, 1] show abs(x + y) <= K*(abs(x) + abs(y))",
    "forall x in [0, 1] show cos(x) >= 1 - K*x^2/2",
    "forall x in [1, inf) show x*log(1 + 1/x) < K",
    "forall integer n in [0, 9] show sum(i, i, 1, n) <= K*n*(n + 1)/2",
    "forall x in [0, 1], y in [0, 1] given x + y = 1 show (if x > y then y else x) <= K/2",
    "forall x in [0, 1], y in [0, 1] show x*y*(x + y) <= K*(x^3 + y^3)",
    "forall x in [0, 2] given x^2 = 2 show x < 1.415*K"};

language::Claim with_constant(const std::string& body, const std::string& value) {
  return language::parse_claims("let K = " + value + " claim c: " + body, "test").claims.at(0);
}

proof::Step random_step(std::mt19937& random, std::size_t facts, std::size_t dimension) {
  using proof::Rule;
  proof::Step step{
      static_cast<Rule>(random() % (random() % 2 == 0 ? 4 : proof::kRuleLetters.size()))};
  step.variable = random() % dimension;
  step.detail = is_cut(step.rule) ? random() % dimension : 1 + random() % 6;
  while (is_cut(step.rule) && step.form.size() <= dimension)
    step.form.emplace_back(random() % 2 == 0 ? 1 : -1);
  if (step.rule == Rule::series || step.rule == Rule::peel)
    step.moves.push_back({step.variable, random() % 2 == 0});
  if (step.rule == Rule::split || step.rule == Rule::peel || is_cut(step.rule)) return step;
  for (std::size_t fact = 0; fact < facts; ++fact) {
    if (random() % 2 == 0 || (step.terms.empty() && fact + 1 == facts))
      step.terms.push_back({fact, 1 + random() % 2});
  }
  if (step.rule == proof::Rule::face) step.moves.push_back({step.variable, random() % 2 == 0});
  return step;
}

void add_random_tree(std::mt19937& random, std::size_t facts, std::size_t dimension, int depth,
                     std::vector<proof::Step>& steps) {
  proof::Step step = random_step(random, facts, dimension);
  while (depth == 0 && subtree_count(step.rule) > 0) step = random_step(random, facts, dimension);
  steps.push_back(step);
  if (step.rule == proof::Rule::face) facts = step.terms.size();
  if (is_cut(step.rule)) facts += 2;
  for (int child = subtree_count(step.rule); child > 0; --child) {
    add_random_tree(random, facts, dimension, depth - 1, steps);
  }
}

void damage_steps(std::mt19937& random, std::vector<proof::Step>& steps) {
  const auto place = steps.begin() + static_cast<long>(random() % steps.size());
  switch (random() % 6) {
    case 0:
      steps.erase(place);
      break;
    case 1:  // drops a branch and keeps the tree whole
      if (subtree_count(place->rule) == 2 && place + 1 != steps.end() &&
          subtree_count((place + 1)->rule) == 0)
        steps.erase(place, place + 2);
      break;
    case 2:
      for (proof::Term& term : place->terms)
        term.weight *= Rational(static_cast<int>(random() % 7) - 2, 2);
      break;
    case 3:
      place->at = Rational(static_cast<int>(random() % 41) - 20, 10);
      break;
    case 4:
      for (proof::Move& move : place->moves) move.to_upper = !move.to_upper;
      break;
    default:
      *place = random_step(random, 3, 3);
  }
}

void damage_text(std::mt19937& random, std::string& text) {
  const std::string alphabet = "0123456789sfexytmobqchplu@*,.-/ \n<>=()^\xff";
  const std::size_t at = random() % text.size();
  switch (random() % 3) {
    case 0:
      text[at] = alphabet[random() % alphabet.size()];
      break;
    case 1:
      text.erase(at, 1 + random() % 4);
      break;
    default:
      text.insert(at, text.substr(random() % text.size(), 1 + random() % 8));
  }
}

TEST_CASE("no damage makes a proof fit a false statement") {
  std::mt19937 random(1);
  for (const std::string& body : kTightAtOne) {
    INFO(body);
    const prover::Result result = prover::prove(with_constant(body, "1"));
    REQUIRE(result.verdict == prover::Verdict::proved);
    const language::Claim false_claim = with_constant(body, "0.999");
    REQUIRE(prover::prove(false_claim).verdict == prover::Verdict::refuted);
    CHECK(claim_checker::find_fault(false_claim, result.proof));
    for (int round = 0; round < 150; ++round) {
      proof::Proof mutant = result.proof;
      for (int count = round % 3; count >= 0 && !mutant.steps.empty(); --count)
        damage_steps(random, mutant.steps);
      const std::string text = proof::write_certificate({{false_claim, mutant}});
      CHECK_FALSE(claim_checker::check_certificate(text, "mutant").valid);
    }
  }
}

TEST_CASE("a damaged text is refused, unless what it then states is so") {
  std::mt19937 random(2);
  std::size_t refused = 0;
  for (const std::string& body : kTightAtOne) {
    for (const char* value : {"1", "0.999"}) {
      const language::Claim claim = with_constant(body, value);
      const std::string text = proof::write_certificate({{claim, prover::prove(claim).proof}});
      for (std::size_t length = 0; length + 1 < text.size(); ++length) {
        CHECK_FALSE(claim_checker::check_certificate(text.substr(0, length), "cut").valid);
      }
      for (int round = 0; round < 200; ++round) {
        std::string mutant = text;
        damage_text(random, mutant);
        INFO(mutant);
        const claim_checker::Report report = claim_checker::check_certificate(mutant, "mutant");
        refused += report.valid ? 0 : 1;
        for (const auto& [stated, statement, witness, box] : report.claims) {
          const auto opposite = witness ? prover::Verdict::proved : prover::Verdict::refuted;
          CHECK(prover::prove(stated, {.box_limit = 1000, .estimate_margin = false}).verdict !=
                opposite);
          if (witness && box.empty() && !contains(statement, "sum("))
            CHECK(truth_at(language::expand(stated).show, *witness) != Truth::yes);
        }
      }
    }
  }
  CHECK(refused > 3000);
}

// The search proposes only steps that it believes in. This tries the rules where it would not.
void try_arbitrary_proofs(unsigned first_seed, unsigned count) {
  unsigned accepted = 0;
  for (unsigned seed = first_seed; seed < first_seed + count; ++seed) {
    const RandomClaim random_claim = ClaimGenerator(seed, seed % 2 == 0).generate();
    INFO("seed ", seed, ": ", random_claim.text);
    const bool is_false = random_claim.fails_at_a_sample();
    const auto cases = claim_checker::cases_against(random_claim.claim).cases;
    std::mt19937 random(seed);
    for (int round = 0; round < (is_false ? 25 : 3) && !cases.empty(); ++round) {
      proof::Proof proof;
      for (const auto& goal : cases)
        add_random_tree(random, goal.facts.size(), goal.box.size(), 2, proof.steps);
      if (claim_checker::find_fault(random_claim.claim, proof)) continue;
      CHECK_FALSE(is_false);
      ++accepted;
    }
  }
  CHECK(accepted > count / 20);
}

TEST_CASE("no arbitrary proof is accepted for a false claim") {
  try_arbitrary_proofs(1, 400);
}

TEST_CASE("many more arbitrary proofs are refused" * doctest::test_suite("slow")) {
  try_arbitrary_proofs(1000, 2000);
}

}  // namespace
}  // namespace eufl::testing
