#include <nlohmann/json.hpp>

#include "support/files.hpp"
#include "tests/harness/harness.hpp"

namespace eufl::testing {
namespace {

TEST_CASE("bound encloses both extremes, and its certificate checks") {
  const ScratchFolder folder;
  const std::string definitions = folder.write("f.claims", "let K = 1  let f(x) = K*x*exp(-x)");
  const Outcome outcome =
      run_eufl({"bound", definitions, "--set", "K=2", "--min", "-f(x)", "--max", "-f(x)", "--over",
                "x in [0, 3]", "--width", "1e-9", "--json", "--certificate", folder.path("c")});
  REQUIRE(outcome.exit_code == 0);
  const auto answer = nlohmann::json::parse(outcome.out);
  const double lower = std::stod(answer["minimum"]["lower"].get<std::string>());
  const double upper = std::stod(answer["minimum"]["upper"].get<std::string>());
  CHECK(lower <= -0.735758882342885);
  CHECK(upper >= -0.735758882342884);
  CHECK(upper - lower < 1.001e-9);
  CHECK(answer["maximum"]["upper"] == "0");
  CHECK(answer["maximum"]["point"]["x"] == "0");
  CHECK(run_eufl({"check", folder.path("c")}).exit_code == 0);
}

TEST_CASE("bound tells an empty region, an undefined expression and bad input apart") {
  CHECK(run_eufl({"bound", "--min", "x", "--over", "x in [1, 0]"}).exit_code == 1);
  const Outcome pole = run_eufl({"bound", "--max", "1/x", "--over", "x in [0, 1]"});
  CHECK(pole.exit_code == 3);
  CHECK(contains(pole.out, "undefined"));
  CHECK(run_eufl({"bound", "--over", "x in [0, 1]"}).exit_code == 2);
  CHECK(contains(run_eufl({"bound", "--min", "y", "--over", "x in [0, 1]"}).err, "--min:1"));
  CHECK(contains(run_eufl({"bound", "--min", "1", "--width", "0"}).err, "--width"));
  CHECK(contains(run_eufl({"bound", "--min", "1", "--set", "nope=1"}).err, "nope"));
}

TEST_CASE("limit encloses the least K6 of Lemma 3.2") {
  const ScratchFolder folder;
  const Outcome outcome = run_eufl({"limit", "K6", "--least", "--only", "big_remote_arm",
                                    "--digits", "5", "--json", "--certificate", folder.path("c")});
  REQUIRE(outcome.exit_code == 0);
  const auto least = nlohmann::json::parse(outcome.out)["least"];
  CHECK(least["proved_at"] == "1.2961");
  CHECK(least["refuted_at"] == "1.296");
  CHECK(least["witness"].size() == 5);
  CHECK(run_eufl({"check", folder.path("c")}).exit_code == 0);
}

TEST_CASE("limit moves a constant of a file both ways, from a value that holds") {
  const std::string claims =
      "let c = 1  claim positive: forall x in [-9, 9] show x^2 + c*x + 2 > 0";
  const Outcome outcome = run_eufl({"limit", "c", "-"}, claims);
  CHECK(outcome.exit_code == 0);
  CHECK(contains(outcome.out, "least c: proved at -2.82842\n  at -2.82843, positive is refuted"));
  CHECK(contains(outcome.out, "greatest c: proved at 2.82842\n"));
  CHECK(run_eufl({"limit", "c", "-", "--set", "c=3"}, claims).exit_code == 1);
  CHECK(contains(run_eufl({"limit", "li_theta"}).err, "fixed by the proof"));
  CHECK(run_eufl({"limit", "d", "-"}, claims).exit_code == 2);
}

TEST_CASE("limit finds a gap that it steps over, and claims only the values that it tried") {
  const Outcome gap =
      run_eufl({"limit", "c", "-", "--greatest"}, "let c = 1 claim a: show c < 4 or c > 8");
  CHECK(contains(gap.out, "at 4, a is refuted"));
  const Outcome free = run_eufl({"limit", "c", "-", "--greatest"}, "let c = 1 claim a: show c > 0");
  CHECK(contains(free.out, "no limit found; proved at "));
  CHECK(contains(free.out, "nothing is proved between them"));
}

TEST_CASE("bound shows a box where its extreme is at no rational point") {
  const Outcome outcome =
      run_eufl({"bound", "--min", "x", "--over", "x in [0, 2] given x^2 = 2", "--json"});
  const auto minimum = nlohmann::json::parse(outcome.out).at("minimum");
  CHECK(minimum.at("point_box").at("x").size() == 2);
  CHECK_FALSE(minimum.contains("point"));
}

TEST_CASE("limit reads its parameters once, so they may come down a pipe") {
  const std::string set = read_text_file(source_path("proofs-data/repaired.params"));
  const Outcome outcome =
      run_eufl({"limit", "eps6", "--greatest", "--digits", "4", "--params", "-"}, set);
  CHECK(outcome.exit_code == 0);
  CHECK(contains(outcome.out, "proved at 3.737e-42\n"));
}

}  // namespace
}  // namespace eufl::testing
