// `eufl generate`, and the approximation algorithms as `eufl solve` shows them.
#include <nlohmann/json.hpp>

#include "interval/decimal.hpp"
#include "tests/harness/harness.hpp"

namespace eufl::testing {
namespace {

std::string complete_graph_instance() {
  const Outcome generated = run_eufl({"generate", "hardness", "-", "--opening-cost", "1"},
                                     "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n");
  REQUIRE(generated.exit_code == 0);
  return generated.out;
}

Outcome solve_by_bifactor(const std::vector<std::string>& flags) {
  std::vector<std::string> arguments{"solve", "-", "--algorithm", "bifactor"};
  arguments.insert(arguments.end(), flags.begin(), flags.end());
  return run_eufl(arguments, complete_graph_instance());
}

TEST_CASE("a generated instance is rounded, with the fields of the interface") {
  const auto result =
      nlohmann::json::parse(solve_by_bifactor({"--derandomize", "--explain", "--json"}).out);
  const auto number = [&](const char* name) {
    return parse_decimal(result.at(name).get<std::string>()).value;
  };
  CHECK(result.at("lp").at("value") == "8");
  CHECK(result.at("lp").at("facility_cost") == "2");
  CHECK(result.at("lp").at("connection_cost") == "6");
  CHECK(result.at("branch") == "rounding");
  CHECK(number("objective") > 8);
  CHECK(number("objective") <= number("expected_cost"));
  CHECK(number("expected_cost") <= number("guarantee"));
  CHECK(result.at("explanation").at("inequalities").at(0).at("holds") == true);
}

TEST_CASE("--explain names the branch, the clusters and the inequalities") {
  const Outcome outcome = solve_by_bifactor({"--explain"});
  CHECK(outcome.exit_code == 0);
  for (const char* part : {"C*/F* = 3 > K1", "Intervals", "highest saving", "Theorem 4.1",
                           "Theorem 5.1", "Lemma 5.3"}) {
    CHECK_MESSAGE(contains(outcome.out, part), std::string(part));
  }
}

TEST_CASE("the paper's own parameters run, but do not earn its guarantee") {
  CHECK(contains(solve_by_bifactor({"--params", "paper"}).err, "do not pass `eufl verify`"));
  CHECK(contains(solve_by_bifactor({"--params", "tuned-bifactor"}).out, "(Theorem 1.1)"));
}

TEST_CASE("generate writes a file, and refuses what makes no sense") {
  const ScratchFolder folder;
  const std::string path = folder.path("points.csv");
  CHECK(run_eufl({"generate", "random", "--points", "30", "--opening-cost", "1", "--output", path})
            .exit_code == 0);
  CHECK(run_eufl({"solve", path}).exit_code == 0);
  CHECK(run_eufl({"generate"}).exit_code == 2);
  CHECK(run_eufl({"generate", "random", "--clusters", "3"}).exit_code == 2);
  CHECK(contains(run_eufl({"generate", "random", "--opening-cost", "-1"}).err, "is negative"));
}

}  // namespace
}  // namespace eufl::testing
