#include <cmath>

#include "tests/harness/harness.hpp"
#include "verify/language/expand.hpp"
#include "verify/language/parser.hpp"

namespace eufl::language {
namespace {

// Plain doubles, so that it shares nothing with the code under test. Not finite where undefined.
double evaluate(const Expr& node, double x) {
  if (node.operands.empty()) return node.op == Op::variable ? x : node.value.to_double();
  const double a = evaluate(*node.operands.front(), x);
  const double b = node.operands.size() == 2 ? evaluate(*node.operands.back(), x) : 0;
  const std::map<Op, double> results{
      {Op::negate, -a},         {Op::add, a + b},         {Op::subtract, a - b},
      {Op::multiply, a * b},    {Op::divide, a / b},      {Op::power, std::pow(a, b)},
      {Op::sqrt, std::sqrt(a)}, {Op::exp, std::exp(a)},   {Op::log, std::log(a)},
      {Op::sin, std::sin(a)},   {Op::cos, std::cos(a)},   {Op::tan, std::tan(a)},
      {Op::asin, std::asin(a)}, {Op::acos, std::acos(a)}, {Op::atan, std::atan(a)},
      {Op::abs, std::abs(a)}};
  return results.at(node.op);
}

double value_at(const std::string& text, double x) {
  ParseOptions options;
  options.definitions =
      parse_claims("let slope(a, b) = diff(a^2*b, a) let tilt(a, b) = diff(a*b, a)", "f")
          .definitions;
  return evaluate(*expand(parse_expression(text, "e", {"x"}, options)), x);
}

TEST_CASE("diff agrees with difference quotients for every smooth function") {
  for (const std::string f : {"-x*x + 3 - x",
                              "(x + 1)/(x^2 + 2)",
                              "2/x",
                              "x/3",
                              "x^5",
                              "x^1",
                              "x^0",
                              "x^-2",
                              "x^(1 + 2)",
                              "x^0.3",
                              "2^x",
                              "(2*x)^(x^2)",
                              "sqrt(3*x)",
                              "exp(-x^2)",
                              "log(1 + x^2)",
                              "sin(2*x)",
                              "cos(2*x)",
                              "tan(2*x)",
                              "asin(x/2)",
                              "acos(x/2)",
                              "atan(3*x)",
                              "abs(-2)*x",
                              "diff(sin(x)*x^3, x)",
                              "slope(sin(x), x)"}) {
    CAPTURE(f);
    for (const double x : {0.2, 0.6}) {
      const double quotient = (value_at(f, x + 1e-6) - value_at(f, x - 1e-6)) / 2e-6;
      CHECK(value_at("diff(" + f + ", x)", x) == doctest::Approx(quotient));
    }
  }
}

TEST_CASE("inside a let, diff varies one argument even if both are the same expression") {
  CHECK(value_at("slope(x, x)", 3) == 18);
  CHECK(value_at("slope(2, x)", 3) == 12);
}

TEST_CASE("a derivative is undefined wherever its function is") {
  for (const std::string f : {"log(x)", "x + log(-1)", "x + 1/0", "(1/(x + 1))^0", "sqrt(x + 1)",
                              "(x + 1)^1.5", "x + asin(2)", "x + 0^-1"}) {
    CAPTURE(f);
    CHECK_FALSE(std::isfinite(value_at("diff(" + f + ", x)", -1)));
  }
  CHECK(value_at("diff(x^3, x)", -1) == 3);
}

TEST_CASE("a constant derivative is undefined wherever the point at which it is taken is") {
  CHECK(value_at("tilt(log(x), 5)", 2) == 5);
  CHECK_FALSE(std::isfinite(value_at("tilt(log(x), 5)", -1)));
}

}  // namespace
}  // namespace eufl::language
