#include <limits>

#include "eufl/eufl.hpp"
#include "tests/harness/harness.hpp"

namespace eufl::api {
namespace {

Problem points_on_a_line() {
  return {Problem::Array{2, {0, 0, 3, 4, 6, 8, 60, 80}}};
}

}  // namespace

TEST_CASE("arrays and tables are solved from memory, with every flag") {
  CHECK(solve(points_on_a_line(), {.flags = {{"k", "2"}}}).objective == "10");
  CHECK(solve(points_on_a_line(), {.metric = "manhattan", .flags = {{"k", "2"}}}).objective ==
        "14");
  CHECK(solve(points_on_a_line(), {.opening_cost = "20", .flags = {{"algorithm", "sharp"}}})
            .objective == "50");

  const double forbidden = std::numeric_limits<double>::infinity();
  const Problem matrix{.data = Problem::Array{3, {1, 2, forbidden, 9, 9, 0.5}},
                       .weights = std::vector<double>{1, 1, 4},
                       .opening_costs = std::vector<double>{5, 7}};
  CHECK(solve(matrix, {.format = "matrix"}).objective == "17");

  const Problem::Table table{{{"name", std::vector<std::string>{"Ash", "Elm"}},
                              {"x", std::vector<double>{0, 300}},
                              {"y", std::vector<double>{0, 400}}}};
  const Solution named = solve({table}, {.opening_cost = "900", .closed = "Ash"});
  CHECK(named.objective == "1400");
  CHECK(testing::contains(render(named, SolutionForm::csv), "Elm"));
}

TEST_CASE("a malformed problem or flag is an Error") {
  CHECK_THROWS_AS(solve({Problem::Array{2, {1, 2, 3}}}, {.opening_cost = "1"}), Error);
  for (const Values& flags : {Values{{"colour", "red"}}, Values{{"seed", "-1"}},
                              Values{{"explain", "maybe"}}, Values{{"time-limit", "soon"}}}) {
    CHECK_THROWS_AS(solve(points_on_a_line(), {.opening_cost = "1", .flags = flags}), Error);
  }
  const Solution plain = solve(points_on_a_line(), {.opening_cost = "1"});
  CHECK_THROWS_AS(render(plain, SolutionForm::certificate), Error);
  CHECK_THROWS_AS(render(plain, SolutionForm::vipr), Error);
  CHECK_THROWS_AS(render(Solution{}, SolutionForm::json), Error);
}

TEST_CASE("an approximation that is stopped at once is undecided") {
  CHECK_THROWS_AS(
      solve(points_on_a_line(),
            {.opening_cost = "1", .time_limit = 0, .flags = {{"algorithm", "bifactor"}}}),
      Undecided);
}

TEST_CASE("saving never overwrites the input") {
  const testing::ScratchFolder folder;
  const std::string path = folder.write("points.csv", "x,y\n0,0\n3,4\n");
  const Solution solution = solve_file(path, {.opening_cost = "6"});
  CHECK_THROWS_AS(save(solution, SolutionForm::csv, path), Error);
  save(solution, SolutionForm::json, folder.path("answer.json"));
  CHECK(testing::contains(folder.read("answer.json"), "\"11\""));
}

TEST_CASE("a certificate is checked against its problem") {
  const SolveOptions two{.certificate = true, .flags = {{"k", "2"}}};
  const std::string certificate = solve(points_on_a_line(), two).certificate;
  CHECK(check_against(certificate, {points_on_a_line(), two}).valid);
  CHECK_FALSE(check_against(certificate, {points_on_a_line(), {.flags = {{"k", "3"}}}}).valid);
  CHECK_THROWS_AS(check_against(certificate, {.reading = two}), Error);
}

}  // namespace eufl::api
