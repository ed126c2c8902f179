#include "verify/language/parser.hpp"

#include "support/input_error.hpp"
#include "support/text_encoding.hpp"
#include "tests/harness/harness.hpp"
#include "verify/language/exact_value.hpp"
#include "verify/language/expand.hpp"
#include "verify/language/printer.hpp"

namespace eufl::language {
namespace {

using testing::contains;

Claim last_claim(const std::string& text, const ParseOptions& options = {}) {
  return parse_claims(text, "test.claims", options).claims.back();
}

std::string refusal(const std::string& text, const ParseOptions& options = {}) {
  return testing::error_message<InputError>([&] { parse_claims(text, "test.claims", options); });
}

std::optional<Rational> value_of(const ExprPtr& expression) {
  return ExactValues().of(expand(expression));
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

// f0 is `first`, and each later function is `next` with @ for the one before.
std::string tower(const std::string& first, const std::string& next, int height) {
  std::string text = "let f0(x) = " + first + "\n";
  for (int level = 1; level <= height; ++level) {
    text += "let f" + std::to_string(level) + "(x) = ";
    for (const char c : next)
      text += c == '@' ? "f" + std::to_string(level - 1) : std::string(1, c);
    text += "\n";
  }
  return text;
}

TEST_CASE("operators bind as in mathematics, and decimals are exact") {
  const std::pair<std::string, Rational> cases[] = {
      {"-2^2", -4},        {"2^3^2", 512},     {"2^-1*4", 2},    {"8/4/2", 1},
      {"1-2-3", -4},       {"2*-3", -6},       {"(-2)^2", 4},    {"1+2*3", 7},
      {"(0.1+0.2)*10", 3}, {"3e-42*1E+42", 3}, {".5+5./2", 3},   {"min(3, 1, 2)", 1},
      {"2²·3 − 1×2", 10},  {"2⁻¹ ÷ 5e−1", 1},  {"2**3", 8},      {"ceil(0.1*30)", 3},
      {"floor(-0.5)", -1}, {"0^0", 1},         {"ln(1) + +1", 1}};
  for (const auto& example : cases) {
    CAPTURE(example.first);
    CHECK(value_of(parse_expression(example.first, "e")) == example.second);
  }
  for (const char* text : {"1/0", "0^-1", "sqrt(-1)", "sqrt(2)", "9^9^9", "pi"}) {
    CHECK_FALSE(value_of(parse_expression(text, "e")));
  }
}

TEST_CASE("and binds tighter than or, and a bracket may hold either a formula or a number") {
  const Formula show = last_claim("claim c: show (1 + 2) > 0 or ((1 < 2) and 2 < 3 <= 4)").show;
  REQUIRE(show.kind == Formula::Kind::disjunction);
  CHECK(to_text(show, {}) == "1 + 2 > 0 or 1 < 2 and 2 < 3 and 3 <= 4");
  CHECK(to_text(last_claim("claim c: show 1 < 2 and (1 < 0 or 0 < 1)").show, {}) ==
        "1 < 2 and (1 < 0 or 0 < 1)");
}

TEST_CASE("an open end of a range becomes a condition") {
  CHECK(to_text(last_claim("claim c: forall x in (0, 1], y in [x, 2) given x < y show y > 0")) ==
        "claim c:\n  forall x in [0, 1], y in [x, 2]\n  given 0 < x and y < 2 and x < y\n"
        "  show y > 0");
}

TEST_CASE("metadata is kept, and its words remain free as names") {
  const Claim claim = last_claim(R"(let source = 1 let diff = 2
    claim printed: source "Lemma 3.2" about "a # b" for bifactor, unifactor printed
      repair "use less" group "g"
      forall about in [0, source], for in [0, diff] show diff(about^2, about) >= -for)");
  CHECK(claim.line == 2);
  CHECK(claim.metadata.source == "Lemma 3.2");
  CHECK(claim.metadata.description == "a # b");
  CHECK(claim.metadata.repair == "use less");
  CHECK(claim.metadata.group == "g");
  CHECK(claim.metadata.theorems == std::vector<std::string>{"bifactor", "unifactor"});
  CHECK(claim.metadata.printed);
  CHECK(claim.show.left->op == Op::derivative);
}

TEST_CASE("text pasted from a paper reads like its ASCII form") {
  const ParseOptions options{{{"eps1", 1}, {"delta_prime", 2}}};
  const std::string pasted =
      "\xEF\xBB\xBF# ε\r\nclaim c:\r\n ∀ γ ∈ [ε₁,\u00A0δ′] show −γ·π ≤ 0 ∧ gamma² ≥ 1\r\n";
  CHECK(to_standalone_text(last_claim(decode_text(pasted, "f").text, options)) ==
        to_standalone_text(last_claim(
            "claim c: forall gamma in [eps1, delta_prime] show -gamma*pi <= 0 and gamma^2 >= 1",
            options)));
}

TEST_CASE("parameters can be hidden, overridden and replaced") {
  ParseOptions options{{{"K", 1}, {"L", 2}}};
  const std::string text = "let K = 10 let M = K + L claim c: show M > 0";
  CHECK(value_of(last_claim(text, options).show.left) == 12);
  const Claim varied = expand(last_claim(text, options), {{"L", make_variable(0)}});
  CHECK(to_text(varied.show.left, {"t"}) == "10 + t");
  options.overrides = {{"K", 100}, {"L", 5}};
  CHECK(value_of(last_claim(text, options).show.left) == 105);
  CHECK(last_claim("claim c: forall K in [0, 1] show K < 2", options).show.left->op ==
        Op::variable);
  CHECK(contains(refusal("let a = K let K = 2", options), "used above as a parameter"));
  CHECK(contains(refusal("claim c: forall x in [0, K], K in [0, 1] show x < 2", options),
                 "used before its range"));
}

TEST_CASE("an argument must be defined even if the function ignores it") {
  const std::string first = "let first(a, b) = a claim c: show ";
  CHECK(value_of(last_claim(first + "first(3, 1 + 1) > 0").show.left) == 3);
  CHECK_FALSE(value_of(last_claim(first + "first(3, 1/0) > 0").show.left));
}

TEST_CASE("a file can use the definitions of an earlier one") {
  ParseOptions options{{{"K", 3}}};
  options.definitions = parse_claims("let twice(x) = 2*x + K", "a", options).definitions;
  CHECK(to_standalone_text(last_claim("claim c: show twice(K) = 9", options)) ==
        "let K = 3\nlet twice(x) = 2*x + K\nclaim c:\n  show twice(K) = 9\n");
}

TEST_CASE("regions and expressions parse on their own") {
  CHECK(parse_region("x in [0, 1], y in [x, 1] given x < y", "r").variables.size() == 2);
  CHECK_THROWS_AS(parse_region("x in [0, 1] show x > 0", "r"), InputError);
  CHECK_THROWS_AS(parse_expression("x > 0", "e", {"x"}), InputError);
}

TEST_CASE("an error names file, line and column, and points at the place") {
  const std::string message = refusal("# first\nclaim c: show 1 + y > 0\n");
  CHECK(message.starts_with("test.claims:2:19: unknown name 'y'"));
  const std::size_t caret_line = message.rfind('\n');
  const std::size_t text_line = message.rfind('\n', caret_line - 1);
  CHECK(message.find('^', caret_line) - caret_line == message.find('y', text_line) - text_line);
}

TEST_CASE("each malformed claim gets its own cause") {
  const std::pair<std::string, std::string> cases[] = {
      {"show 1 > 0", "expected 'let' or 'claim'"},
      {"claim c show 1 > 0", "expected ':'"},
      {"claim c: 1 > 0", "expected 'show'"},
      {"claim c: show 1", "expected a comparison"},
      {"claim c: show (1 > 0", "expected ')'"},
      {"claim c: show 1 >", "found the end of the text"},
      {"claim c: show 1.2.3 > 0", "is not a number"},
      {"claim c: show !(1 < 0)", "write 'not'"},
      {"claim c: show 1 $ 0", "unexpected character '$'"},
      {"claim c: show e > 2", "exp(1)"},
      {"claim c: show sin > 0", "is a function"},
      {"claim c: show sech(1) > 0", "unknown function"},
      {"claim c: forall x in [0, inf] show x > 0", "round bracket"},
      {"claim c: forall x in (inf, 0] show x > 0", "start at -inf"},
      {"claim c: show 1 < inf", "end of a variable's range"},
      {"claim c: show if 1 > 0 then 1 > 0", "expected 'else'"},
      {"claim c: show sum(i, 1, 5) > 0", "write sum(expression, variable, from, to)"},
      {"claim c: show sum(i, i, 1, i) > 0", "unknown name 'i'"},
      {"claim c: forall x in [0, 1] show diff(integral(t, t, 0, x), x) > 0", "in the ends"},
      {"claim c: forall x in [0, 1] show diff(integral(x*floor(t), t, 0, 2), x) > 0", "may jump"},
      {"claim c: forall x in [0, 1] show diff(integral(x*(if t > 0 then t else 1), t, 0, 2), x) > "
       "0",
       "may jump"},
      {"let f(x) = Phi(x) let Phi(x) = x", "built-in meaning"},
      {"let a = if 1 > 0 then 1 else 2 let if = 1", "built-in meaning"},
      {"claim c: show sin(1, 2) > 0", "takes 1 argument, not 2"},
      {"claim c: show min(1) > 0", "2 or more"},
      {"claim c: show 1 > 0 claim c: show 1 > 0", "already a claim"},
      {"claim c: source Lemma show 1 > 0", "double quotes"},
      {"claim c: about \"open\nshow 1 > 0", "no closing"},
      {"claim c: printed printed show 1 > 0", "given twice"},
      {"claim c: for all x in [0, 1] show x < 2", "in one word"},
      {"claim c: forall x in [0, 1] show 2x > 0", "needs '*'"},
      {"claim c: forall x in [0, 1] show x(1 - x) > 0", "not a function"},
      {"claim c: forall x in [0, x] show x > 0", "unknown name 'x'"},
      {"claim c: forall x in [0, 1], x in [0, 1] show x > 0", "declared twice"},
      {"claim c: forall x in [0, 1] show diff(x, 2) > 0", "must be a variable"},
      {"claim c: forall x in [0, 1] show diff(abs(x), x) > 0", "not smooth"},
      {"let f(x) = diff(x, x) let diff(x) = x", "used above for a derivative"},
      {"let f(x) = f(x)", "unknown function"},
      {"let f(x) = x let g = f", "takes 1 argument, not 0"},
      {"let a = 1 let a = 2", "already defined"},
      {"let π = 3", "built in"}};
  for (const auto& example : cases) {
    CAPTURE(example.first);
    CHECK(contains(refusal(example.first), example.second));
  }
}

TEST_CASE("input past a limit is refused") {
  const std::string show = "claim c: forall x in [0, 1] show 0 < ";
  CHECK(contains(refusal(show + "1e999999999"), "exponent"));
  CHECK(contains(refusal(show + repeated("1", 2000)), "digits"));
  CHECK(contains(refusal(show + std::string(1'000'000, '(')), "nested"));
  CHECK(contains(refusal(show + repeated("-", 1000) + "x"), "nested"));
  CHECK(contains(refusal(show + repeated("x^", 1000) + "x"), "nested"));
  CHECK(contains(refusal(show + repeated("x+", 3000) + "x"), "deep"));
  CHECK(contains(refusal(show + repeated("x<", 2000) + "x"), "comparisons"));
  CHECK(contains(refusal(show + repeated("x", 300)), "characters"));
  CHECK(contains(refusal(std::string(5'000'000, ' ')), "MiB"));
  CHECK(contains(refusal(tower("x", "@(x)", 3000)), "deep"));
  CHECK(contains(refusal(tower("x + 1", "@(@(x))", 40) + show + "f40(x)"), "written out"));
  CHECK(contains(refusal(tower("x", "@(x + 1) * @(2*x)", 60) + show + "f60(x)"), "written out"));
}

TEST_CASE("numbers that are short to write but large to hold are refused") {
  CHECK(contains(refusal("claim c: show 0 < " +
                         repeated("min(" + repeated("1e1000,", 999) + "1) + ", 200) + "1"),
                 "take more than"));
}

TEST_CASE("parsing notices the stop condition") {
  const std::atomic<bool> interrupt = true;
  CHECK_THROWS_AS(parse_claims("let a = 1", "f", {.stop = StopCondition(std::nullopt, &interrupt)}),
                  Stopped);
}

TEST_CASE("a word that is not reserved gives way to a name") {
  const Claim claim = last_claim(
      "let inf = 3 let if = 1 let not = 2 let sum(a) = a let Phi = 4 "
      "claim c: forall integer in [0, inf], then in [0, 1] show not + if*sum(integer) < Phi + "
      "then");
  CHECK_FALSE(uses_additions(claim));
  CHECK(claim.variables.at(0).name == "integer");
  CHECK(expand(claim).variables.at(0).upper->value == 3);
}

TEST_CASE("negation and implication are pushed down to the comparisons") {
  const auto shown = [](const std::string& formula) {
    return to_text(last_claim("claim c: forall x in [0, 1] show " + formula).show, {"x"});
  };
  CHECK(shown("x != 1") == "x < 1 or x > 1");
  CHECK(shown("not x < 1 and x > 0") == "x >= 1 and x > 0");
  CHECK(shown("not (x <= 1 or x > 2)") == "x > 1 and x <= 2");
  CHECK(shown("x > 0 and x < 1 => x >= 2 => x = 3") == "x <= 0 or x >= 1 or x < 2 or x = 3");
}

TEST_CASE("input near the limits is accepted, and sharing keeps it small") {
  const std::string show = "claim c: forall x in [0, 1] show 0 < ";
  CHECK(refusal(show + repeated("(", 190) + "x" + repeated(")", 190)).empty());
  CHECK(to_text(last_claim(show + repeated("x+", 1900) + "x")).size() > 7000);
  const Claim doubled = expand(last_claim(tower("x", "@(x) * @(x)", 100) + show + "f100(x)"));
  CHECK(nodes_of({doubled.show.right}).size() == 101);
}

}  // namespace
}  // namespace eufl::language
