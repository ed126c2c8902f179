// The reading flags, through the program.
#include "tests/harness/harness.hpp"

using namespace eufl::testing;

TEST_CASE("each command line that a question offers can be pasted into a shell") {
  const ScratchFolder folder;
  const std::string file =
      folder.write("it's a list.csv", "site,client,road km,minutes\nA,P,1,20\nA,Q,2,40\n");
  const Outcome asked = run_eufl({"solve", file, "--opening-cost=5", "--json"});
  REQUIRE(asked.exit_code == 2);
  std::size_t start = 0;
  for (const char* objective : {"\"8\"", "\"65\""}) {
    start = asked.err.find("\n  ", start + 1);
    REQUIRE(start != std::string::npos);
    const std::string line = asked.err.substr(start + 1, asked.err.find('\n', start + 1) - start);
    const Outcome answered = run_program({"sh", "-c", line});
    CHECK(answered.exit_code == 0);
    CHECK(contains(answered.out, objective));
  }
}

TEST_CASE("warnings go to standard error and into the JSON, and --strict stops at them") {
  for (const char* text : {"x,y,cost\n20.5,50.5,1\n21.5,51.5,1\n",
                           "x,y,cost,demand,capacity\n0,0,9,2,3\n1,0,9,2,3\n"}) {
    INFO(std::string(text));
    const Outcome warned = run_eufl({"solve", "-", "--json"}, text);
    CHECK(warned.exit_code == 0);
    CHECK(contains(warned.err, "warning: standard input: "));
    CHECK(contains(warned.out, "standard input: "));
    const Outcome strict = run_eufl({"solve", "-", "--json", "--strict"}, text);
    CHECK(strict.exit_code == 2);
    CHECK(strict.out.empty());
  }
}
