// Streams and signals, which every command shares.
#include "tests/harness/harness.hpp"

namespace eufl {
namespace {

// Runs a bash script in `folder`, where `eufl` is the program under test.
testing::Outcome run_script(const testing::ScratchFolder& folder, const std::string& script) {
  folder.write("two.csv", "x,y,opening cost\n0,0,6\n3,4,6\n");
  folder.write("one.claims", "claim a: show 1 < 2\n");
  return testing::run_program({"bash", "-c", R"(cd "$1"; PATH=${2%/*}:$PATH; )" + script, "script",
                               folder.path(), testing::eufl_program()});
}

}  // namespace

TEST_CASE("an output that names a redirected stream is appended to it") {
  for (const std::string script : {"eufl solve two.csv --certificate /dev/stdout >>log",
                                   "eufl solve two.csv --certificate log >>log",
                                   "eufl verify one.claims --certificate /dev/stderr 2>>log",
                                   "eufl verify one.claims --certificate /dev/fd/5 5>>log"}) {
    CAPTURE(script);
    const testing::ScratchFolder folder;
    folder.write("log", "yesterday\n");
    CHECK(run_script(folder, script).exit_code == 0);
    CHECK(folder.read("log").starts_with("yesterday\n"));
    CHECK(testing::contains(folder.read("log"), "certificate"));
  }
}

TEST_CASE("a file that comes in on standard input is not overwritten") {
  const testing::ScratchFolder folder;
  CHECK(run_script(folder, "eufl solve - --output two.csv <two.csv").exit_code == 2);
  CHECK(folder.read("two.csv").starts_with("x,y"));
}

TEST_CASE("a result that cannot be printed is never a verdict") {
  for (const std::string script : {"eufl verify --json >/dev/full", "eufl verify one.claims >&-",
                                   "eufl bound --max x --over 'x in [0, 1]' >/dev/full"}) {
    CAPTURE(script);
    const testing::Outcome outcome = run_script(testing::ScratchFolder(), script);
    CHECK(outcome.exit_code == 2);
    CHECK(outcome.err == "eufl: cannot write to standard output\n");
  }
}

TEST_CASE("a second signal ends a program that cannot wind up") {
  // It blocks on writing the certificate into a pipe that is no longer read.
  const testing::Outcome outcome = run_script(testing::ScratchFolder(), R"(
    eufl generate random --points 20000 --output many.csv
    mkfifo pipe
    eufl solve many.csv --opening-cost 0 --certificate pipe & solver=$!
    exec 3<pipe; read -rn 1 <&3
    kill -TERM $solver; sleep 0.1; kill -0 $solver && echo alive
    while kill -TERM $solver; do sleep 0.1; done &
    wait $solver)");
  CHECK(testing::contains(outcome.out, "alive"));
  CHECK(outcome.exit_code == 143);
}

}  // namespace eufl
