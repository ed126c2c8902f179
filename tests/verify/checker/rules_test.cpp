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
      claim_checker::check_certificate("eufl claim certificate 1\nstatement 1\nclaim c: " + claim +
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
  CHECK(contains(claim_checker::check_certificate("eufl claim certificate 2\n", "f").fault,
                 "version 1"));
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

TEST_CASE("a step that would take too long is refused") {
  CHECK(contains(
      fault_of("forall x in [0, 1], y in [0, 1] show ((x + y + 1/3)^60 + 1)^60 > 0", "x0"), "too"));
  CHECK_FALSE(fault_of("show sin(1e1000^1e15) < 0.5", "p4096 e0").empty());
}

}  // namespace
}  // namespace eufl::testing
