// The IEEE 1788 test vectors, at 53 bits. Their results drop the part of an operand that is outside
// a function's domain; ours must be undefined there.
#include <cmath>
#include <cstdlib>
#include <functional>
#include <limits>
#include <map>
#include <sstream>

#include "interval/interval.hpp"
#include "support/files.hpp"
#include "tests/harness/harness.hpp"

namespace eufl {
namespace {

struct Bounds {
  double lower;
  double upper;
  bool has_zero() const { return lower <= 0 && upper >= 0; }
  Interval interval() const { return Interval::from_doubles(lower, upper, 53); }
};

struct TestVector {
  std::string operation;
  std::vector<Bounds> operands;
  std::optional<Bounds> expected;  // none for the empty set
};

// A bare number, as the exponent of pown, reads as a point.
std::optional<Bounds> read_bounds(const std::string& text) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  if (testing::contains(text, "empty")) return std::nullopt;
  if (testing::contains(text, "entire")) return Bounds{-kInfinity, kInfinity};
  const std::size_t comma = text.find(',');
  const double lower = std::strtod(text.c_str(), nullptr);
  if (comma == std::string::npos) return Bounds{lower, lower};
  return Bounds{lower, std::strtod(text.c_str() + comma + 1, nullptr)};
}

// Vectors with decorations or an empty operand do not apply: our intervals have neither.
std::optional<TestVector> read_vector(const std::string& line) {
  const std::size_t equals = line.find('=');
  if (testing::contains(line, "]_") || testing::contains(line, "nai") ||
      testing::contains(line.substr(0, equals), "empty")) {
    return std::nullopt;
  }
  TestVector vector;
  std::istringstream left(line.substr(0, equals));
  left >> vector.operation;
  for (std::string text; left >> std::ws && !left.eof();) {
    if (left.peek() == '[') left.get();
    std::getline(left, text, ']');
    vector.operands.push_back(read_bounds(text).value());
  }
  vector.expected = read_bounds(line.substr(line.find('[', equals) + 1));
  return vector;
}

using Operands = std::vector<Bounds>;
struct Operation {
  std::function<Interval(const Operands&)> apply;
  std::function<bool(const TestVector&)> leaves_domain = [](const TestVector&) { return false; };
};

auto unary(Interval (*f)(const Interval&)) {
  return [f](const Operands& x) { return f(x[0].interval()); };
}

auto binary(Interval (*f)(const Interval&, const Interval&)) {
  return [f](const Operands& x) { return f(x[0].interval(), x[1].interval()); };
}

bool leaves_unit_range(const TestVector& v) {
  return v.operands[0].lower < -1 || v.operands[0].upper > 1;
}

std::map<std::string, Operation> operations_under_test() {
  return {
      {"neg", {[](const Operands& x) { return -x[0].interval(); }}},
      {"add", {[](const Operands& x) { return x[0].interval() + x[1].interval(); }}},
      {"sub", {[](const Operands& x) { return x[0].interval() - x[1].interval(); }}},
      {"mul", {[](const Operands& x) { return x[0].interval() * x[1].interval(); }}},
      {"div",
       {[](const Operands& x) { return x[0].interval() / x[1].interval(); },
        [](const TestVector& v) { return v.operands[1].has_zero(); }}},
      {"recip",
       {[](const Operands& x) { return Interval(1, 53) / x[0].interval(); },
        [](const TestVector& v) { return v.operands[0].has_zero(); }}},
      {"pown",
       {[](const Operands& x) { return pow(x[0].interval(), Integer(std::lround(x[1].lower))); },
        [](const TestVector& v) { return v.operands[1].lower < 0 && v.operands[0].has_zero(); }}},
      {"pow",
       {binary(pow),
        [](const TestVector& v) {
          return v.operands[0].lower < 0 || (v.operands[0].lower == 0 && v.operands[1].lower <= 0);
        }}},
      {"sqr", {unary(square)}},
      {"sqrt", {unary(sqrt), [](const TestVector& v) { return v.operands[0].lower < 0; }}},
      {"exp", {unary(exp)}},
      {"log", {unary(log), [](const TestVector& v) { return v.operands[0].lower <= 0; }}},
      {"sin", {unary(sin)}},
      {"cos", {unary(cos)}},
      {"tan", {unary(tan), [](const TestVector& v) { return std::isinf(v.expected->upper); }}},
      {"asin", {unary(asin), leaves_unit_range}},
      {"acos", {unary(acos), leaves_unit_range}},
      {"atan", {unary(atan)}},
      {"abs", {unary(abs)}},
      {"floor", {unary(floor)}},
      {"ceil", {unary(ceil)}},
      {"min", {binary(min)}},
      {"max", {binary(max)}},
      {"convexHull", {binary(hull)}},
      {"intersection",
       {[](const Operands& x) {
          return intersect(x[0].interval(), x[1].interval()).value_or(Interval());
        },
        [](const TestVector& v) { return !v.expected; }}}};
}

}  // namespace

TEST_CASE("ITF1788: results are tightest, and domain violations are flagged" *
          doctest::skip(!testing::has_data())) {
  const std::map<std::string, Operation> operations = operations_under_test();
  std::size_t tightest = 0;
  std::size_t flagged = 0;
  for (const std::string file : {"libieeep1788_elem.itl", "libieeep1788_set.itl", "mpfi.itl"}) {
    std::istringstream lines(read_text_file(testing::data_path("itf1788/" + file)));
    for (std::string line; std::getline(lines, line);) {
      std::string name;
      std::istringstream(line) >> name;
      if (!operations.contains(name) || !testing::contains(line, ";")) continue;
      const std::optional<TestVector> vector = read_vector(line);
      if (!vector) continue;
      const Operation& operation = operations.at(name);
      const Interval result = operation.apply(vector->operands);
      INFO(line, " gave ", result);
      if (operation.leaves_domain(*vector)) {
        CHECK_FALSE(result.is_defined());
        ++flagged;
      } else {
        CHECK(result.lower_double() == vector->expected.value().lower);
        CHECK(result.upper_double() == vector->expected.value().upper);
        ++tightest;
      }
    }
  }
  MESSAGE(tightest, " vectors tightest, ", flagged, " flagged as undefined");
  CHECK(tightest > 1500);
}

}  // namespace eufl
