#include "verify/coq/export.hpp"

#include <deque>

#include "support/files.hpp"
#include "tests/harness/harness.hpp"
#include "verify/language/parser.hpp"
#include "verify/search/prove.hpp"

namespace eufl::coq {
namespace {

using testing::contains;

// Claims, with the proofs that eufl finds.
class Settled {
 public:
  explicit Settled(const std::string& text, const language::Values& parameters = {}) {
    add(text, parameters);
  }

  void add(const std::string& text, const language::Values& parameters = {}) {
    for (const language::Claim& claim : language::parse_claims(text, "f", {parameters}).claims) {
      const prover::Result& result = results.emplace_back(prover::prove(claim, {.threads = 1}));
      const bool is_settled = result.verdict != prover::Verdict::unknown;
      sources.push_back({claim, is_settled ? &result.proof : nullptr});
    }
  }

  std::string from(const std::string& mark) const {
    const std::string text = export_claims(sources).text;
    return text.substr(text.rfind(mark));
  }

  std::deque<prover::Result> results;
  std::vector<Source> sources;
};

std::string exported(const std::string& text) {
  return Settled(text).from("Part 2");
}

// What the file says of claims that are handed over as undecided.
std::string stated(const std::string& text) {
  std::vector<Source> sources;
  for (const language::Claim& claim : language::parse_claims(text, "f").claims) {
    sources.push_back({claim, nullptr});
  }
  const std::string file = export_claims(sources).text;
  return file.substr(file.rfind("Part 2"));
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
    return stated("claim c: forall x in [1, 2] show x^(" + exponent + ") >= 0");
  };
  for (const char* two :
       {"log(exp(2))", "exp(log(2))", "pi - pi + 2", "sqrt(pi^2) - abs(pi) + 2"}) {
    CHECK_MESSAGE(contains(power(two), "  x ^ 2 >= 0"), two);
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
  Settled claims("claim c: show K > 0", {{"K", 1}});
  for (const int value : {2, 1}) claims.add("claim c: show K > 0", {{"K", value}});
  const std::string text = claims.from("Part 2");
  CHECK(contains(text, "Definition K : R := 1.\nDefinition K' : R := 2.\n\n"));
  CHECK(contains(text, "Theorem c' :\n  K' > 0."));
  CHECK(contains(text, "Theorem c'2 :\n  K > 0."));
}

TEST_CASE("users' text cannot leave its comment") {
  CHECK(contains(exported("claim c: about \"*) Axiom a : False. (*)\" show 1 > 0"),
                 "(* c: * ) Axiom a : False. ( * ) *)\n"));
}

TEST_CASE("an undecided claim is stated, with its definedness, but not asserted") {
  const std::string text = exported("claim c: forall x in [0, 1] show 0/x = 0");
  CHECK(contains(text, "Definition c_statement : Prop"));
  CHECK(contains(text, "  x <> 0) /\\\n"));
  CHECK_FALSE(contains(text, "Theorem"));
}

TEST_CASE("what a statement drops must still be defined") {
  CHECK(contains(stated("claim c: show 2^(log(-1) - log(-1) + 2) > 0"), "(0 < -1)"));
  CHECK(contains(stated("let f(n, a) = 2^n claim c: forall x in [0, 1] show f(1, 1/x) > 0"),
                 "x <> 0"));
}

TEST_CASE("a branch, a term and an integrand need be defined only where they are used") {
  const std::string text = stated(
      "claim c: forall integer k in [1, 9], x in (-inf, 2] "
      "show (if x > 0 then log(x) else 0) + sum(1/i, i, 1, k) + integral(sqrt(t), t, 0, 1) > 0");
  CHECK(contains(text, "is_integer k ->\n  1 <= k <= 9 ->\n  x <= 2 ->\n"));
  CHECK(contains(text, "(0 < x -> 0 < x)"));
  CHECK(contains(text, "(forall i : R, is_integer i -> 1 <= i <= k -> i <> 0)"));
  CHECK(contains(text, "(forall t : R, Rmin 0 1 <= t <= Rmax 0 1 -> 0 <= t)"));
  CHECK(contains(text, "integrable (fun t => sqrt t) 0 1"));
  CHECK(contains(text, "(if Rlt_dec 0 x then ln x else 0) + sum (fun i => 1 / i) 1 k"));
}

TEST_CASE("each claim reports its theorems, or why it is beyond the export") {
  const Settled claims(
      "claim yes: forall x in [1, 2] show 1/x > 0 claim no: show 1 > 2 "
      "claim hard: forall x in [1, 2] show integral(exp(x*t), t, 0, 1) > 1 "
      "claim open: show 1/0 > 0");
  const File file = export_claims(claims.sources);
  REQUIRE(file.claims.size() == 4);
  CHECK(file.claims[0].theorems == std::vector<std::string>{"yes_defined", "yes"});
  CHECK(file.claims[1].theorem == "no_refuted");
  CHECK(file.claims[2].obstacle == "an integral depends on a variable");
  CHECK(file.claims[2].theorems.empty());
  CHECK(contains(file.text, "Definition hard_statement : Prop"));
  CHECK_FALSE(contains(file.text, "hard''"));
  CHECK(file.claims[3].theorem.empty());
  CHECK_FALSE(file.claims[3].obstacle);
}

TEST_SUITE("slow") {
  // The theory takes most of the time, so one run of Coq has the true file and the false ones.
  // Fail succeeds only if its command fails.
  TEST_CASE("Coq accepts claims of every kind, and rejects what is false" *
            doctest::skip(!testing::has_program("coqc"))) {
    const Settled claims(read_file(testing::source_path("tests/verify/coq/varied.claims")));
    const File file = export_claims(claims.sources);
    for (std::size_t i = 0; i < claims.sources.size(); ++i) {
      const std::string& id = claims.sources[i].claim.id;
      CAPTURE(id);
      CHECK_FALSE(file.claims[i].theorem.empty());
      CHECK(file.claims[i].theorem.ends_with("_refuted") == id.starts_with("false"));
    }
    for (const std::string rule :
         {"Halve", "Split", "Peel", "Face", "Enclose", "Exact", "Algebra", "Series", "Branch",
          "Solve", "Cut", "crosses_ok", "make_select", "mean"}) {
      CHECK_MESSAGE(contains(claims.from("Module Certificates"), rule), rule);
    }

    const testing::ScratchFolder folder;
    std::size_t count = 0;
    const auto load = [&](const std::string& part) {
      const std::string name = "Trial" + std::to_string(++count);
      return "Load \"" +
             folder.write(name + ".v", "Module " + name + ".\n" + part + "End " + name + ".\n") +
             "\".\n";
    };
    std::string script = file.text;
    // Each proof is offered for a claim that is just false, in the statement and the certificate.
    const auto offer = [&](const std::string& claim, const std::string& truth,
                           const std::string& lie,
                           std::optional<proof::Rule> leaves = std::nullopt) {
      Settled honest("claim c: " + claim);
      REQUIRE(honest.results[0].verdict != prover::Verdict::unknown);
      REQUIRE(Settled("claim c: " + replaced(claim, truth, lie)).results[0].verdict !=
              honest.results[0].verdict);
      for (proof::Step& step : honest.results[0].proof.steps) {
        if (leaves && step.rule == proof::Rule::enclose) step.rule = *leaves;
      }
      script += load(honest.from("Module Certificates"));
      honest.sources[0].claim =
          language::parse_claims("claim c: " + replaced(claim, truth, lie), "f").claims[0];
      script += "Fail " + load(honest.from("Module Certificates"));
    };
    offer("forall x in [0, 1] show x*(1 - x) < 0.26", "0.26", "0.24");
    offer("forall x in [1, 2], y in [1, 2] show atan(x/y)*sqrt(x*y) < 1.61", "1.61", "1.6",
          proof::Rule::model);
    offer("forall x in [0, 1] show x*(1 - x) < 0.2", "0.2", "0.3");
    offer("forall x in [1, 2] show exp(x) >= exp(1)", "exp(1)", "exp(1.0000001)");
    offer("forall x in [-1, 1], y in [-1, 1] show x^2 + y^2 >= 2*x*y", "2*x", "2.0001*x");
    offer("forall x in [0, 4], y in [0, 4] show x + y >= 2*sqrt(x*y)", "2*sqrt", "2.0001*sqrt");
    offer("forall x in (0, 1] show cos(x) >= 1 - x^2/2", "/2", "/2.000001");
    offer("forall x in [1, 2] show 1/(x - 0) > 0", "- 0", "- 1");
    const Settled plain("claim c: forall x in [0, 1] show x*(1 - x) < 0.26");
    script += "Fail " + load(replaced(plain.from("Module Certificates"), "0.26", "0.24"));

    const testing::Outcome outcome = run_coq(script);
    CHECK_MESSAGE(outcome.exit_code == 0, outcome.err);
  }
}

}  // namespace
}  // namespace eufl::coq
