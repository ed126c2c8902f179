// `eufl solve` with a limit on the sites, a maximum distance, a distance cost and other metrics.
#include <nlohmann/json.hpp>

#include "tests/harness/harness.hpp"

using namespace eufl::testing;

namespace {

// On a line, with A and its twin at one place.
constexpr std::string_view kVillages =
    "name,x,y,demand\nA,0,0,1\nTwin,0,0,2\nB,3,4,1\nC,30,40,1\nD,36,48,2\n";

// Solves, and has the certificate checked against the same input.
nlohmann::json certified(const std::vector<std::string>& terms, int exit_code = 0,
                         std::string_view input = kVillages) {
  const ScratchFolder folder;
  const auto run = [&](std::vector<std::string> arguments) {
    arguments.push_back(folder.write("input", input));
    arguments.insert(arguments.end(), terms.begin(), terms.end());
    return run_eufl(arguments);
  };
  const Outcome solve = run({"solve", "--json", "--certificate", folder.path("proof")});
  REQUIRE_MESSAGE(solve.exit_code == exit_code, solve.err);
  const Outcome check = run({"check", folder.path("proof")});
  CHECK_MESSAGE(check.exit_code == 0, check.out, check.err);
  return nlohmann::json::parse(solve.out);
}

}  // namespace

TEST_CASE("solve: each term and metric gives its optimum, with a certificate") {
  const auto two = certified({"-k", "2"});
  CHECK(two["objective"] == "15");
  CHECK(two["assignment"].size() == 5);
  CHECK(two["input"]["open_count"] == 2);
  CHECK(certified({"-k", "5"})["open"].dump() == "[1,2,3,4,5]");
  CHECK(certified({"-k", "2", "--open", "B"})["objective"] == "25");
  CHECK(certified({"--max-open", "3", "--opening-cost", "20"})["objective"] == "55");
  CHECK(certified({"-k", "2", "--distance-cost", "0.5"})["objective"] == "7.5");
  CHECK(certified({"--opening-cost", "100", "--max-distance", "5"})["objective"] == "305");
  CHECK(certified({"-k", "2", "--metric", "manhattan"})["objective"] == "21");
  CHECK(certified({"-k", "2", "--metric", "squared"})["objective"] == "125");
  CHECK(certified({"-k", "1", "--metric", "cosine"}, 0, "x,y\n1,0\n3,4\n0,7\n")["objective"] ==
        "0.6");
}

TEST_CASE("solve: an infeasible request says why, with a certificate") {
  const auto reason = [](const std::vector<std::string>& terms, const char* obstacle) {
    const auto result = certified(terms, 1);
    CHECK(result["status"] == "infeasible");
    CHECK(result["obstacle"] == obstacle);
    return result["reason"].get<std::string>();
  };
  CHECK(reason({"-k", "5", "--closed", "1"}, "too few sites") ==
        "5 sites must open, but the instance has only 4 not forced closed");
  CHECK(reason({"--max-open", "1", "--open", "1,4"}, "too many forced open") ==
        "only 1 site may open, but the sites forced open number 2");
  CHECK(reason({"-k", "2", "--max-distance", "9"}, "more sites needed") ==
        "it takes at least 3 sites to serve every client within a distance of 9, but only 2 may "
        "open");
  CHECK(reason({"-k", "3", "--max-distance", "9", "--closed", "C"}, "unservable client") ==
        "client 4 'C' cannot be served: the nearest that may open, site 5 'D', is 10 away, beyond "
        "the maximum distance of 9");
}

TEST_CASE("solve: the text, the CSV and the report show the terms") {
  const ScratchFolder folder;
  const Outcome outcome =
      run_eufl({"solve", "-", "-k", "2", "--max-distance", "10", "--distance-cost", "3", "--output",
                folder.path("a.csv"), "--report", folder.path("r.html")},
               kVillages);
  const char* terms = "exactly 2 sites open, maximum distance 10, distance cost 3";
  CHECK(contains(outcome.out, terms));
  CHECK(contains(folder.read("r.html"), terms));
  CHECK(contains(folder.read("a.csv"), "\n4,C,5,D,1,10,30\n"));
}

TEST_CASE("solve: GEO nodes at one place are 1 apart") {
  const auto result =
      certified({"--opening-cost", "7"}, 0,
                "NAME: twins\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n"
                "1 20.15 7.30\n2 20.15 7.30\n3 20.15 7.30\nEOF\n");
  CHECK(result["objective"] == "9");
}

TEST_CASE("solve: a capacity that the solution exceeds is a warning, and an error if strict") {
  const std::string input = "site,fixed cost,capacity,P,Q\nA,1,3,1,1\nB,50,3,1,1\ndemand,,,2,2\n";
  const Outcome outcome = run_eufl({"solve", "-", "--json"}, input);
  CHECK(contains(outcome.err, "capacity"));
  CHECK(contains(nlohmann::json::parse(outcome.out)["input"]["warnings"].dump(), "capacity"));
  const Outcome strict = run_eufl({"solve", "-", "--strict"}, input);
  CHECK(strict.exit_code == 2);
  CHECK(strict.out.empty());
}
