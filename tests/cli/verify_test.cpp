// `eufl verify` and `eufl tune` as a user runs them.
#include <filesystem>
#include <nlohmann/json.hpp>

#include "interval/decimal.hpp"
#include "support/files.hpp"
#include "tests/harness/harness.hpp"

namespace eufl::testing {
namespace {

nlohmann::json claim_in_report(const nlohmann::json& report, const std::string& id) {
  for (const nlohmann::json& claim : report.at("claims")) {
    if (claim.at("id") == id) return claim;
  }
  FAIL("no claim ", id);
  return {};
}

std::size_t occurrences_in(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

TEST_CASE("verify: the paper passes, on about one screen") {
  const Outcome run = run_eufl({"verify"});
  CHECK(run.exit_code == 0);
  CHECK(run.err.empty());
  for (const char* part :
       {"\nVERIFIED", "eps6 = 3e-42", "eps8 = 2e-45", "--verbose", "within 1.033009, assuming",
        "theta_range_printed refuted at gamma = ", "not machine-checked"}) {
    CHECK_MESSAGE(contains(run.out, part), part);
  }
  CHECK(occurrences_in(run.out, "\n") <= 32);
  CHECK(run.out.ends_with("./run formal\n"));
  CHECK_FALSE(contains(run.out, "%"));
  CHECK(contains(run_eufl({"verify", "--verbose"}).out, " 96.5%  Condition 3"));
}

TEST_CASE("verify: the paper's own parameters fail") {
  const Outcome run = run_eufl({"verify", "--params", "paper"});
  CHECK(run.exit_code == 1);
  for (const char* part :
       {"NOT VERIFIED: 2 of", "Condition 3", "bound on M", "1.1: not certified"}) {
    CHECK_MESSAGE(contains(run.out, part), part);
  }
}

TEST_CASE("verify: JSON has exact values, and judges printed claims with the paper's") {
  const Outcome run = run_eufl({"verify", "--json", "--set", "K6=1.29"});
  CHECK(run.exit_code == 1);
  const auto report = nlohmann::json::parse(run.out);
  CHECK(report.at("ok") == false);
  CHECK(report.at("certified").empty());
  CHECK(report.at("parameters").at("K6") == "1.29");
  const auto lemma = claim_in_report(report, "big_remote_arm");
  CHECK(lemma.at("source") == "Lemma 3.2");
  CHECK(lemma.at("verdict") == "refuted");
  CHECK(lemma.at("witness").size() == 5);
  CHECK(lemma.at("witness").at("gamma").is_string());
  const auto printed = claim_in_report(report, "condition_4_M_printed");
  CHECK(printed.at("required") == false);
  CHECK(printed.at("verdict") == "refuted");
}

TEST_CASE("verify: a tuned set and a partial run say what they do not certify") {
  const Outcome tuned = run_eufl({"verify", "--params", "tuned-bifactor"});
  CHECK(tuned.exit_code == 0);
  CHECK(contains(tuned.out, "Theorem 1.1: eps6 = "));
  CHECK(contains(tuned.out, "Theorem 1.2: not certified"));
  const Outcome partial = run_eufl({"verify", "--only", "condition_1,condition_1_printed"});
  CHECK(partial.exit_code == 0);
  CHECK(contains(partial.out, "no theorem is certified"));
}

TEST_CASE("verify: a sharp set is judged, checked, limited and reported by its own ledger") {
  const ScratchFolder folder;
  const std::string certificate = folder.path("s.cert");
  const Outcome run =
      run_eufl({"verify", "--params", "sharp-any", "--json", "--certificate", certificate,
                "--report", folder.path("s.html"), "--export-coq", folder.path("s.v")});
  REQUIRE(run.exit_code == 0);
  const auto report = nlohmann::json::parse(run.out);
  CHECK(report.at("proof") == "sharp");
  CHECK(report.at("certified").at("bifactor_any").at("eps6") == report.at("parameters").at("eps6"));
  CHECK(claim_in_report(report, "scaled").at("coq").at("theorem") == "scaled");
  CHECK(contains(folder.read("s.html"), "<article id=\"claim-knots\">"));
  CHECK(contains(folder.read("s.html"), "./run formal sharp-any"));
  CHECK(run_eufl({"check", certificate, "--params", "sharp-any"}).exit_code == 0);
  CHECK(run_eufl({"check", certificate, "--params", "sharp-bifactor"}).exit_code == 1);
  CHECK(contains(run_eufl({"limit", "P", "--params", "sharp-any", "--greatest"}).out,
                 "blocks is refuted"));
  CHECK(contains(run_eufl({"bound", "--min", "1/P", "--params", "sharp-any", "--set", "P=4"}).out,
                 "0.25"));

  const Outcome failed = run_eufl({"verify", "--params", "sharp-any", "--set", "eps6=1e-5"});
  CHECK(failed.exit_code == 1);
  CHECK(contains(failed.out, "refuted trade"));
  CHECK(contains(failed.out, "against any solution: not certified"));
}

TEST_CASE("every command reads a setting in the same way") {
  const std::string claims = "let c = 1 claim a: show eta = c/10";
  CHECK(run_eufl({"verify", "-", "--set", "eps7=10^(2-2)"}, claims).exit_code == 0);
  CHECK(run_eufl({"bound", "--min", "eta", "--set", "eps7=1"}).out.starts_with("minimum = 0.1\n"));
  const ScratchFolder folder;
  const std::string certificate = folder.write("none.cert", "eufl claim certificate 1\nend 0\n");
  for (const std::string setting : {"eps6=10^(-43/2)", "M=-0.5", "L=2.5", "gamma_lo=3", "eta=1"}) {
    for (std::vector<std::string> command : {std::vector<std::string>{"verify"},
                                             {"bound", "--min", "1"},
                                             {"limit", "K6"},
                                             {"tune", "--maximize", "eps6"},
                                             {"check", certificate}}) {
      command.insert(command.end(), {"--set", setting});
      const Outcome outcome = run_eufl(command);
      CHECK_MESSAGE(outcome.exit_code == 2, command.front(), " ", setting);
      CHECK(contains(outcome.err, "--set '" + setting));
    }
  }
}

TEST_CASE("an output that fails costs no other" *
          doctest::skip(!std::filesystem::exists("/dev/full"))) {
  const ScratchFolder folder;
  const std::string claims = folder.write("a.claims", "let K = 2 claim c: show K > 1\n");
  for (std::vector<std::string> command : {std::vector<std::string>{"verify", claims},
                                           {"bound", claims, "--min", "K"},
                                           {"limit", "K", claims}}) {
    const std::string coq = command.front() + ".v";
    command.insert(command.end(),
                   {"--json", "--certificate", "/dev/full", "--export-coq", folder.path(coq)});
    const Outcome outcome = run_eufl(command);
    CHECK(outcome.exit_code == 2);
    CHECK(contains(folder.read(coq), "Theorem"));
    CHECK(nlohmann::json::parse(outcome.out).at("ok") == true);
  }
}

TEST_CASE("verify: a parameter file gates") {
  const ScratchFolder folder;
  std::string text = read_text_file(source_path("proofs-data/repaired.params"));
  CHECK(run_eufl({"verify", "--params", folder.write("a.params", text)}).exit_code == 0);
  text.replace(text.find("eps6 = 3"), 8, "eps6 = 4");
  CHECK(run_eufl({"verify", "--params", folder.write("b.params", text)}).exit_code == 1);
  const Outcome twice = run_eufl({"verify", "--params", folder.write("c.params", "L=1\nL=2\n")});
  CHECK(twice.exit_code == 2);
  CHECK(contains(twice.err, "c.params:2:1: 'L' is set twice"));
  CHECK(contains(run_eufl({"verify", folder.path("a.params")}).err, "--params"));
}

TEST_CASE("verify: a claim file exits 0, 1, 2 or 3") {
  const ScratchFolder folder;
  const std::string path = folder.write(
      "mine.claims", "let c = 2.72\nclaim bound: forall x in [0, 1] show exp(x) < c\n");
  CHECK(run_eufl({"verify", path, "--threads", "1", "--time-limit", "600"}).exit_code == 0);
  const Outcome refuted = run_eufl({"verify", path, "--set", "c=2.7"});
  CHECK(refuted.exit_code == 1);
  CHECK(contains(refuted.out, "exp(x) < c fails: "));

  const Outcome malformed = run_eufl({"verify", folder.write("bad.claims", "\nclaim a: show 1 <")});
  CHECK(malformed.exit_code == 2);
  CHECK(contains(malformed.err, "bad.claims:2:"));
  CHECK(run_eufl({"verify", path, "--only", "other"}).exit_code == 2);
  CHECK(run_eufl({"verify", path, "--report", folder.path("no/such.html")}).exit_code == 2);

  const Outcome unknown =
      run_eufl({"verify", "-", "--json"}, "claim undefined: forall x in [-1, 1] show sqrt(x) < 2");
  CHECK(unknown.exit_code == 3);
  CHECK(claim_in_report(nlohmann::json::parse(unknown.out), "undefined").at("box").contains("x"));
}

TEST_CASE("verify: the certificate replays, and the Coq file has required and printed claims") {
  const ScratchFolder folder;
  REQUIRE(run_eufl({"verify", "--certificate", folder.path("p.cert"), "--export-coq",
                    folder.path("p.v")})
              .exit_code == 0);
  const Outcome check = run_eufl({"check", folder.path("p.cert")});
  CHECK(check.exit_code == 0);
  for (const char* id : {"big_remote_arm", "mix_printed"}) {
    CHECK(contains(check.out, id));
    CHECK(contains(folder.read("p.v"), id));
  }
}

TEST_CASE("verify: a counterexample with no rational point is a box, in every output") {
  const ScratchFolder folder;
  const std::string path =
      folder.write("a.claims", "claim a: forall x in [0, 2] given x^3 = 2 show x < 1");
  const Outcome run = run_eufl(
      {"verify", path, "--report", folder.path("r.html"), "--certificate", folder.path("c")});
  CHECK(run.exit_code == 1);
  for (const std::string& text :
       {run.out, folder.read("r.html"), run_eufl({"check", folder.path("c")}).out}) {
    CHECK(contains(text, "at some point with x in [1.2"));
  }
  for (const Outcome& outcome :
       {run_eufl({"verify", path, "--json"}), run_eufl({"check", folder.path("c"), "--json"})}) {
    const auto claim = claim_in_report(nlohmann::json::parse(outcome.out), "a");
    CHECK_FALSE(claim.contains("witness"));
    const auto& box = claim.at("witness_box").at("x");
    CHECK(pow(parse_rational(box.at(0).get<std::string>()).value, 3) < 2);
    CHECK(pow(parse_rational(box.at(1).get<std::string>()).value, 3) > 2);
  }
}

TEST_CASE("verify: an empty region is called empty, and has no margin") {
  const std::string claims = "claim a: forall y in [2, 3] given y < 2 show y < 7";
  const Outcome run = run_eufl({"verify", "-"}, claims);
  CHECK(run.exit_code == 0);
  CHECK(contains(run.out, "1 only because the region is empty"));
  const auto claim =
      claim_in_report(nlohmann::json::parse(run_eufl({"verify", "-", "--json"}, claims).out), "a");
  CHECK(claim.at("vacuous") == true);
  CHECK_FALSE(claim.contains("margin"));
}

TEST_CASE("verify: a user's words stay text in the report") {
  const ScratchFolder folder;
  const std::string path = folder.write("<b>.claims",
                                        "claim a: about \"<script>x</script>\" group \"<i>\"\n"
                                        "forall x in [0, 2] show (1 - (x - 1))/2 < -x^2 + 2");
  CHECK(run_eufl({"verify", path, "--report", folder.path("r.html")}).exit_code == 1);
  const std::string page = folder.read("r.html");
  CHECK(contains(page, "script&#62;x"));
  for (const char* raw : {"<script", "<i>", "<b>.claims"}) CHECK_FALSE(contains(page, raw));
  CHECK(contains(page, "<span>1 − (<var>x</var> − 1)</span><span>2</span>"));
  CHECK(contains(page, "class=\"fails\""));
}

TEST_CASE("verify: the report typesets sums, integrals, conditions and unbounded ranges") {
  const ScratchFolder folder;
  run_eufl(
      {"verify", "-", "--report", folder.path("r.html"), "--box-limit", "1"},
      "claim a: forall integer k in [1, inf) show sum(1/i, i, 1, k) + integral(Phi(t), t, 0, k) > "
      "0\n"
      "claim b: forall x in (-inf, 0] show (if (x < 1 or x > 2) and x < 3 then 1 else 2) + 3 > 0");
  const std::string page = folder.read("r.html");
  for (const char* part :
       {"<b>integer</b> <var>k</var> ∈ [1, ∞)", "∈ (−∞, 0]", "(<span class=\"large\">∑",
        "<span><var>i</var> = 1</span>", "Φ(<var>t</var>)&#8201;d<var>t</var>",
        "(<b>if</b> (<var>x</var> &lt; 1 <b>or</b> <var>x</var> &gt; 2) <b>and</b> ",
        "<b>else</b> 2) + 3"}) {
    CHECK_MESSAGE(contains(page, part), part);
  }
  CHECK_FALSE(contains(page, "<figure>"));
}

TEST_CASE("verify: the paper's report loads in a browser" *
          doctest::skip(!has_program("chromium"))) {
  const ScratchFolder folder;
  REQUIRE(run_eufl({"verify", "--report", folder.path("r.html")}).exit_code == 0);
  CHECK_FALSE(contains(folder.read("r.html"), "://"));
  const Outcome page = load_in_browser(folder.path("r.html"));
  CHECK(page.exit_code == 0);
  CHECK(contains(page.out, "<article id=\"claim-big_remote_arm\">"));
  CHECK(occurrences_in(page.out, "<figure>") == 8);
  CHECK(occurrences_in(page.out, "class=\"fails\"") == 3);
}

TEST_CASE("tune: the set that it writes passes the gate, and a failure writes nothing") {
  const ScratchFolder folder;
  const std::string fixed =
      "K1,K2,K3,K4,K5,K6,alpha,r_cone,M,L,eps1,eps2,eps3,delta,delta_prime,gamma_lo,gamma_hi";
  const std::string path = folder.path("best.params");
  std::vector<std::string> command{"tune", "--maximize", "eps8", "--fix", fixed, "--output", path};
  REQUIRE(run_eufl(command).exit_code == 0);
  const auto report = nlohmann::json::parse(run_eufl({"verify", "--params", path, "--json"}).out);
  CHECK(report.at("certified").size() == 1);
  CHECK(std::stod(report.at("certified").at("unifactor").at("eps8").get<std::string>()) > 3e-45);

  const std::string written = folder.read("best.params");
  command.insert(command.end(), {"--params", "paper"});
  CHECK(run_eufl(command).exit_code == 3);
  CHECK(folder.read("best.params") == written);
  CHECK(contains(run_eufl({"tune", "--maximize", "eps5"}).err, "--params sharp-clustering"));
  CHECK(contains(run_eufl({"tune", "--maximize", "eps8", "--params", path, "--output", path}).err,
                 "overwritten"));
}

}  // namespace
}  // namespace eufl::testing
