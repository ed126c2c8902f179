// `eufl solve` from the outside: results, exit codes and messages.
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "interval/decimal.hpp"
#include "tests/harness/harness.hpp"

using namespace eufl::testing;

namespace {

nlohmann::json solved(std::vector<std::string> arguments, std::string_view input = {}) {
  arguments.insert(arguments.begin(), {"solve", "--json"});
  const Outcome outcome = run_eufl(arguments, input);
  INFO(outcome.err);
  REQUIRE(outcome.exit_code == 0);
  return nlohmann::json::parse(outcome.out);
}

eufl::Rational decimal_field(const nlohmann::json& field) {
  return eufl::parse_decimal(field.get<std::string>()).value;
}

// Costs that are all alike, which no quick bound settles.
std::string hard_matrix() {
  constexpr int kSize = 150;
  std::string text = "FILE: hard\n150 150 0\n";
  std::uint64_t state = 1;
  for (int site = 1; site <= kSize; ++site) {
    text += std::to_string(site) + " 150";
    for (int client = 0; client < kSize; ++client) {
      state = state * 6364136223846793005U + 1442695040888963407U;
      text += " " + std::to_string(1000 + (state >> 33U) % 1000);
    }
    text += "\n";
  }
  return text;
}

}  // namespace

TEST_CASE("solve: an irrational optimum from standard input") {
  const auto result = solved({"-", "--opening-cost", "10"}, "name,x,y\nA,0,0\nB,1,1\nC,2,2\n");
  CHECK(result["status"] == "optimal");
  // 10 + 2 sqrt(2)
  CHECK(result["objective"].get<std::string>().starts_with("12.82842712474619009760337744841939"));
  CHECK(result["lower_bound"] == result["objective"]);
  CHECK(result["open"].dump() == "[2]");
  CHECK(result["assignment"].dump() == "[2,2,2]");
  CHECK(result["open_names"].dump() == R"(["B"])");
  CHECK(result["metric"] == "euclidean");
  CHECK(result["input"]["columns"][0]["role"] == "name");
}

TEST_CASE("solve: the text names the metric, the columns and the open sites") {
  const Outcome outcome = run_eufl({"solve", source_path("examples/matrix.csv")});
  CHECK(outcome.exit_code == 0);
  CHECK(outcome.err.empty());
  // Old Mill alone: 110 + 12 * 7 + 8 * 8 + 5 * 2 + 3 * 6 + 20 * 5 = 386. Harbour and Airfield:
  // 230 + 12 * 2 + 8 * 3 + 5 * 5 + 3 * 1 + 20 * 3 = 366.
  for (const char* part : {"matrix: costs as listed", "'fixed cost': opening cost",
                           "optimal: proved", "objective      366\n", "Harbour", "Airfield"}) {
    CHECK_MESSAGE(contains(outcome.out, part), part);
  }
}

TEST_CASE("solve: forced sites, and an infeasible instance") {
  const std::string file = source_path("examples/matrix.csv");
  CHECK(solved({file, "--closed", "Harbour,2"})["objective"] == "386");
  CHECK(solved({file, "--open", "1-3"})["open"].dump() == "[1,2,3]");
  for (const char* algorithm : {"exact", "jms"}) {
    const Outcome outcome = run_eufl({"solve", file, "--closed", "2,3", "--algorithm", algorithm});
    CHECK(outcome.exit_code == 1);
    CHECK(contains(outcome.out, "infeasible: client 4 'Florist' cannot be served"));
  }
  const auto result =
      nlohmann::json::parse(run_eufl({"solve", file, "--closed", "2,3", "--json"}).out);
  CHECK(result["status"] == "infeasible");
  CHECK(result["unservable_client"] == 4);
  CHECK(result["objective"].is_null());
}

TEST_CASE("solve: every example is solved without a warning") {
  const auto example = [](const std::string& name) { return source_path("examples/" + name); };
  for (const std::vector<std::string>& arguments : std::vector<std::vector<std::string>>{
           {example("towns.csv")},
           {example("points.csv"), "--opening-cost", "50"},
           {example("simplex.csv"), "--opening-cost", "3"},
           {example("depots.csv"), "--clients", example("shops.csv")},
           {example("routes.csv"), "--sites", example("depots.csv"), "--clients",
            example("shops.csv")}}) {
    const auto result = solved(arguments);
    CHECK(result["status"] == "optimal");
    CHECK(result["input"]["warnings"].empty());
  }
}

TEST_CASE("solve: an approximation lies between its relaxation and its guarantee") {
  const std::vector<std::string> instance{source_path("examples/simplex.csv"), "--opening-cost",
                                          "3"};
  const eufl::Rational optimum = decimal_field(solved(instance)["objective"]);
  for (const char* algorithm : {"bifactor", "unifactor", "byrka-aardal", "li", "jms"}) {
    std::vector<std::string> arguments = instance;
    arguments.insert(arguments.end(), {"--algorithm", algorithm, "--derandomize", "--explain"});
    const auto result = solved(arguments);
    CHECK(result["lower_bound"] == result["lp"]["value"]);
    CHECK(decimal_field(result["lower_bound"]) <= optimum);
    CHECK(decimal_field(result["objective"]) >= optimum);
    CHECK(decimal_field(result["objective"]) <= decimal_field(result["guarantee"]));
    CHECK(result.contains("explanation"));
  }
}

TEST_CASE("solve: a stopped search has a solution and a bound, and is not called optimal") {
  const auto timed = solved({"-", "--time-limit", "0"}, hard_matrix());
  CHECK(timed["status"] == "feasible");
  CHECK(timed["ending"] == "time limit");
  CHECK(decimal_field(timed["lower_bound"]) < decimal_field(timed["objective"]));

  const auto near = solved({"-", "--gap", "2%"}, hard_matrix());
  CHECK(near["ending"] == "gap reached");
  CHECK(50 * decimal_field(near["lower_bound"]) >= 49 * decimal_field(near["objective"]));
  CHECK(decimal_field(near["gap"]) > 0);
}

TEST_CASE("solve: at the memory limit the best solution is kept, and its bounds are certified") {
  const ScratchFolder folder;
  const auto result =
      solved({"-", "--memory-limit", "1", "--certificate", folder.path("c")}, hard_matrix());
  CHECK(result["status"] == "feasible");
  CHECK(result["ending"] == "memory limit");
  CHECK(run_eufl({"check", folder.path("c")}).exit_code == 0);

  const Outcome rounded = run_eufl(
      {"solve", "-", "--memory-limit", "1", "--algorithm", "bifactor", "--json"}, hard_matrix());
  CHECK(rounded.exit_code == 3);
  CHECK(nlohmann::json::parse(rounded.out)["status"] == "unknown");
  CHECK(nlohmann::json::parse(rounded.out)["ending"] == "memory limit");
}

TEST_CASE("solve: Ctrl-C returns the best solution so far") {
  const ScratchFolder folder;
  // The search follows the export. The signal is sent after a few ticks of processor time in it.
  const char* script =
      R"sh(pause() { [ -d /proc/$$ ] || exit; sleep 0.01; }
           ticks() { cut -d' ' -f14 /proc/$$/stat; }
           (until [ -f "$2" ]; do pause; done; later=$(($(ticks) + 5))
            until [ "$(ticks)" -ge $later ]; do pause; done; kill -INT $$) &
           exec "$0" solve "$1" --json --time-limit 100 --export-lp "$2")sh";
  const Outcome outcome = run_program(
      {"sh", "-c", script, eufl_program(), folder.write("hard", hard_matrix()), folder.path("lp")});
  REQUIRE(outcome.exit_code == 0);
  const auto result = nlohmann::json::parse(outcome.out);
  CHECK(result["status"] == "feasible");
  CHECK(result["ending"] == "interrupted");
}

TEST_CASE("solve: bad usage and bad input exit 2 and print no result") {
  const ScratchFolder folder;
  const std::string file = folder.write("points.csv", "x,y,cost\n0,0,1\n1,1,1\n");
  const auto refuses = [&](std::vector<std::string> arguments, const std::string& cause) {
    arguments.insert(arguments.begin(), "solve");
    const Outcome outcome = run_eufl(arguments);
    CHECK(outcome.exit_code == 2);
    CHECK(outcome.out.empty());
    CHECK_MESSAGE(contains(outcome.err, cause), outcome.err);
  };
  refuses({folder.write("bad.csv", "x,y\n1,2\n3,NaN\n")}, "bad.csv:3:3: row 3, column 2 'y'");
  refuses({folder.path("absent.csv")}, "absent.csv: cannot open");
  refuses({file, "--opening-cost=-1"}, "is negative");
  refuses({file, "--metric", "taxi"}, "is not one of");
  refuses({file, "--algorithm", "magic"}, "--algorithm");
  refuses({file, "--gap", "5"}, "--gap");
  refuses({file, "--memory-limit", "0"}, "--memory-limit");
  refuses({file, "-k", "1", "--algorithm", "jms"}, "exact");
  refuses({file, "--gamma", "2"}, "--gamma needs");
  refuses({file, "--algorithm", "li", "--certificate", folder.path("c")}, "--algorithm exact");
  refuses({file, "--output", folder.path("out.xlsx")}, ".csv or .geojson");
  refuses({file, "--output", file}, "would be overwritten");
  refuses({file, "--report", folder.path("a"), "--certificate", folder.path("a")}, "two outputs");
  refuses({file, "--report", folder.path("no/such.html")}, "cannot write");
  refuses({file, "--export-vipr", folder.path("v")}, "VIPR");
  refuses({source_path("examples/matrix.csv"), "--output", folder.path("o.geojson")}, "GeoJSON");
}

TEST_CASE("solve: published optima of each format" * doctest::skip(!has_data())) {
  const std::set<std::string> files{"orlib/cap71.txt",       "galvao-raggi/50.1",
                                    "tsplib/berlin52.tsp",   "highdim/wine.csv",
                                    "daskin/data49UFLP.csv", "cities/us-cities-top-1k.csv"};
  std::ifstream table(data_path("optima.tsv"));
  std::size_t checked = 0;
  for (std::string line, file, cost, optimum; std::getline(table, line);) {
    std::istringstream fields(line);
    for (std::string* field : {&file, &cost, &optimum}) std::getline(fields, *field, '\t');
    if (!files.contains(file)) continue;
    std::vector<std::string> arguments{data_path(file)};
    if (!cost.empty()) arguments.insert(arguments.end(), {"--opening-cost", cost});
    if (file == "highdim/wine.csv") arguments.insert(arguments.end(), {"--columns", "1-13"});
    const auto result = solved(arguments);
    const eufl::Rational expected = eufl::parse_decimal(optimum).value;
    INFO(file, " ", result["objective"].dump());
    CHECK(result["status"] == "optimal");
    // Some of the listed values come from floating-point solves.
    CHECK(abs(decimal_field(result["objective"]) - expected) * 100'000'000 < expected);
    ++checked;
  }
  CHECK(checked == files.size());
}
