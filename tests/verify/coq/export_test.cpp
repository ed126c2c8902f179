#include "verify/coq/export.hpp"

#include "support/files.hpp"
#include "tests/harness/harness.hpp"
#include "verify/language/parser.hpp"
#include "verify/search/prove.hpp"

namespace eufl::coq {
namespace {

using testing::contains;

// Every claim is handed over as proved, whatever the truth.
std::vector<Entry> taken_as_proved(const std::string& text,
                                   const language::Values& parameters = {}) {
  std::vector<Entry> entries;
  for (const language::Claim& claim : language::parse_claims(text, "f", {parameters}).claims) {
    entries.push_back({claim, Outcome::proved, {}});
  }
  return entries;
}

std::string claims_part(const std::vector<Entry>& entries) {
  const std::string file = export_theorems(entries);
  return file.substr(file.rfind("Part 2"));
}

std::string exported(const std::string& text) {
  return claims_part(taken_as_proved(text));
}

testing::Outcome run_coq(const std::string& text) {
  const testing::ScratchFolder folder;
  return testing::run_program({"coqc", "-noglob", folder.write("Claims.v", text)});
}

std::string replaced(std::string text, const std::string& old, const std::string& with) {
  REQUIRE(contains(text, old));
  for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + with.size())) {
    text.replace(at, old.size(), with);
  }
  return text;
}

TEST_CASE("a theorem keeps the claim's names and exact constants") {
  const std::string text = exported(
      "let eps = 5.7e-13 let f(x) = -x^2 + 1/3 "
      "claim c: forall x in [-0.5, 1], y in [x, 2] given x < y show f(x) < 1 - eps or y = -(2)");
  CHECK(contains(text, "Definition eps : R := 57e-14."));
  CHECK(contains(text, "Definition f (x : R) : R := - (x ^ 2) + 1 / 3."));
  CHECK(contains(text,
                 "Theorem c :\n  forall x y : R,\n  -0.5 <= x <= 1 ->\n  x <= y <= 2 ->\n"
                 "  x < y ->\n  f x < 1 - eps \\/ y = -2."));
}

TEST_CASE("each partial operation has its condition, under the hypotheses before it") {
  const std::string text = exported(
      "let f(a) = sqrt(a) claim c: forall x in [0.1, 0.5], y in [1/x, 20] given log(y) > 0 "
      "show f(x + 1) + tan(x) + asin(x) + y^x + y^-2 > 0");
  CHECK(contains(text, "c_range_y_defined :\n  forall x : R,\n  0.1 <= x <= 0.5 ->\n  x <> 0."));
  CHECK(contains(text, "1 / x <= y <= 20 ->\n  0 < y."));
  CHECK(contains(text,
                 "ln y > 0 ->\n  0 <= x + 1 /\\\n  cos x <> 0 /\\\n  -1 <= x /\\\n  x <= 1 /\\\n"
                 "  0 <= y /\\\n  (0 < y \\/ 0 < x) /\\\n  y ^ 2 <> 0."));
}

TEST_CASE("an exponent is an integer exactly where the checker takes it for one") {
  const auto power = [](const std::string& exponent) {
    return exported("claim c: forall x in [1, 2] show x^(" + exponent + ") >= 0");
  };
  for (const char* two :
       {"log(exp(2))", "exp(log(2))", "pi - pi + 2", "sqrt(pi^2) - abs(pi) + 2"}) {
    CHECK_MESSAGE(contains(power(two), "  x ^ 2 >= 0."), two);
  }
  for (const char* real : {"sqrt(2)^2", "x - x + 2", "2^70"}) {
    CHECK_MESSAGE(contains(power(real), "  real_power x "), real);
  }
}

TEST_CASE("a derivative's formula is tied to its function") {
  CHECK(contains(exported("let f(x) = x^3 claim c: forall x in [1, 2] show diff(f(x), x) > 0"),
                 "derivable_pt_lim (fun t'' => f t'') x (diff_f_x x)."));
}

TEST_CASE("one name with two values becomes two definitions, and with one value one") {
  std::vector<Entry> entries;
  for (const int value : {1, 2, 1}) {
    entries.push_back(taken_as_proved("claim c: show K > 0", {{"K", value}}).front());
  }
  const std::string text = claims_part(entries);
  CHECK(contains(text, "Definition K : R := 1.\nDefinition K' : R := 2.\n\n"));
  CHECK(contains(text, "Theorem c' :\n  K' > 0."));
  CHECK(contains(text, "Theorem c'2 :\n  K > 0."));
}

TEST_CASE("users' text cannot leave its comment") {
  CHECK(contains(exported("claim c: about \"*) Axiom a : False. (*)\" show 1 > 0"),
                 "(* c: * ) Axiom a : False. ( * ) *)\n"));
}

TEST_CASE("an undecided claim is stated but not asserted") {
  std::vector<Entry> entries = taken_as_proved("claim c: forall x in [0, 1] show 1/x > 0");
  entries[0].outcome = Outcome::unknown;
  CHECK(contains(claims_part(entries), "Definition c_statement : Prop"));
  CHECK_FALSE(contains(claims_part(entries), "Theorem"));
}

TEST_SUITE("slow") {
  TEST_CASE("Coq accepts claims of every kind" * doctest::skip(!testing::has_program("coqc"))) {
    std::vector<Entry> entries =
        taken_as_proved(read_file(testing::source_path("tests/verify/coq/varied.claims")));
    for (Entry& entry : entries) {
      if (!entry.claim.id.starts_with("false")) continue;
      const prover::Result result = prover::prove(entry.claim, {});
      REQUIRE(result.verdict == prover::Verdict::refuted);
      entry.outcome = Outcome::refuted;
      entry.witness = result.witness;
    }
    entries.push_back(taken_as_proved("claim open: show 1/0 > 0").front());
    entries.back().outcome = Outcome::unknown;
    const testing::Outcome outcome = run_coq(export_theorems(entries));
    CHECK_MESSAGE(outcome.exit_code == 0, outcome.err);
  }

  // Fail succeeds only if its command fails, so one run of Coq can try several false files.
  TEST_CASE("Coq rejects what is false" * doctest::skip(!testing::has_program("coqc"))) {
    const std::string claim = "claim c: forall x in [0, 1] show x*(1 - x) < 0.26";
    std::vector<Entry> misjudged = taken_as_proved(claim);
    misjudged[0].outcome = Outcome::refuted;
    misjudged[0].witness = {Rational(1, 2)};
    const std::string statement_changed = replaced(exported(claim), "0.26", "0.24");
    const std::string false_parts[] = {
        statement_changed,
        replaced(statement_changed, "26 100", "24 100"),
        claims_part(misjudged),
        exported("claim c: forall x in [0, 1] show 0/x = 0"),
        exported("claim c: show sqrt(-1) >= 0"),
        exported("claim c: forall x in [0, 1] show diff(sqrt(x), x) >= 0")};

    const testing::ScratchFolder folder;
    const auto load = [&](const std::string& name, const std::string& part) {
      return "Load \"" + folder.write(name + ".v", "(* " + part) + "\".\n";
    };
    std::string script = export_theorems({});
    script.erase(script.find("(* Print Assumptions"));
    for (std::size_t i = 0; i < std::size(false_parts); ++i) {
      script += "Fail " + load("false" + std::to_string(i), false_parts[i]);
    }
    script += load("true", exported(claim));
    const testing::Outcome outcome = run_coq(script);
    CHECK_MESSAGE(outcome.exit_code == 0, outcome.err);
  }

  TEST_CASE("the formal check fails unless every proof is complete and assumes nothing new" *
            doctest::skip(!testing::has_program("coqc"))) {
    const std::pair<std::string, std::string> cases[] = {
        {"Require Import Classical. Definition all_theorems := classic.", ""},
        {"Axiom luck : False. Definition all_theorems := luck.", "not allowed: luck"},
        {"Theorem all_theorems : False.\nAdmitted.", "admitted"},
        {"Definition all_theorems : False := I.", "Coq rejects"},
        {"Definition c_statement : Prop := False.", "neither proved nor refuted"}};
    const testing::ScratchFolder folder;
    for (const auto& example : cases) {
      CAPTURE(example.first);
      const testing::Outcome outcome = testing::run_program(
          {testing::source_path("scripts/formal"), folder.write("a.v", example.first + "\n")});
      CHECK(outcome.exit_code == (example.second.empty() ? 0 : 1));
      CHECK(contains(outcome.err, example.second));
    }
  }
}

}  // namespace
}  // namespace eufl::coq
