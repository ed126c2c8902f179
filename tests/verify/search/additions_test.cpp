// Claims that need the rules of version 2. Each false twin fails only very near a touching point,
// very far out, or at one integer.
#include <atomic>

#include "tests/verify/search/verdicts.hpp"

namespace eufl::testing {
namespace {

TEST_CASE("sides may touch to any order, and be singular at an open end") {
  expect_pairs(
      {{"forall x in [0, 2] show sin(x) >= x - x^3/?", "6", "(6 + 1e-20)"},
       {"forall x in [0, 1] show exp(x) >= 1 + x + x^2/2 + x^3/6 + x^4/?", "24", "23.99999"},
       {"forall x in (0, 1] show (1 - cos(x))/x^2 < ?", "1/2", "1/2 - 1e-30"},
       {"forall x in (0, 1] show x^? * log(x) > -40", "0.01", "0.009"},
       {"forall x in (0, 1] show x^x < ?", "1.01", "1"},
       {"forall y in [0, 1] show acos(y) >= ?*sqrt(1 - y)", "sqrt(2)", "1.41421357"},
       {"forall x in [0, 1] show 9^x >= 3 + ?*(x - 1/2)", "3*log(9)", "6.59167"},
       {"forall p in (0, 0.1], q in (0, 0.1] show -(p + q)*log(p + q) >= -?*(p*log(p) + q*log(q))",
        "0.6", "0.7"}});
}

TEST_CASE("double roots, roots of products and rational powers are exact") {
  expect_pairs({{"forall x in [0, 2] show (x^3 - 3)^2*(x + 1) - x^6 + x^6 >= ?", "0", "1e-40"},
                {"forall x in [0, 3], y in [0, 5] show x + 4*y >= ?*sqrt(x*y)", "4", "4.000001"},
                {"show 32^(3/5) = ?", "8", "8 + 1e-99"},
                {"show log(12) - 2*log(2) = log(?)", "3", "3 + 1e-50"},
                {"show cos(pi/12)^2 = (2 + sqrt(?))/4", "3", "3 + 1e-50"},
                {"forall x in [0, 1] show sin(2*x) = ?*sin(x)*cos(x)", "2", "(2 - 1e-30)"}});
}

TEST_CASE("a line on which the sides touch becomes a face") {
  expect_pairs(
      {{"forall x in [0, 1], y in [0, 1] show x^3 + y^3 >= ?*x*y*(x + y)", "1", "1.000001"},
       {"forall x in [1, 2], y in [1, 2] show log((x + y)/2) >= (log(x) + log(y))/2 + ?", "0",
        "1e-20"}});
}

TEST_CASE("ranges may be unbounded") {
  expect_pairs({{"forall x in (-inf, inf) show cosh(x) <= exp(x^2/?)", "2", "2.000001"},
                {"forall x in [1, inf) show x*log(1 + 1/x) < ?", "1", "1 - 1e-60"},
                {"forall x in [0, inf) show exp(x) + 1e200 > x^?", "50", "200"},
                {"forall x in (-inf, -pi] show atan(x) > ?", "-pi/2", "-1.57079632679"},
                {"forall x in [1, inf) show x*(1 - Phi(x))*exp(x^2/2) < ?", "1/sqrt(2*pi)", "0.39"},
                {"forall x in [0, inf), y in [x, inf) show y^2 >= ?*x^2", "1", "1.000001"}});
}

TEST_CASE("an integer variable takes whole values only") {
  expect_pairs({{"forall ? n in (-inf, inf) show n^2 >= n", "integer", ""},
                {"forall integer n in [?, inf) show 2^n >= n^2", "4", "1"},
                {"forall integer n in (0, inf) show abs(n - ?) > 0.1", "987654321.5", "987654321"},
                {"forall integer n in [1, 9], integer k in [n/2, sqrt(99)] show k ? 1", ">=", ">"},
                {"forall integer n in [0.1, ?] show 1 < 0", "0.9", "1"}});
}

TEST_CASE("only the chosen branch need be defined") {
  expect_pairs(
      {{"forall x in [0, 1] show (if x > 0 then x*log(x) else ?) >= x - 1", "-1", "-1.000001"},
       {"forall x in [-1, 1] show (if x > 0 and log(x) < -1 then 1/x else 3) > ?", "2.718",
        "2.719"},
       {"forall x in [0, 1] show (if x = 0.3 then ? else 1) > 0", "1", "0"},
       {"forall t in [-3, 3] show abs(atan2(sin(t), cos(t)) - ?*t) < 0.01", "1", "1.004"},
       {"show atan2(0, -1) = ?", "pi", "-pi"}});
}

TEST_CASE("sums may have ends that vary, and go on for ever") {
  expect_pairs(
      {{"forall integer n in [0, 30] show sum(i^2, i, 1, n) = n*(n + 1)*(2*n + 1)/?", "6", "5"},
       {"forall x in [0, 5] show sum(1, i, x, 2*x) <= x + ?", "1.1", "0.9"},
       {"forall x in [-1, 0] show sum(x^i, i, 0, ?) = 1 + x + x^2", "2", "3"},
       {"show sum(sum(i*j, j, 1, i), i, 1, 3) + sum(1/0, i, 1, 0) = ?", "25", "24"},
       {"forall integer n in [1, inf) show sum(1/i, i, 1, n) <= ? + log(n)", "1", "0.999"},
       {"forall integer n in [1, inf) show sum(1/i^2, i, 1, n) <= 2 - ?/n", "1", "1.01"}});
}

TEST_CASE("integrals agree with their closed forms") {
  expect_pairs(
      {{"show abs(integral(exp(-t^2), t, 0, 1) - sqrt(pi)/2*erf(1) - ?) < 1e-12", "0", "2e-12"},
       {"show abs(integral(sqrt(1 - t^2), t, 1, 0) + pi/4 - ?) < 1e-8", "0", "2e-8"},
       {"forall x in [0, 2] show integral(t^2, t, 0, x) = x^3/?", "3", "3.000001"},
       {"forall x in [0, 1] show diff(integral(t*x^2, t, 0, 1) + sum(i*x, i, 1, 2), x) = x + ?",
        "3", "2"},
       {"forall x in [0, 1] show integral(cos(t), t, 0, x) <= ?*x", "1", "0.999999"},
       {"forall a in [1, 2] show abs(integral(exp(a*t), t, 0, 1) - (exp(a) - 1)/a - ?) < 1e-3", "0",
        "1.1e-3"},
       {"forall a in [0.2, 2] show abs(integral(if t^2 < a then t else 0, t, 0, 1) - min(a, 1)/2 - "
        "?) < 1e-3",
        "0", "1.1e-3"}});
}

TEST_CASE("an equation gives a variable") {
  const std::string simplex = "forall a in [0, 1], b in [0, 1], c in [0, 1] given a + b + c = 1 ";
  expect_pairs({{simplex + "show a*b^2*c ? 1/64", "<=", "<"},
                {"forall x in (0, inf), y in (0, inf) given x*y = 4 show x + y ? 4", ">=", ">"},
                {"forall x in [-1, 1], y in [0, 1] given x*y = 0 show ? = 0", "x*y^2", "y"}});
}

TEST_CASE("a counterexample without a rational point is a box") {
  const auto box_of = [](const std::string& body) {
    const prover::Result result = expect(claim_from(body), Verdict::refuted);
    CHECK(result.witness.empty());
    return result.witness_box;
  };
  for (const char* body :
       {"forall x in [0, 2] given x^2 = 3 show x < 1.7", "forall x in [0, 2] show x^2 != 3",
        "forall x in [0, 2], y in [0, 2] given x^2 + y^2 = 5 and x^2 - y^2 = 1 show x < y"}) {
    const prover::Range x = box_of(body).at(0);
    CHECK(x.lower * x.lower < 3);
    CHECK(x.upper * x.upper > 3);
    CHECK(x.upper - x.lower < power_of_ten(-4));
  }
  expect(claim_from("forall x in [0, 2] given x^2 = 3 show x < 1.7321"), Verdict::proved);
  // The sides of this equation pass each other without meeting.
  CHECK(settle("forall x in [0, 2] given floor(x^2) = 1.5 show x < 0").verdict != Verdict::refuted);
}

TEST_CASE("an empty region is reported, and has no margin") {
  for (const char* region :
       {"forall x in [0, 1] given x > 1", "forall x in [1, 0]", "forall integer x in (0, 1)"}) {
    const prover::Result result = settle(region + std::string(" show x < 5"));
    CHECK(result.region_is_empty);
    CHECK_FALSE(result.margin);
  }
  CHECK_FALSE(settle("forall x in [0, 1] given x >= 1 show x < 5").region_is_empty);
}

TEST_CASE("no point outside the region is called undefined") {
  expect(claim_from("forall t in (0, 1] show 1/(1 - cos(t)) > 1"), Verdict::proved);
  expect(claim_from("forall t in (1, inf) show (t - 1)/log(t) > 1"), Verdict::proved);
  CHECK(settle("forall t in (0, 1] show sqrt(t - 0.5) >= 0").stuck.value().box.at(0).upper > 0);
}

TEST_CASE("folding long numbers notices the stop condition") {
  const language::Claim claim = claim_from("show sum((3^5000 + i)/(7^2800 + i), i, 1, 9000) > 0");
  const std::atomic<bool> interrupt = true;
  const StopCondition stop(std::nullopt, &interrupt);
  CHECK(prover::prove(claim, {.stop = stop}).stuck.value().obstacle == Obstacle::time_limit);
  CHECK(claim_checker::find_fault(claim, {}, {.stop = stop}) == "the check was stopped");
}

TEST_CASE("a certificate has version 2 only if it needs it") {
  const auto heading = [](const std::string& body) {
    return proof::write_certificate({{claim_from(body), settle(body).proof}}).substr(0, 24);
  };
  CHECK(heading("forall x in [0, 1] show exp(x) >= 1 + x") == "eufl claim certificate 1");
  CHECK(heading("forall x in [0, 1] show exp(x) >= 1 + x + x^2/2") == "eufl claim certificate 2");
  CHECK(heading("show Phi(1) < 1") == "eufl claim certificate 2");
}

}  // namespace
}  // namespace eufl::testing
