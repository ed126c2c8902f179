// The files that `eufl solve` writes.
#include <csignal>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "tests/harness/harness.hpp"

using namespace eufl::testing;

namespace {

// Runs solve on `input`, and gives the content of the file that `flag` makes it write.
std::string solve_into(const ScratchFolder& folder, const std::string& flag,
                       const std::string& name, const std::string& input) {
  const Outcome outcome = run_eufl({"solve", "-", flag, folder.path(name)}, input);
  INFO(outcome.err);
  REQUIRE(outcome.exit_code == 0);
  return folder.read(name);
}

}  // namespace

TEST_CASE("solve --output: CSV has one row a client, and no live formula") {
  const ScratchFolder folder;
  CHECK(solve_into(folder, "--output", "out.csv",
                   "name,x,y,demand,cost\n=1+1,0,0,1,5\n\"Elm, \"\"Old\"\"\",3,4,2,99\n"
                   "@home,1,1,1,99\n-7,0,0,1,99\n") ==
        "client,client_name,site,site_name,weight,distance,cost\n"
        "1,\"'=1+1\",1,\"'=1+1\",1,0,0\n"
        "2,\"Elm, \"\"Old\"\"\",1,\"'=1+1\",2,5,10\n"
        "3,\"'@home\",1,\"'=1+1\",1,1.414213562373095,1.414213562373095\n"
        "4,-7,1,\"'=1+1\",1,0,0\n");
}

TEST_CASE("solve --output: GeoJSON puts the longitude first") {
  const ScratchFolder folder;
  const auto document = nlohmann::json::parse(solve_into(
      folder, "--output", "out.geojson", "name,lat,lon,cost\nA\\,10,20,1\nB,11,350,1e9\n"));
  CHECK(document["type"] == "FeatureCollection");
  const auto& features = document["features"];
  REQUIRE(features.size() == 4);
  CHECK(features[0]["properties"]["name"] == "A\\");
  CHECK(features[0]["geometry"]["coordinates"].dump() == "[20,10]");
  CHECK(features[3]["geometry"]["coordinates"].dump() == "[[-10,11],[20,10]]");
}

TEST_CASE("solve --output: GeoJSON cuts a line at the antimeridian") {
  const ScratchFolder folder;
  const auto features = nlohmann::json::parse(
      solve_into(folder, "--output", "out.geojson",
                 "lat,lon,cost\n10,179,1\n14,-177,1e9\n11,-180,1e9\n"))["features"];
  REQUIRE(features.size() == 6);
  CHECK(features[3]["geometry"]["type"] == "MultiLineString");
  CHECK(features[3]["geometry"]["coordinates"].dump() ==
        "[[[-177,14],[-180,11]],[[180,11],[179,10]]]");
  CHECK(features[5]["geometry"]["coordinates"].dump() == "[[180,11],[179,10]]");
}

TEST_CASE("solve --output: many rows come in order") {
  const ScratchFolder folder;
  std::string input = "x,cost\n0,0\n";
  std::string expected = "client,client_name,site,site_name,weight,distance,cost\n1,,1,,1,0,0\n";
  for (int row = 2; row < 20'000; ++row) {
    input += "0.5,1e9\n";
    expected += std::to_string(row) + ",,1,,1,0.5,0.5\n";
  }
  CHECK((solve_into(folder, "--output", "out.csv", input) == expected));
}

TEST_CASE("solve tries each output, whichever fails") {
  for (const char* failing : {"--certificate", "--export-lp"}) {
    const ScratchFolder folder;
    const Outcome outcome = run_eufl({"solve", "-", failing, "/dev/full", "--output",
                                      folder.path("a.csv"), "--report", folder.path("r.html")},
                                     "x,y,cost\n0,0,1\n");
    CHECK(outcome.exit_code == 2);
    CHECK(contains(outcome.err, "/dev/full"));
    CHECK(contains(outcome.out, "optimal"));
    CHECK(contains(folder.read("a.csv"), "\n1,"));
    CHECK(contains(folder.read("r.html"), "</html>"));
  }
}

TEST_CASE("solve: a full standard output is an error, and a lost warning ends nothing") {
  const ScratchFolder folder;
  const std::string file = folder.write("m.csv", "site,cost,P,Q\nA,3,1,2e25\nB,4,2,1\n");
  const auto run = [&](const std::string& redirection) {
    return run_program({"sh", "-c",
                        R"(exec "$0" solve "$1" --json --export-lp "$2" )" + redirection,
                        eufl_program(), file, folder.path("m.lp")});
  };
  CHECK(contains(run("").err, "warning: in the LP file x_1_2 costs 2e25"));
  CHECK(run("> /dev/full").exit_code == 2);
  const Outcome silent = run("2>&-");
  CHECK(silent.exit_code == 0);
  CHECK(nlohmann::json::parse(silent.out)["objective"] == "7");
  CHECK(!contains(folder.read("m.lp"), "warning"));
}

TEST_CASE("solve: Ctrl-C during an export leaves no file") {
  const ScratchFolder folder;
  const std::string points =
      run_eufl({"generate", "random", "--points", "3000", "--opening-cost", "1"}).out;
  const char* script =
      R"sh((until [ -n "$(ls -A "$1")" ] && [ "$(du -sk "$1" | cut -f1)" -gt 64 ]
            do [ -d /proc/$$ ] || exit; sleep 0.01; done; kill -INT $$) &
          exec "$0" solve - --export-lp "$1/m.lp")sh";
  const Outcome outcome = run_program({"sh", "-c", script, eufl_program(), folder.path()}, points);
  CHECK(outcome.exit_code == 128 + SIGINT);
  CHECK(std::filesystem::is_empty(folder.path()));
}

TEST_CASE("solve writes its proof and its model") {
  const ScratchFolder folder;
  const std::string input = "site,cost,P,Q\nA,3,1,2\nB,4,2,1\n";
  CHECK(
      solve_into(folder, "--certificate", "proof", input).starts_with("eufl solution certificate"));
  CHECK(contains(solve_into(folder, "--export-vipr", "vipr", input), "VER 1.0"));
  CHECK(contains(solve_into(folder, "--export-lp", "model", input), "x_2_1"));
}

TEST_CASE("solve --report: the page draws in a browser, and names stay text" *
          doctest::skip(!has_program("chromium"))) {
  const ScratchFolder folder;
  const std::string name = "</script><!--<img src=x onerror=document.title='broken'>";
  const std::string page = solve_into(folder, "--report", "report.html",
                                      "name,lat,lon,cost\n" + name + ",10,179,1\nB,11,-179,1e9\n");
  CHECK(!contains(page, "<img"));
  CHECK(!contains(page, "http"));
  const Outcome browser = load_in_browser(folder.path("report.html"));
  CHECK(!contains(browser.err, "Uncaught"));
  CHECK(contains(browser.out, "data-drawn=\"2\""));
  CHECK(contains(browser.out, "&lt;/script&gt;&lt;!--&lt;img"));
  CHECK(contains(browser.out, "<b>optimal</b>"));
}

TEST_CASE("solve --report: every kind of instance gives finite map data") {
  const ScratchFolder folder;
  const auto map_data = [&](const std::string& input) {
    const std::string page = solve_into(folder, "--report", "report.html", input);
    const std::size_t begin = page.find("id=data>") + 8;
    return nlohmann::json::parse(page.substr(begin, page.find("</script>", begin) - begin));
  };
  CHECK(map_data("x,cost\n5,0\n")["sites"].dump() == "[0,0]");
  CHECK(map_data("x,y,cost\n0,0,1\n1e400,0,1\n")["sites"].dump() == "[0,0,1000000,0]");
  CHECK(map_data("site,cost,P,Q\nA,3,1,2\n")["clients"].size() == 4);
  // Points on one line in space are projected onto that line.
  const auto line = map_data("x1,x2,x3,x4,cost\n0,0,0,0,1\n1,2,3,4,1\n2,4,6,8,1\n")["sites"];
  CHECK(line[2] == 500000);
  CHECK(line[1] == line[5]);
}
