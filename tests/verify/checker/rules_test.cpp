// Proofs written by hand: each rule accepts its own case, and refuses the nearest wrong one.
#include "support/files.hpp"
#include "tests/harness/harness.hpp"
#include "verify/checker/check.hpp"
#include "verify/language/parser.hpp"

namespace eufl::testing {
namespace {

std::string fault_of(const std::string& claim, const std::string& steps,
                     const std::string& verdict = "true") {
  const auto report =
      claim_checker::check_certificate("eufl claim certificate 2\nstatement 1\nclaim c: " + claim +
                                           "\n" + verdict + " proof " + steps + " qed end 1",
                                       "file");
  CHECK(report.valid == report.fault.empty());
  CHECK(report.claims.size() == (report.valid ? 1 : 0));
  return report.fault;
}

std::string version1() {
  return read_file(source_path("tests/verify/checker/version1.certificate"));
}

TEST_CASE("a certificate of version 1 is valid, and states what it proves") {
  const auto report = claim_checker::check_certificate(version1(), "file");
  INFO(report.fault);
  REQUIRE(report.claims.size() == 5);
  CHECK(contains(report.claims[0].statement, "let K = 0.25"));
  CHECK_FALSE(report.claims[0].witness);
  CHECK(report.claims[4].witness == proof::Point{Rational(10, 3)});
}

TEST_CASE("a certificate is about an input only if the statements are the same") {
  const auto report = claim_checker::check_certificate(version1(), "file");
  const auto coverage = [&](const std::string& constant) {
    const std::string input =
        "let K = " + constant + " claim parabola: forall x in [0,1] show x * (1-x) <= K";
    return claim_checker::compare(report, language::parse_claims(input, "input").claims);
  };
  CHECK(coverage("0.250").missing.empty());
  CHECK(coverage("0.250").foreign.size() == 4);
  CHECK(coverage("0.24").missing == std::vector<std::string>{"parabola"});
  CHECK(coverage("0.24").foreign.size() == 5);
}

TEST_CASE("every case needs exactly one whole tree") {
  const std::string claim = "forall x in [0, 1] show exp(x) < 3 and exp(x) > 0";
  CHECK(fault_of(claim, "s0 e0 e0 e0").empty());
  CHECK(contains(fault_of(claim, "s0 e0 e0"), "a case has no proof"));
  CHECK(contains(fault_of(claim, "e0 s0 e0"), "a branch of the proof is missing"));
  CHECK(contains(fault_of(claim, "e0 e0 e0"), "more proofs than cases"));
  CHECK(contains(fault_of("forall x in [0, 1] show 0*log(x) = 0", "e0 e0"), "claim c"));
}

TEST_CASE("a discriminant shows a sign only with both outer coefficients") {
  const std::string region = "forall x in [-1, 1], y in [-1, 1] show ";
  CHECK(fault_of(region + "x^2 + y^2 >= 2*x*y", "x0").empty());
  CHECK(fault_of(region + "x^2 + y^2 + 1e-9 > 2*x*y", "x0").empty());
  for (const char* wrong : {"x^2 + y^2 > 2*x*y", "x^2 + y^2 >= 2.001*x*y", "x^2 + y^2 <= 2*x*y",
                            "x^2*y >= 0", "x^2*y^2 >= 1e-9"}) {
    CHECK_FALSE(fault_of(region + wrong, "x0").empty());
  }
}

TEST_CASE("malformed steps are refused") {
  const std::string claim = "forall x in [0, 1] show exp(x) < 3";
  CHECK(contains(fault_of(claim, "s1 e0 e0"), "no such variable"));
  CHECK(contains(fault_of(claim, "s0@1 e0 e0"), "not inside the box"));
  CHECK(contains(fault_of(claim, "s0 e0 e1"), "step 3: no such fact"));
  CHECK(contains(fault_of(claim, "e"), "no fact is used"));
  CHECK(contains(fault_of(claim, "e0*0"), "not positive"));
  CHECK(contains(fault_of(claim, "e0*-1"), "not positive"));
  CHECK(contains(fault_of(claim, "p999999999 e0"), "no such precision"));
  CHECK(contains(fault_of(claim, "f0,u0,u0 e0"), "moves twice"));
  CHECK(contains(fault_of(claim, "s0@1e999999999 e0 e0"), "file:4: "));
  CHECK(contains(fault_of(claim, "z0"), "not a step"));
  std::string chain;
  for (int depth = 0; depth < 5000; ++depth) chain += "f0 ";
  CHECK(contains(fault_of(claim, chain + "e0"), "too deep"));
  CHECK(contains(claim_checker::check_certificate("eufl claim certificate 3\n", "f").fault,
                 "versions 1 and 2"));
  const std::string too_new =
      "eufl claim certificate 1\nstatement 1\nclaim c: " + claim + "\ntrue proof m0 qed end 1";
  CHECK(contains(claim_checker::check_certificate(too_new, "f").fault, "needs version 2"));
}

TEST_CASE("a leaf respects strictness") {
  for (const char* leaf : {"e0", "x0"}) {
    CHECK(fault_of("forall x in [0, 1] show x^2 >= 0", leaf).empty());
    CHECK(contains(fault_of("forall x in [0, 1] show x^2 > 0", leaf), "no contradiction"));
  }
  CHECK(fault_of("forall x in (0, 1], y in [1, 2] show x*y > 0", "x0").empty());
  CHECK_FALSE(fault_of("forall x in (0, 1], y in [0, 2] show x*y > 0", "x0").empty());
  CHECK_FALSE(fault_of("forall x in (0, 1] show x*(1 - x) > 0", "x0").empty());
}

TEST_CASE("the exact rule keeps the signs of denominators") {
  CHECK(fault_of("forall x in [-2, -1] show 1/x < 0", "x0").empty());
  CHECK_FALSE(fault_of("forall x in [-2, -1] show 1/x > 0", "x0").empty());
  CHECK_FALSE(fault_of("forall x in [-1, 1] given x^2 >= 0.25 show 1/x > 0", "e0 x1").empty());
}

TEST_CASE("a face needs every listed fact to grow toward it") {
  CHECK(fault_of("forall x in [0, 1] show sin(x) <= x", "f0,l0 e0").empty());
  CHECK(contains(fault_of("forall x in [0, 1] show sin(x) < x", "f0,u0 e0"), "monotone"));
  CHECK(contains(fault_of("forall x in [-1, 1] show x^2 > 0.5", "f0,u0 e0"), "monotone"));
  CHECK(contains(fault_of("forall x in [0, 1] show x - floor(x) < 0.5", "f0,u0 e0"), "monotone"));
  const std::string constrained = "forall x in [0, 1] given x^2 <= 0.5 show 2*x < 0.1";
  CHECK(contains(fault_of(constrained, "f0,1,u0 e0"), "monotone"));
  // The fact that fails on the face was left behind.
  CHECK_FALSE(fault_of(constrained, "f1,u0 e0").empty());
  CHECK(fault_of("forall x in (0, 1] show sin(x) > 0", "f0,l0 e0").empty());
  CHECK_FALSE(fault_of("forall x in (0, 1] show 0*x > 0", "f0,l0 e0").empty());
}

TEST_CASE("a witness must lie in the region and make the claim false") {
  const std::string claim = "forall x in [0, 2] given x > 0.5 show 1/(x - 1) > 0";
  CHECK(fault_of(claim, "", "false 0.7").empty());
  for (const char* wrong :
       {"false 1.5", "false 0.5", "false -1", "false 1", "false", "false 0.7 0.7"}) {
    CHECK_FALSE(fault_of(claim, "", wrong).empty());
    CHECK_FALSE(fault_of(claim, "e0", wrong).empty());
  }
}

TEST_CASE("a series needs open ends, a short side and a negative leading term") {
  CHECK(fault_of("forall x in (0, 0.5] show sin(x) < x", "t4,0,l0").empty());
  CHECK(fault_of("forall x in [0, 0.5] show sin(x) <= x", "ol0 e0 t4,0,l0").empty());
  CHECK(fault_of("forall x in [9, inf) show exp(x) > x^2", "t2,0,u0").empty());
  CHECK(contains(fault_of("forall x in [0, 0.5] show sin(x) < x", "t4,0,l0"), "closed"));
  CHECK_FALSE(fault_of("forall x in [0, 0.5] show sin(x) < x", "ol0 e0 t4,0,l0").empty());
  CHECK(contains(fault_of("forall x in (0, 1] show log(x) < 0", "t4,0,l0"), "too long"));
  CHECK_FALSE(fault_of("forall x in (0, 0.5] show sin(x) < x - 1e-99*x^2", "t9,0,l0").empty());
  CHECK_FALSE(fault_of("forall x in (0, 0.5] show x > 2.1*x^2", "t4,0,l0").empty());
  CHECK_FALSE(fault_of("forall x in (0, 0.5] show sin(x + x) > sin(2*x)", "t4,0,l0").empty());
  CHECK_FALSE(fault_of("forall x in [9, inf) show exp(x) > x^5", "t2,0,u0").empty());
  CHECK_FALSE(fault_of("forall x in (0, 0.5], y in (0, 0.5] show x > y^9", "t4,0,l0,l1").empty());
  CHECK(contains(fault_of("forall x in (0, 0.5] show sin(x) < x", "t99,0,l0"), "order"));
}

TEST_CASE("an infinite end is no face, and a split of integers loses none") {
  CHECK(contains(fault_of("forall x in [0, inf) show exp(x) < 2", "f0,u0 e0"), "monotone"));
  CHECK(contains(fault_of("forall x in [0, inf) show exp(x) < 2", "ou0 e0 e0"), "no end to peel"));
  CHECK(contains(fault_of("forall x in [0, inf) show exp(x) > 0", "s0 e0 e0"), "not inside"));
  CHECK(fault_of("forall integer n in [0, 9] show abs(n - 4.5) > 0.4", "s0 e0 e0").empty());
  for (const char* steps : {"s0@4 e0 e0", "s0@3.5 e0 e0", "s0@4.5 e0 e0"}) {
    CHECK_FALSE(fault_of("forall integer n in [0, 9] show abs(n - 4) > 0.4", steps).empty());
  }
  CHECK_FALSE(fault_of("forall integer n in [0, 9] show n < 1", "", "false 1.5").empty());
}

TEST_CASE("a branch keeps its boundary on the right side") {
  CHECK(fault_of("forall x in [-1, 1] show (if x > 0 then x else 1) > 0", "b0 x0 e0").empty());
  CHECK_FALSE(
      fault_of("forall x in [-1, 1] show (if x >= 0 then x else 1) > 0", "b0 e0 x0").empty());
  CHECK(contains(fault_of("forall x in [-1, 1] show x^2 > -1", "b0 e0 e0"), "no branches"));
}

TEST_CASE("solving needs an equation, and answers for a slope of zero") {
  const std::string square = "forall x in [0, 1], y in [0, 1] given ";
  CHECK(fault_of(square + "x + y = 1 show y <= 1 - x", "q1,0,1 x2 e1").empty());
  CHECK(contains(fault_of(square + "x + y <= 1 show y >= 1 - x", "q1,0,1 x2 e1"), "no equation"));
  CHECK(contains(fault_of(square + "x = y^2 show y <= x", "q1,0,1 x2 e1"), "not linear"));
  CHECK(contains(fault_of(square + "x*y = 0 show 2*y <= 0", "q1,0,1 x2 e4"), "step 3"));
}

TEST_CASE("a cut covers both of its sides") {
  const std::string square = "forall x in [0, 1], y in [0, 1] show x^3 + y^3 ";
  CHECK(fault_of(square + ">= x*y*(x + y)", "c1,0,1,-1,0 x2 x2").empty());
  CHECK(contains(fault_of(square + "> x*y*(x + y)", "c1,0,1,-1,0 x2 x2"), "step 2"));
  CHECK(contains(fault_of(square + ">= 2*x*y^2", "c1,0,1,-1,0 x2 x2"), "step 3"));
  CHECK(contains(fault_of(square + ">= 0*x", "c1,0,1,0,0 x2 x2"), "pivot"));
  CHECK(
      fault_of("forall x in [0, 1], y in [0, 1] show (x - y)^4 >= 0", "h1,0,1,-1,0 y2 y2").empty());
  CHECK_FALSE(
      fault_of("forall x in [0, 1], y in [0, 1] show (x - y)^3 >= 0", "h1,0,1,-1,0 y2 y2").empty());
}

TEST_CASE("a box is a witness only if its equation changes sign there, without a jump") {
  const std::string root = "forall x in [0, 2] given x^2 = 2 show x < 1";
  CHECK(fault_of(root, "e0 e0", "false 1.4 equations 0 crossing 0 1.5 1").empty());
  for (const char* wrong :
       {"false 1.42 equations 0 crossing 0 1.5 1", "false 1.4 equations 0 crossing 0 1.5 -1",
        "false 1.4 equations 0 crossing 0 1.5 0", "false 1.4 equations 5 crossing 0 1.5 1",
        "false 1.5 equations 0 crossing 0 1.4 -1", "false 0.5 equations 0 crossing 0 1.5 1"}) {
    CHECK_FALSE(fault_of(root, "e0 e0", wrong).empty());
  }
  CHECK(contains(fault_of("forall x in [0, 2] given floor(x) = 0.5 show x < 0", "e0 e0",
                          "false 0.9 equations 0 crossing 0 1.1 1"),
                 "jump"));
}

TEST_CASE("induction needs its first value, and a region that is the same for each") {
  const std::string sum = "forall integer n in [1, inf) show sum(2*i, i, 1, n) >= n*(n + 1)";
  CHECK(fault_of(sum, "by_induction 0 y0").empty());
  CHECK_FALSE(fault_of(sum + " + 1", "by_induction 0 y0").empty());
  CHECK(contains(fault_of("forall integer n in [1, inf) given n^2 != 4 show sum(1, i, 1, n) < 2",
                          "by_induction 0"),
                 "shape"));
  CHECK(contains(
      fault_of("forall integer n in [1, inf) show sum(1, i, 5, n) >= n - 1", "by_induction 0 y0"),
      "shape"));
}

TEST_CASE("numbers that are short to write but large to hold are refused") {
  std::string steps;
  for (int count = 0; count < 70'000; ++count) steps += "s0@1e9999 ";
  CHECK(contains(fault_of("forall x in [0, 1] show x < 2", steps), "take more than"));
}

TEST_CASE("a step that would take too long is refused") {
  CHECK(contains(
      fault_of("forall x in [0, 1], y in [0, 1] show ((x + y + 1/3)^60 + 1)^60 > 0", "x0"), "too"));
  CHECK_FALSE(fault_of("show sin(1e1000^1e15) < 0.5", "p4096 e0").empty());
}

}  // namespace
}  // namespace eufl::testing
