// `eufl generate`, and the approximation algorithms as `eufl solve` shows them.
#include <nlohmann/json.hpp>

#include "interval/decimal.hpp"
#include "support/files.hpp"
#include "tests/harness/harness.hpp"

namespace eufl::testing {
namespace {

std::string complete_graph_instance() {
  const Outcome generated = run_eufl({"generate", "hardness", "-", "--opening-cost", "1"},
                                     "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n");
  REQUIRE(generated.exit_code == 0);
  return generated.out;
}

Outcome solve_by(const std::string& algorithm, const std::vector<std::string>& flags) {
  std::vector<std::string> arguments{"solve", "-", "--algorithm", algorithm};
  arguments.insert(arguments.end(), flags.begin(), flags.end());
  return run_eufl(arguments, complete_graph_instance());
}

Rational decimal_in(const nlohmann::json& object, const char* name) {
  return parse_decimal(object.at(name).get<std::string>()).value;
}

TEST_CASE("a generated instance is rounded, with the fields of the interface") {
  const auto result =
      nlohmann::json::parse(solve_by("bifactor", {"--derandomize", "--explain", "--json"}).out);
  CHECK(result.at("lp").at("value") == "8");
  CHECK(result.at("lp").at("facility_cost") == "2");
  CHECK(result.at("lp").at("connection_cost") == "6");
  CHECK(result.at("branch") == "rounding");
  CHECK(decimal_in(result, "objective") > 8);
  CHECK(decimal_in(result, "objective") <= decimal_in(result, "expected_cost"));
  CHECK(decimal_in(result, "expected_cost") <= decimal_in(result, "guarantee"));
  CHECK(result.at("explanation").at("inequalities").at(0).at("holds") == true);
}

TEST_CASE("--explain names the branch, the clusters and the inequalities") {
  const Outcome outcome = solve_by("bifactor", {"--explain"});
  CHECK(outcome.exit_code == 0);
  for (const char* part : {"C*/F* = 3 > K1", "Intervals", "highest saving", "Theorem 4.1",
                           "Theorem 5.1", "Lemma 5.3"}) {
    CHECK_MESSAGE(contains(outcome.out, part), std::string(part));
  }
}

TEST_CASE("the paper's own parameters run, but do not earn its guarantee") {
  CHECK(contains(solve_by("bifactor", {"--params", "paper"}).err, "do not pass `eufl verify`"));
  CHECK(contains(solve_by("bifactor", {"--params", "tuned-bifactor"}).out, "(Theorem 1.1)"));
}

TEST_CASE("sharp reports its bands, and meets Theorem 15 and its bound") {
  const auto result =
      nlohmann::json::parse(solve_by("sharp", {"--derandomize", "--explain", "--json"}).out);
  CHECK(decimal_in(result, "objective") <= decimal_in(result, "expected_cost"));
  CHECK(decimal_in(result, "expected_cost") <= decimal_in(result, "guarantee"));
  CHECK(result.at("guarantee_terms").at("source") == "sharp Theorem 1.1");
  CHECK(result.at("violations").empty());
  CHECK_FALSE(result.contains("scaled_lp"));
  const auto& explanation = result.at("explanation");
  CHECK(explanation.at("roundings").size() == 2);
  CHECK(explanation.at("bands").at(0).at("clients").size() == 6);
  CHECK(explanation.at("clusters").at(0).at("band") == 1);
  CHECK(explanation.at("inequalities").at(0).at("source") == "Theorem 15");
  CHECK(explanation.at("inequalities").at(0).at("holds") == true);

  const std::string text = solve_by("sharp", {"--explain"}).out;
  for (const char* part : {"over both gammas", "Bands", "buffers", "Lemma 13", "Theorem 15"}) {
    CHECK_MESSAGE(contains(text, part), std::string(part));
  }
}

TEST_CASE("sharp-any rounds the LP at scaled prices, and keeps the true lower bound") {
  const auto result =
      nlohmann::json::parse(solve_by("sharp", {"--params", "sharp-any", "--json"}).out);
  CHECK(result.at("lower_bound") == "8");
  CHECK(decimal_in(result.at("scaled_lp"), "price_scale") > Rational(122, 100));
  CHECK(contains(result.at("guarantee_terms").at("source").get<std::string>(), "any solution"));
  CHECK(contains(solve_by("sharp", {"--params", "sharp-any"}).out, "times the prices"));
}

TEST_CASE("a user's sharp set earns a guarantee only if it passes") {
  const ScratchFolder folder;
  std::string text = read_file(source_path("proofs-data/sharp-bifactor.params"));
  CHECK(contains(solve_by("sharp", {"--params", folder.write("same.params", text)}).out,
                 "(sharp Theorem 1.1)"));
  const std::size_t line = text.find("\neps6 =");
  text.replace(line, text.find('\n', line + 1) - line, "\neps6 = 0.01");
  const Outcome bold = solve_by("sharp", {"--params", folder.write("bold.params", text), "--json"});
  CHECK(nlohmann::json::parse(bold.out).at("guarantee").is_null());
  CHECK(contains(bold.err, "do not pass `eufl verify`"));
}

TEST_CASE("what an algorithm cannot honour is bad usage") {
  const auto check_refusal = [](const Outcome& outcome, const char* reason) {
    CHECK(outcome.exit_code == 2);
    CHECK_MESSAGE(contains(outcome.err, reason), outcome.err);
  };
  check_refusal(solve_by("sharp", {"--params", "repaired"}), "says nothing about sharp");
  check_refusal(solve_by("bifactor", {"--params", "sharp-any"}), "says nothing about bifactor");
  check_refusal(solve_by("jms", {"-k", "2"}), "jms cannot honour a limit");
  check_refusal(solve_by("li", {"--max-distance", "0.1"}), "li cannot honour --max-distance");
  check_refusal(solve_by("sharp", {"--metric", "manhattan"}), "sharp needs Euclidean distances");
}

TEST_CASE("an approximation that runs out of time or memory ends undecided") {
  const std::string points = run_eufl({"generate", "random", "--points", "5000"}).out;
  for (const auto& [flag, value] : {std::pair{"--time-limit", "0.3"}, {"--memory-limit", "80"}}) {
    const Outcome outcome = run_eufl(
        {"solve", "-", "--opening-cost", "1e9", "--algorithm", "sharp", "--json", flag, value},
        points);
    CHECK(outcome.exit_code == 3);
    CHECK(nlohmann::json::parse(outcome.out).at("status") == "unknown");
  }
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
