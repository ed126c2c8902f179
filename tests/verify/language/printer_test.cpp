#include "verify/language/printer.hpp"

#include <random>

#include "tests/harness/harness.hpp"
#include "verify/language/expand.hpp"
#include "verify/language/parser.hpp"

namespace eufl::language {
namespace {

ExprPtr random_tree(std::mt19937& random, int depth) {
  constexpr Op kBinary[] = {Op::add,   Op::subtract, Op::multiply, Op::divide,
                            Op::power, Op::min,      Op::max};
  const auto choice = random() % 11;
  if (depth == 0 || choice == 7) {
    if (random() % 2 == 0) return make_variable(random() % 2);
    return make_number(Rational(static_cast<int>(random() % 21) - 10, random() % 6 + 1));
  }
  const ExprPtr first = random_tree(random, depth - 1);
  if (choice > 7) return make_operation(choice == 8 ? Op::sin : Op::negate, {first});
  return make_operation(kBinary[choice], {first, random_tree(random, depth - 1)});
}

TEST_CASE("a printed expression parses to the same expression") {
  std::mt19937 random(1);
  const std::vector<std::string> names{"x", "y"};
  for (int round = 0; round < 2000; ++round) {
    const ExprPtr tree = random_tree(random, 5);
    const std::string text = to_text(tree, names);
    CAPTURE(text);
    const ExprPtr parsed = parse_expression(text, "e", names);
    const std::vector<ExprPtr> both = expand_together({tree, parsed});
    REQUIRE(both[0].get() == both[1].get());
    REQUIRE(to_text(parsed, names) == text);
  }
}

TEST_CASE("unbounded ranges, branches, sums and integrals are printed as they are read") {
  const std::string text =
      "claim c:\n  forall integer k in [1, inf), x in (-inf, k]\n"
      "  show (if x > 0 and (k = 1 or k >= 3) then 1 else if x < -1 then 2 else 3)*2 <= "
      "sum(integral(Phi(x*i), x, 0, x), i, 1, k) + atan2(x, 1)\n";
  CHECK(to_standalone_text(parse_claims(text, "f").claims[0]) == text);
}

TEST_CASE("a standalone claim carries what it uses, and nothing else") {
  const ParseOptions options{{{"K", Rational(-1, 3)}, {"unused", 1}}};
  const std::string text = R"(let idle = 1 let f(K2, x) = diff(K2*x^2, x) + K
    claim c: forall K in [0, 0.001e-1000], y in [K, 1) show f(K, y) < 1000e1000 or y = 0)";
  const std::string printed = to_standalone_text(parse_claims(text, "f", options).claims[0]);
  CHECK(printed ==
        "let K = -1/3\nlet f(K2, x) = diff(K2*x^2, x) + K\nclaim c:\n"
        "  forall K in [0, 0.001e-1000], y in [K, 1]\n  given y < 1\n"
        "  show f(K, y) < 1000e1000 or y = 0\n");
  CHECK(to_standalone_text(parse_claims(printed, "f").claims[0]) == printed);
}

}  // namespace
}  // namespace eufl::language
