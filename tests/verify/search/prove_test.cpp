#include "verify/search/prove.hpp"

#include <atomic>
#include <cmath>

#include "support/files.hpp"
#include "tests/harness/harness.hpp"
#include "tests/verify/search/verdicts.hpp"
#include "verify/certificate/format.hpp"
#include "verify/checker/check.hpp"
#include "verify/search/evaluate.hpp"

namespace eufl::testing {
namespace {

std::string witness_of(const std::string& body) {
  std::string text;
  for (const Rational& value : expect(claim_from(body), Verdict::refuted).witness) {
    text += (text.empty() ? "" : " ") + to_exact_string(value);
  }
  return text;
}

const char* const kThinValley = "forall x in [-1, 1], y in [-1, 1] show x^2 + y^2 + 1e-4 > 2*x*y";
const char* const kTooHard =
    "forall x in [1, 2], y in [1, 2], z in [1, 2] show atan(x*y*z) + atan(1/(x*y*z)) < pi/2 + "
    "1e-12";

TEST_CASE("constant claims are decided exactly, or at rising precision") {
  expect_pairs({{"show 0.1 + 0.2 ? 0.3", "=", "<"},
                {"show 2e-36/1e5 ? 2e-41", "<=", "<"},
                {"show (1 + 7e-32)^4e8 <= 1 + ?", "2.81e-23", "2.8e-23"},
                {"show exp(1e-300) > 1 + ?", "1e-300", "1.0001e-300"},
                {"show ceil(1000*pi) = ?", "3142", "3141"},
                {"show sqrt(2)^2 ? 2", "=", ">"},
                {"show sqrt(8) + sqrt(1/2) ? 2.5*sqrt(2)", "=", "<"},
                {"show sqrt(202)*sqrt(3) = sqrt(?)", "606", "606 + 1e-30"},
                {"show sin(pi) + cos(3*pi) + sin(-pi/2) = ?", "-2", "0"},
                {"show (-2)^3 + 0^0 + 2^(-1) = ?", "-6.5", "-7.5"}});
}

TEST_CASE("identities are proved, and near misses refuted") {
  expect_pairs({{"forall x in [2, 3], y in [0, 1] show 1/(x - y) - 1/(x + y) = ?*y/(x^2 - y^2)",
                 "2", "(2 + 1e-60)"},
                {"forall x in [-5, 5] show sin(x)^2 + cos(x)^2 = ?", "1", "1 + 1e-40"},
                {"forall x in [1, 2] show diff(x*exp(2*x), x) = exp(x + x)*(1 + ?*x)", "2", "1"},
                {"forall x in [-1, 1], y in [-1, 1] show max(x, y) + min(x, y) = ?", "x + y", "x"},
                {"forall x in [-1, 1] show sqrt(x^2) = ?", "abs(x)", "x"}});
}

TEST_CASE("bounds that are attained hold only without strictness") {
  expect_pairs({{"forall x in [0, 1] show x*(1 - x) ? 1/4", "<=", "<"},
                {"forall x in [0, 1] show 9*x^2 + 1 ? 6*x", ">=", ">"},
                {"forall g in [1.6, 2] show (g - 1)*(2 - g) ? 0.24", "<=", "<"},
                {"forall x in [0, 1] show sin(x) ? x", "<=", "<"},
                {"forall x in [-1, 2] show exp(x) ? 1 + x", ">=", ">"},
                {"forall x in [0.1, 1] show exp(x - 0.1) ? 1", ">=", ">"},
                {"forall x in [0, pi] show sin(x) ? 0", ">=", ">"},
                {"forall x in [0, 1], y in [0, x] show y^2 ? x^2", "<=", "<"},
                {"forall x in [0, 1], y in [0, 1] given x + y <= 1 show 3*x + 3*y ? 3", "<=", "<"},
                {"forall x in [0, 1], y in [0, 1] show x^2 < y or x^2 ? y", ">=", ">"},
                {"forall x in [-1, 1], y in [-1, 1] show abs(x + y) ? abs(x) + abs(y)", "<=", "<"},
                {"forall x in [0.1, 3] show floor(x) > x - 1 and floor(x) ? x", "<=", "<"}});
}

TEST_CASE("quadratics are settled even where equality holds along a line") {
  const std::string square = "forall x in [-1, 1], y in [-1, 1]";
  expect_pairs({{square + " show x^2 + y^2 ? 2*x*y", ">=", ">"},
                {square + " show x^2 + y^2 >= ?*x*y", "2", "(2 + 1e-9)"},
                {square + ", z in [-1, 1] show x^2 + y^2 + z^2 ? x*y + y*z + z*x", ">=", ">"},
                {"forall a in [1, 2], b in [1, 2], t in [0, 3] show "
                 "sqrt(a^2 + b^2 - 2*a*b*cos(t)) < ?",
                 "4", "3.9"}});
}

TEST_CASE("a condition that guards a root needs few boxes") {
  const std::string body =
      "forall x in [-1, 1], y in [-1, 1] given x^2 + y^2 <= 1 show sqrt(1 - x^2 - y^2) < 2";
  CHECK(expect(claim_from(body), Verdict::proved).boxes < 200);
}

TEST_CASE("an open end is not part of the region") {
  expect_pairs({{"forall x in ?0, 1) show x*(1 - x) > 0", "(", "["},
                {"forall x in (0, 1? show x*(1 - x) > 0", ")", "]"},
                {"forall x in ?0, 1] show sin(x) > 0", "(", "["},
                {"forall x in (0, 1) show x > ?", "0", "1e-9"}});
}

TEST_CASE("ranges may be single points, empty, or depend on earlier variables") {
  expect_pairs(
      {{"forall g in [1.6774, 1.6774] show 3*g = ?", "5.0322", "5.0323"},
       {"forall x in [2, ?] show 1 < 0", "1", "2"},
       {"forall x in [0, 1], y in [x, 0.5] show x <= ?", "0.5", "0.4999"},
       {"forall x in [0, 1], y in [0, sqrt(x)] show y < x + ?", "0.2501", "0.2499"},
       {"forall x in [0.1, 3], y in [0.1, 3] given x*y = 1.3 show x + y > ?", "2.28", "2.29"}});
}

TEST_CASE("the precision rises where doubles cannot see") {
  expect_pairs({{"forall x in [1, 2] show exp(1e-45*x) < 1 + ?", "2.0001e-45", "2e-45"},
                {"forall x in [0, 2] show x^4 - 4*x^2 + 4 > ?", "-1e-45", "1e-45"},
                {"forall x in [1, 2] show 1e-400*(x^2 - 3*x + ?) > 0", "2.3", "2.2"},
                {"forall x in [1000, 2000] show exp(x) > x^?", "144", "145"},
                {"forall x in [1e-300, 1e300] show log(x) < x - ?", "0.99", "1.01"}});
}

TEST_CASE("witnesses are short decimals where one will do") {
  CHECK(witness_of("forall x in [0, 1] show x*(1 - x) < 1/4") == "0.5");
  CHECK(witness_of("forall x in [0, 1] show (3*x - 1)^2 > 0") == "1/3");
  CHECK(witness_of("forall x in [0, 1] show floor(x) < 1") == "1");
  CHECK(witness_of("forall x in [0, 1], y in [0, 1] show floor(x) - ceil(y) < 1") == "1 0");
  CHECK(witness_of("forall x in [0, 1] show abs(x - 0.123456789123456789) > 0") ==
        "0.123456789123456789");
  CHECK(witness_of("forall x in [0, 1], y in [0, 1] show exp(-1e9*((x - 0.3137)^2 + (y - "
                   "0.777)^2)) < 0.5") == "0.3137 0.777");
}

TEST_CASE("a claim that is undefined somewhere in its region is never proved") {
  for (const char* body : {"forall x in [-1, 2] show 1/x^2 > 0",
                           "forall x in [-1e-50, 2] show sqrt(x) >= 0",
                           "forall x in [1, 2] show 0*(1/(x^2 - 2)) = 0",
                           "forall x in [0, 1] show x = 0 or log(x) < 1",
                           "forall x in [0, 1] show (1/x)^0 = 1",
                           "forall x in [0, 1] show x^x <= 2",
                           "forall x in [0, 1] show exp(log(x)) = x",
                           "forall x in [-1, 1] show x^0.5 <= 2",
                           "forall x in [0, 1.1] show asin(x) - asin(x) = 0",
                           "forall x in [1, 2] show 0*tan(x) = 0",
                           "forall x in [0, 1], y in [0, 1/x] show y >= 0",
                           "forall x in [0, 1] given 1/x > 2 show x < 1",
                           "forall x in [0, 1] show diff(sqrt(x)^0, x) = 0",
                           "forall x in [0, 1] show (if x >= 0 then 1/x else 0) >= 0",
                           "forall x in [0, 1] show (if x > 0 then 1/x else 0) + 0*(1/x) >= 0",
                           "show integral(1/sqrt(t), t, 0, 1) > 1",
                           "show 0*integral(if t > 0 then 1/t else 0, t, 0, 1) = 0",
                           "forall integer n in [0, 9] show sum(1/(i - 7), i, 0, n) < 9",
                           "forall x in [-1, 1], y in [0, 1] show atan2(y, x) < 4",
                           "forall x in [1, inf) show sqrt(1e30 - x) >= 0",
                           "show 1/0 = 1/0"}) {
    INFO(std::string(body));
    const prover::Result result = settle(body);
    REQUIRE(result.verdict == Verdict::unknown);
    CHECK(result.stuck.value().obstacle == Obstacle::undefined);
  }
}

TEST_CASE("expressions need be defined only on the region") {
  for (const char* body :
       {"forall x in [-1, 1] given x > 0 and log(x) < -1 show 1/x > 2",
        "forall x in [0.1, 1] show sqrt(x - 0.1) < 1",
        "forall x in [0, 1], y in [0, 1] given x^2 + y^2 <= 1 show sqrt(1 - x^2 - y^2) <= 1"}) {
    INFO(std::string(body));
    expect(claim_from(body), Verdict::proved);
  }
}

TEST_CASE("a claim that touches zero is unknown, with the place") {
  const prover::Stuck stuck =
      settle("forall x in [0, 2] show exp(x^2 - 2) >= x^2 - 1").stuck.value();
  CHECK(stuck.obstacle == Obstacle::too_tight);
  const prover::Range& x = stuck.box.at(0);
  CHECK(x.lower * x.lower < 2);
  CHECK(x.upper * x.upper > 2);
  CHECK(x.upper - x.lower < power_of_ten(-9));
}

TEST_CASE("a counterexample is found beside a place that cannot be settled") {
  expect(claim_from("forall x in [0, 9] show (x^4 - 4*x^2 + 4)*(abs(x - 7.77) - 1e-6) >= 0"),
         Verdict::refuted);
}

TEST_CASE("each limit ends a search that is too hard") {
  const auto obstacle_under = [](const prover::Options& options) {
    const prover::Result result = settle(kTooHard, options);
    CHECK(result.boxes <= 10'000);
    CHECK(result.stuck.value().box.size() == 3);
    return result.stuck.value().obstacle;
  };
  const std::atomic<bool> interrupt = true;
  CHECK(obstacle_under({.stop = StopCondition(std::nullopt, &interrupt)}) == Obstacle::time_limit);
  CHECK(obstacle_under({.box_limit = 3000}) == Obstacle::box_limit);
  CHECK(obstacle_under({.memory_limit = 100'000}) == Obstacle::memory_limit);
}

TEST_CASE("a claim with too many cases is unknown") {
  std::string body = "forall x in [0, 1] show sin(x) > 2";
  for (int k = 1; k < 20; ++k) body += " or (sin(x) < " + std::to_string(k) + " and exp(x) > 0)";
  CHECK(settle(body).stuck.value().obstacle == Obstacle::too_large);
}

TEST_CASE("the proof does not depend on the number of threads") {
  const language::Claim claim = claim_from(kThinValley);
  const prover::Result alone = prover::prove(claim, {.threads = 1});
  const prover::Result together = prover::prove(claim, {.threads = 4});
  REQUIRE(alone.verdict == Verdict::proved);
  CHECK(alone.boxes > 2000);
  CHECK(alone.boxes == together.boxes);
  CHECK(proof::write_certificate({{claim, alone.proof}}) ==
        proof::write_certificate({{claim, together.proof}}));
}

TEST_CASE("the margin is where the claim is tightest") {
  const prover::Margin inside = settle("forall x in [0, 3] show x*exp(-x) < 0.4").margin.value();
  CHECK(inside.slack == doctest::Approx(0.4 - std::exp(-1)));
  CHECK(inside.ratio.value() == doctest::Approx(std::exp(-1) / 0.4));
  CHECK(inside.point.at(0) == doctest::Approx(1).epsilon(0.01));
  CHECK(settle("forall x in [1, 2] show 1 + 1e-45*x > 1").margin.value().slack * 1e45 ==
        doctest::Approx(1));
  CHECK(settle("show 1e-13 < 1e-12 and 9 < 10").margin.value().ratio.value() ==
        doctest::Approx(0.9));
  CHECK(settle("forall x in [0, 1] show x > 0.4 or x < 0.6").margin.value().slack ==
        doctest::Approx(0.1).epsilon(0.001));
}

TEST_CASE("expressions are enclosed at exact points, unless they may be undefined") {
  prover::PointEvaluator evaluator({language::parse_expression("sqrt(x)", "e", {"x"}),
                                    language::parse_expression("0*(1/x)", "e", {"x"})},
                                   1);
  const prover::Range root = evaluator.enclose({2})[0].value();
  CHECK(root.lower * root.lower < 2);
  CHECK(root.upper * root.upper > 2);
  CHECK(evaluator.estimate({0})[0] == 0);
  CHECK_FALSE(evaluator.enclose({0})[1]);
  CHECK(std::isnan(evaluator.estimate({-1})[0]));
}

TEST_CASE("the published benchmarks are proved, and their false variants refuted" *
          doctest::skip(!has_data())) {
  const std::string text = read_text_file(data_path("../benchmarks.claims"));
  const auto claims = language::parse_claims(text, "benchmarks").claims;
  CHECK(claims.size() >= 9);
  std::size_t variants = 0;
  for (language::Claim claim : claims) {
    INFO(claim.id);
    expect(claim, Verdict::proved);
    const std::string note = "# false with ";
    const std::size_t start = text.find("claim " + claim.id + ":");
    const std::string heading = text.substr(start, text.find('\n', start) - start);
    if (!contains(heading, note)) continue;
    claim.show.right =
        language::parse_expression(heading.substr(heading.find(note) + note.size()), "note");
    const proof::Point witness = expect(claim, Verdict::refuted).witness;
    CHECK(truth_at(language::expand(claim).show, witness) == Truth::no);
    ++variants;
  }
  CHECK(variants >= 4);
}

}  // namespace
}  // namespace eufl::testing
