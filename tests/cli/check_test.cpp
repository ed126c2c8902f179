#include <nlohmann/json.hpp>

#include "tests/harness/harness.hpp"

namespace eufl::testing {

TEST_CASE("check replays a claim certificate and ties it to its input") {
  const ScratchFolder folder;
  const std::string text = "claim bound: forall x in [0, 1] show exp(x) < 3\n";
  const std::string claims = folder.write("a.claims", text);
  const std::string certificate = folder.path("a.cert");
  REQUIRE(run_eufl({"verify", claims, "--certificate", certificate}).exit_code == 0);

  const Outcome valid = run_eufl({"check", certificate, claims});
  CHECK(valid.exit_code == 0);
  CHECK(contains(valid.out, "exp(x) < 3"));

  const std::string other = folder.write("b.claims", "claim bound: show exp(1) < 3\n");
  CHECK(run_eufl({"check", certificate, other}).exit_code == 1);

  const std::string longer = folder.write("c.claims", text + "claim extra: show 1 < 0\n");
  const Outcome partial = run_eufl({"check", certificate, longer, "--json"});
  CHECK(partial.exit_code == 3);
  CHECK(nlohmann::json::parse(partial.out)["not_covered"] == nlohmann::json{"extra"});
  CHECK(run_eufl({"check", certificate, longer, "--only", "bound"}).exit_code == 0);

  const std::string empty = folder.write("empty.cert", "eufl claim certificate 1\nend 0\n");
  CHECK(run_eufl({"check", empty, claims}).exit_code == 1);

  std::string forged = folder.read("a.cert");
  forged.replace(forged.find("< 3"), 3, "< 2");
  const Outcome rejected = run_eufl({"check", folder.write("forged.cert", forged), "--json"});
  CHECK(rejected.exit_code == 1);
  CHECK(nlohmann::json::parse(rejected.out)["valid"] == false);
  CHECK(run_eufl({"check", claims}).exit_code == 2);
  CHECK(run_eufl({"check", certificate, claims, "--opening-cost", "1"}).exit_code == 2);
}

TEST_CASE("check names the selection and the settings that it compared") {
  const ScratchFolder folder;
  const std::string claims =
      folder.write("a.claims", "let c = 0 claim a: show 1 < 2 claim b: show 1 < c");
  const std::string certificate = folder.path("a.cert");
  const auto check_with = [&](const std::string& flag, const std::string& value) {
    REQUIRE(run_eufl({"verify", claims, flag, value, "--certificate", certificate}).exit_code == 0);
    const Outcome outcome = run_eufl({"check", certificate, claims, flag, value});
    CHECK(outcome.exit_code == 0);
    CHECK_FALSE(contains(outcome.out, "every claim"));
    return outcome.out;
  };
  const std::string selected = check_with("--only", "a");
  CHECK(contains(selected, "the selection a of"));
  CHECK(contains(selected, "--only left out 1 claim: b."));
  CHECK(run_eufl({"check", certificate, claims, "--only", "b"}).exit_code == 3);

  CHECK(contains(check_with("--set", "c=4/2"), "at c = 2, and only with these settings"));
  CHECK(run_eufl({"check", certificate, claims}).exit_code == 1);
  const auto fields = nlohmann::json::parse(
      run_eufl({"check", certificate, claims, "--set", "c=2", "--only", "b", "--json"}).out);
  CHECK(fields["valid"] == true);
  CHECK(fields["settings"] == nlohmann::json{{"c", "2"}});
  CHECK(fields["not_selected"] == nlohmann::json{"a"});
}

TEST_CASE("a check that is stopped neither accepts nor rejects") {
  const ScratchFolder folder;
  const std::string certificate = folder.path("a.cert");
  REQUIRE(
      run_eufl({"verify", "--only", "big_remote_arm", "--certificate", certificate}).exit_code ==
      0);
  const Outcome stopped = run_eufl({"check", certificate, "--time-limit", "1e-9", "--json"});
  CHECK(stopped.exit_code == 3);
  CHECK(nlohmann::json::parse(stopped.out)["valid"] == false);
}

TEST_CASE("check ties the paper's certificate to a parameter set") {
  const ScratchFolder folder;
  const std::string certificate = folder.path("paper.cert");
  REQUIRE(run_eufl({"verify", "--certificate", certificate}).exit_code == 0);
  const Outcome valid = run_eufl({"check", certificate, "--params", "repaired"});
  CHECK(valid.exit_code == 0);
  CHECK(contains(valid.out, "It settles every claim"));
  CHECK(run_eufl({"check", certificate, "--params", "paper"}).exit_code == 1);
}

TEST_CASE("the paper's certificate of release 1.0 still covers what the gains rest on") {
  const std::string stored = source_path("tests/released/1.0/paper.cert");
  const Outcome outcome = run_eufl({"check", stored, "--params", "repaired", "--json"});
  CHECK(outcome.exit_code == 0);
  const auto fields = nlohmann::json::parse(outcome.out);
  CHECK(fields["not_covered"].empty());
  CHECK(fields["supplements_not_covered"] ==
        nlohmann::json{"li_game_integral", "hardness_ratio", "hardness_best_price"});
  CHECK(contains(run_eufl({"check", stored, "--params", "repaired"}).out,
                 "says nothing of the supplements"));
  CHECK(run_eufl({"check", stored, "--only", "hardness_ratio"}).exit_code == 3);
}

TEST_CASE("check replays a solution certificate and ties it to its input") {
  const ScratchFolder folder;
  const std::string points = folder.write("p.csv", "x,y\n0,0\n1,1\n2,2\n");
  const std::string certificate = folder.path("p.cert");
  REQUIRE(
      run_eufl({"solve", points, "--opening-cost", "10", "--certificate", certificate}).exit_code ==
      0);

  const Outcome valid = run_eufl({"check", certificate, points, "--opening-cost", "10", "--json"});
  CHECK(valid.exit_code == 0);
  const auto fields = nlohmann::json::parse(valid.out);
  CHECK(fields["status"] == "optimal");
  CHECK(fields["open"] == nlohmann::json{2});
  CHECK(fields["terms"].empty());
  CHECK(run_eufl({"check", certificate, points, "--opening-cost", "10", "-k", "1"}).exit_code == 1);

  const Outcome other = run_eufl({"check", certificate, points, "--opening-cost", "11"});
  CHECK(other.exit_code == 1);
  CHECK(contains(other.out, "the opening costs"));
  CHECK(run_eufl({"check", "-"}, folder.read("p.cert")).exit_code == 0);
  const Outcome unused = run_eufl({"check", certificate, "--opening-cost", "999"});
  CHECK(unused.exit_code == 2);
  CHECK(contains(unused.err, "--opening-cost says how to read an input"));

  const std::string whole = folder.read("p.cert");
  CHECK(
      run_eufl({"check", folder.write("cut.cert", whole.substr(0, whole.size() - 12))}).exit_code ==
      1);
}

TEST_CASE("no command writes over its input, or two outputs to one file") {
  const ScratchFolder folder;
  const std::string text = "let K = 2 claim c: show K > 1\n";
  const std::string claims = folder.write("a.claims", text);
  const std::string graph = folder.write("graph", "1 2\n");
  for (const std::vector<std::string>& arguments :
       {std::vector<std::string>{"verify", claims, "--certificate", claims},
        {"verify", claims, "--report", folder.path("out"), "--export-coq", folder.path("out")},
        {"bound", claims, "--min", "K", "--export-coq", claims},
        {"limit", "K", claims, "--certificate", claims},
        {"generate", "hardness", graph, "--opening-cost", "1", "--output", graph}}) {
    const Outcome outcome = run_eufl(arguments);
    CHECK(outcome.exit_code == 2);
    CHECK((contains(outcome.err, "overwritten") || contains(outcome.err, "two outputs")));
  }
  CHECK(folder.read("a.claims") == text);
  CHECK(folder.read("graph") == "1 2\n");
}

TEST_CASE("every command has help with an example, and bad usage exits 2") {
  for (const char* command : {"verify", "solve", "check", "bound", "limit", "tune", "generate"}) {
    const Outcome help = run_eufl({command, "--help"});
    CHECK(help.exit_code == 0);
    CHECK(contains(help.out, std::string("Example:\n  eufl ") + command));
  }
  CHECK(run_eufl({"--version"}).out.starts_with("eufl "));
  for (const std::vector<std::string>& arguments : {std::vector<std::string>{},
                                                    {"prove"},
                                                    {"verify", "--threads", "-1"},
                                                    {"verify", "--time-limit", "nan"}}) {
    const Outcome outcome = run_eufl(arguments);
    CHECK(outcome.exit_code == 2);
    CHECK(outcome.out.empty());
  }
}

}  // namespace eufl::testing
