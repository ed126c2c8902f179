// A program as it was written against the header of release 1.0. It must compile and pass
// unchanged.
#include "eufl/eufl.hpp"
#include "tests/harness/harness.hpp"

namespace eufl::api {

using testing::contains;

TEST_CASE("the paper is verified with the chosen parameters") {
  CHECK(verify_paper().verdict == Verdict::proved);
  CHECK(verify_paper({.parameters = "paper"}).verdict == Verdict::refuted);
  CHECK(verify_paper({.settings = {{"K6", "1.29"}}}).verdict == Verdict::refuted);
  CHECK_THROWS_AS(verify_paper({.settings = {{"K6", "much"}}}), Error);
}

TEST_CASE("claims give verdicts, witnesses and a certificate") {
  const Verification result = verify_claims(
      "claim holds: forall x in [0, 1] show exp(x) < 3\n"
      "claim fails: forall x in [0, 1] show x < 1\n",
      {.certificate = true});
  CHECK(result.verdict == Verdict::refuted);
  REQUIRE(result.claims.size() == 2);
  CHECK(result.claims[0].verdict == Verdict::proved);
  CHECK(result.claims[1].witness == Values{{"x", "1"}});
  const Check check = check_certificate(result.certificate);
  CHECK(check.valid);
  CHECK(contains(check.statement, "exp(x) < 3"));
  CHECK_FALSE(check_certificate(result.certificate.substr(0, 60)).valid);
  CHECK(contains(testing::error_message<Error>([] { verify_claims("\nclaim a: show 1 <"); }),
                 "claims:2"));
}

TEST_CASE("an instance is solved exactly, from text or a file") {
  const std::string points = "x,y\n0,0\n1,1\n2,2\n";
  const Solution solution = solve_text(points, {.opening_cost = "10", .certificate = true});
  CHECK(solution.status == Status::optimal);
  CHECK(solution.objective.starts_with("12.82842712474619009760337744841"));  // 10 + 2 sqrt(2)
  CHECK(solution.open == std::vector<std::size_t>{2});
  CHECK(solution.assignment == std::vector<std::size_t>{2, 2, 2});
  CHECK(check_certificate(solution.certificate).valid);

  const testing::ScratchFolder folder;
  const std::string path = folder.write("points.csv", points);
  CHECK(solve_file(path, {.opening_cost = "1"}).objective == "3");
  CHECK(solve_file(path, {.opening_cost = "1", .closed = "1-3"}).status == Status::infeasible);
  CHECK_THROWS_AS(solve_file(path, {.opening_cost = "1", .gap = "-1"}), Error);
  CHECK_THROWS_AS(solve_file(folder.path("absent")), Error);
}

}  // namespace eufl::api
