// The closed forms of li_game.claims against numerical integration of the game as the paper defines
// it.
#include <algorithm>
#include <cmath>
#include <functional>

#include "parameters/claim_files.hpp"
#include "parameters/parameters.hpp"
#include "support/files.hpp"
#include "tests/harness/harness.hpp"
#include "verify/language/parser.hpp"
#include "verify/ledger/ledger.hpp"
#include "verify/search/evaluate.hpp"

namespace eufl::ledger {
namespace {

double simpson(const std::function<double(double)>& f, double from, double to) {
  constexpr int kPanels = 100;
  const double h = (to - from) / kPanels;
  double sum = 0;
  for (int i = 0; i < kPanels; ++i) {
    sum += f(from + i * h) + 4 * f(from + (i + 0.5) * h) + f(from + (i + 1) * h);
  }
  return sum * h / 6;
}

double game_alpha(double gamma, double q, bool reroutes) {
  const double height = 1 / (1 - q);
  return simpson([&](double p) { return height * std::exp(-gamma * p) * gamma; }, q, 1) +
         std::exp(-gamma) * (gamma + (reroutes ? (3 - gamma) * height : 0));
}

constexpr double kGamma1 = 1.479311, kGamma2 = 2.016569, kTheta = 0.503357, kKappa = 0.195583;
constexpr double kDensity = (1 - kKappa - kTheta) / (kGamma2 - kGamma1);

double connection_side(double q) {
  const double cut = q * kGamma2 < 1 ? kGamma2 : std::max(kGamma1, 1 / q);
  return 1.7764 * kKappa + kTheta * game_alpha(kGamma1, q, q * kGamma1 < 1) +
         kDensity * simpson([&](double g) { return game_alpha(g, q, true); }, kGamma1, cut) +
         kDensity * simpson([&](double g) { return game_alpha(g, q, false); }, cut, kGamma2);
}

TEST_CASE("the closed forms of Li's game agree with quadrature") {
  language::ParseOptions options;
  options.parameters = paper::named_values(paper::load_parameters("paper"));
  options.definitions =
      language::parse_claims(paper::claims_text(paper::load_parameters("repaired")), "paper",
                             options)
          .definitions;
  const auto check = [&](const std::string& text, double q, double expected) {
    INFO(text, " at q = ", q);
    prover::PointEvaluator evaluator({language::parse_expression(text, "test", {"q"}, options)}, 1);
    CHECK(std::abs(evaluator.estimate({Rational::from_double(q)}).at(0) - expected) < 1e-9);
  };
  check("li_connection_0", 0, connection_side(0));
  for (const double q : {1e-9, 0.05, 0.3, 0.495}) {
    check("scaled_rerouted(q, li_gamma2) / (q*(1 - q))", q, connection_side(q));
  }
  for (const double q : {0.497, 0.6, 0.675}) {
    check("scaled_rerouted(q, 1/q) / (q*(1 - q))", q, connection_side(q));
  }
  for (const double q : {0.677, 0.9, 1 - 1e-6}) {
    check("scaled_direct(q) / (q*(1 - q))", q, connection_side(q));
  }
  check("li_integrated(0.55, 1/0.55)", 0, connection_side(0.55));
  check("li_facility", 0,
        1.11 * kKappa + kTheta * kGamma1 +
            kDensity * simpson([](double g) { return g; }, kGamma1, kGamma2));
  check("window_weight", 0, kDensity * simpson([](double g) { return g * std::exp(-g); }, 1.6, 2));
}

TEST_CASE("Li's game as one integral holds at its value, and fails just below its peak") {
  std::string text = read_text_file(testing::source_path("proofs-data/li_every_threshold.claims"));
  for (const auto expected : {prover::Verdict::proved, prover::Verdict::refuted}) {
    Ledger run = load_text(text, {});
    settle(run);
    CHECK(verdict(run) == expected);
    text.replace(text.rfind('<'), std::string::npos, "< 1.487288");
  }
}

}  // namespace
}  // namespace eufl::ledger
