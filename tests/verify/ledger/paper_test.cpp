// The paper's ledger: what passes, what fails, and that each condition fails exactly where it
// should.
#include <cmath>
#include <numbers>
#include <set>

#include "support/files.hpp"
#include "tests/harness/harness.hpp"
#include "verify/language/ast.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::ledger {
namespace {

using paper::Theorem;
using prover::Verdict;

Ledger judge_paper(const std::string& set, const std::vector<std::string>& settings = {},
                   const std::vector<std::string>& only = {}) {
  Ledger run = load({std::nullopt, set, settings, only});
  settle(run);
  return run;
}

std::set<std::string> required_but_not_proved(const Ledger& run) {
  std::set<std::string> ids;
  for (const Item& item : run.items) {
    if (item.required && item.result.verdict != Verdict::proved) ids.insert(item.claim.id);
  }
  return ids;
}

TEST_CASE("the repaired set certifies both theorems, and every printed claim is refuted") {
  const Ledger run = judge_paper("repaired");
  CHECK(certified_theorems(run) == std::vector{Theorem::bifactor, Theorem::unifactor});
  const std::string coverage = read_text_file(testing::source_path("docs/coverage.md"));
  const std::string errata = read_text_file(testing::source_path("docs/errata.md"));
  for (const Item& item : run.items) {
    const language::Metadata& about = item.claim.metadata;
    CAPTURE(item.claim.id);
    CHECK(item.result.verdict == (item.required ? Verdict::proved : Verdict::refuted));
    CHECK_FALSE(about.source.empty());
    CHECK_FALSE(about.description.empty());
    CHECK_FALSE((item.required ? about.group : about.repair).empty());
    CHECK(testing::contains(item.required ? coverage : errata, "`" + item.claim.id + "`"));
    // A misspelt theorem would drop the claim from every set.
    for (const std::string& name : about.theorems)
      CHECK((name == "bifactor" || name == "unifactor"));
  }
}

TEST_CASE("the paper's own values fail condition 3 and the bound on M, and nothing else") {
  const Ledger run = judge_paper("paper");
  CHECK(verdict(run) == Verdict::refuted);
  CHECK(required_but_not_proved(run) == std::set<std::string>{"condition_3", "condition_4_M"});
  CHECK(certified_theorems(run).empty());
}

TEST_CASE("each tuned set certifies its own theorem, and only that") {
  const Ledger bifactor = judge_paper("tuned-bifactor");
  CHECK(certified_theorems(bifactor) == std::vector{Theorem::bifactor});
  CHECK(bifactor.parameters.eps6 >= power_of_ten(-24));
  const Ledger unifactor = judge_paper("tuned-unifactor");
  CHECK(certified_theorems(unifactor) == std::vector{Theorem::unifactor});
  CHECK(unifactor.parameters.eps8 >= power_of_ten(-31));

  paper::Parameters both = bifactor.parameters;
  both.theorems.push_back(Theorem::unifactor);
  Ledger stretched = load_required(both);
  settle(stretched);
  CHECK(required_but_not_proved(stretched).contains("unifactor_jms"));
}

struct Limit {
  std::string name, inside, outside, claim;
};

// The limits come from a separate 80-digit computation with the formulas of the paper.
TEST_CASE("each parameter refutes the right claim just past its limit") {
  const std::vector<Limit> limits{
      {"K1", "1.302695", "1.302696", "unifactor_jms"},
      {"K1", "1.40905", "1.40906", "bifactor_jms"},
      {"K1", "1.302498", "1.302497", "condition_9"},
      {"K1", "1.30249", "1.30248", "condition_9_signs"},
      {"K2", "1.302409", "1.30241", "condition_9"},
      {"K2", "1.302378", "1.302377", "condition_9"},
      {"K3", "1.302302", "1.302303", "condition_9"},
      {"K3", "1.302287", "1.302286", "condition_8_eps4"},
      {"K4", "1.302213", "1.302214", "condition_8_eps4"},
      {"K4", "1.302168", "1.302167", "condition_7"},
      {"K5", "1.302132", "1.302133", "condition_7"},
      {"K5", "1.302099", "1.302098", "condition_6"},
      {"K6", "1.302001", "1.302002", "condition_6"},
      {"K6", "1.30209", "1.3021", "K_order"},
      {"K6", "1.2961", "1.296", "big_remote_arm"},
      {"K6", "1.2961", "1.296", "search_at_K6"},
      {"K6", "1.001", "1", "theta_range"},
      {"alpha", "2.245e-3", "2.246e-3", "condition_1"},
      {"alpha", "4.9963e-4", "4.9962e-4", "condition_4_M"},
      {"alpha", "4.899e-4", "4.898e-4", "condition_4_phi"},
      {"alpha", "0.0568", "0.0569", "condition_4_alpha"},
      {"r_cone", "4.006e-8", "4.007e-8", "condition_4_M"},
      {"r_cone", "3.862e-8", "3.861e-8", "condition_3"},
      {"M", "202238228", "202238226", "condition_4_M"},
      {"M", "2.85e10", "2.851e10", "condition_6"},
      {"L", "214285714", "214285715", "condition_8_blocks"},
      {"L", "195044038", "195044036", "condition_9"},
      {"eps1", "5.904e-13", "5.905e-13", "condition_3"},
      {"eps1", "5.613e-13", "5.612e-13", "condition_6"},
      {"eps1", "1.159e-3", "1.16e-3", "condition_2"},
      {"eps1", "0.0399", "0.04", "condition_5"},
      {"eps1", "0.199", "0.201", "arm_signs"},
      {"eps1", "0.347", "0.348", "cone_ratio"},
      {"eps2", "5.078e-18", "5.079e-18", "condition_6"},
      {"eps2", "3.368e-18", "3.367e-18", "condition_7"},
      {"eps3", "2.6046e-32", "2.6045e-32", "condition_8_eps4"},
      {"eps3", "4.9e-18", "5e-18", "eps_order"},
      {"eps4", "2.303e-36", "2.304e-36", "condition_8_eps4"},
      {"eps4", "2e-36", "1.9999999999999999999999e-36", "condition_10"},
      {"eps5", "2e-41", "2.0000000000000000000001e-41", "condition_10"},
      {"eps5", "1.723e-41", "1.722e-41", "condition_12"},
      {"eps5", "1e-4", "1e-3", "irregularity"},
      {"eps6", "3.737e-42", "3.738e-42", "condition_11"},
      {"eps6", "1e-99", "0", "bifactor_window"},
      {"eps7", "2.322e-42", "2.323e-42", "condition_12"},
      {"eps7", "2e-42", "1.9999e-42", "condition_13"},
      {"eps8", "2e-45", "2.0000000000000000000001e-45", "condition_13"},
      {"eps8", "7.55e-44", "7.56e-44", "mix_facility"},
      {"eps8", "7.54e-44", "7.55e-44", "mix_connection"},
      {"eps8", "1e-99", "0", "unifactor_window"},
      {"delta", "4.454e-23", "4.455e-23", "condition_7"},
      {"delta", "2.8001e-23", "2.8e-23", "condition_8_blocks"},
      {"delta_prime", "7.4999e-32", "7.5e-32", "condition_8_blocks"},
      {"delta_prime", "1.3024e-32", "1.3023e-32", "condition_8_eps4"},
      {"gamma_lo", "1.6", "1.5999", "window"},
      {"gamma_lo", "1.6774", "1.67741", "bifactor_window"},
      {"gamma_lo", "1.9999", "2", "unifactor_window"},
      {"gamma_hi", "2", "2.0001", "window"},
      {"gamma_hi", "1.6774", "1.67739", "bifactor_window"},
      {"reward", "1.1654e-5", "1.1655e-5", "condition_9"},
      {"reward", "1e-5", "0.9999e-5", "condition_10"},
      {"reward", "1e-99", "0", "signs"},
  };
  std::set<std::string> covered;
  for (const Limit& limit : limits) {
    INFO(limit.name, " = ", limit.outside, " should refute ", limit.claim);
    const auto verdict_at = [&](const std::string& value) {
      return verdict(judge_paper("repaired", {limit.name + "=" + value}, {limit.claim}));
    };
    CHECK(verdict_at(limit.inside) == Verdict::proved);
    CHECK(verdict_at(limit.outside) == Verdict::refuted);
    covered.insert(limit.name);
  }
  CHECK(covered.size() == paper::parameter_names(paper::Proof::paper).size());
}

TEST_CASE("the hardness ratio agrees with the bivariate normal law that the paper states it by") {
  const auto normal = [](double x) { return std::erfc(-x / std::sqrt(2.0)) / 2; };
  // Pr(X <= t and Y <= t) at covariance -q/(1 - q), by the midpoint rule over X.
  const auto both_below = [&](double q, double t) {
    constexpr double kStep = 1e-3;
    const double rho = -q / (1 - q);
    double sum = 0;
    for (int i = 0; i < 8000; ++i) {
      const double x = t - (i + 0.5) * kStep;
      sum += std::exp(-x * x / 2) * normal((t - rho * x) / std::sqrt(1 - rho * rho));
    }
    return sum * kStep / std::sqrt(2 * std::numbers::pi);
  };
  for (const auto& [id, q, t] : {std::tuple{"hardness_ratio", normal(-0.2028), -0.2028},
                                 {"hardness_best_price", 0.42, -0.25}}) {
    const double excess = std::numbers::sqrt3 - 1;
    const double price = excess * (both_below(q, t + 1e-4) - both_below(q, t - 1e-4)) /
                         (normal(t + 1e-4) - normal(t - 1e-4));
    const double ratio =
        (price * (1 - normal(t)) + 1 + excess * both_below(q, t)) / (price * (1 - q) + 1);
    const Ledger run = judge_paper("repaired", {}, {id});
    CHECK(verdict(run) == Verdict::proved);
    const auto sides = language::expressions_of(run.items.at(0).claim.show);
    CHECK(sides.front()->value.to_double() < ratio);
    CHECK(sides.back()->value.to_double() > ratio);
  }
}

TEST_CASE("two negative factors satisfy condition 9, but not the gate") {
  const Ledger run = judge_paper("repaired", {"L=13025"}, {"condition_9", "condition_9_signs"});
  CHECK(required_but_not_proved(run) == std::set<std::string>{"condition_9_signs"});
}

TEST_CASE(
    "at the witness for K6 = 1.29 both inequalities of Lemma 3.2 hold as the paper has them") {
  const Ledger run = judge_paper("repaired", {"K6=1.29"}, {"big_remote_arm"});
  REQUIRE(verdict(run) == Verdict::refuted);
  const proof::Point& witness = run.items.at(0).result.witness;
  const Rational &g = witness.at(0), &k = witness.at(1), &l = witness.at(2), &r = witness.at(3);
  const Rational x = 1 / witness.at(4);
  const Rational &delta = run.parameters.delta, &eps1 = run.parameters.eps1;
  CHECK(x >= run.parameters.K6);

  const Rational limit = pow(x + 1, 2) * 1000 / 995;
  const Rational close = x - (g - 1) * r;
  const Rational first =
      ((6 - 2 * g - 2 * l) / (1 + delta) - (2 - g + eps1)) * close + (g - 1) * (x + r);
  CHECK(limit > pow(first, 2) + pow(2 * l * close / (1 + delta), 2));
  const Rational s = (g - 1 - eps1) * (2 * x + (2 - g) * r) / (g - 1 + l - k + delta);
  const Rational second = (3 - g - l) * s + (g - 1) * (x + r) - (2 - g + eps1) * close;
  CHECK(limit - pow(l * s, 2) > pow(second, 2));
}

}  // namespace
}  // namespace eufl::ledger
