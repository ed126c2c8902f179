#include "parameters/number.hpp"

#include <random>

#include "interval/decimal.hpp"
#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"
#include "verify/language/exact_value.hpp"
#include "verify/language/expand.hpp"
#include "verify/language/parser.hpp"

namespace eufl::paper {
namespace {

std::string number_fault(const std::string& text) {
  return testing::error_message<BadNumber>([&] { read_number(text); });
}

// Arithmetic with few brackets, so that precedence and grouping decide its value.
class RandomArithmetic {
 public:
  std::string expression(int depth) {
    std::string text = operand(depth);
    while (random_() % 5 < 3) {
      text += pick({"+", "-", "−", "*", "×", "·", "/", "/", "÷", "^", "**"});
      text += operand(depth);
    }
    return text;
  }

  // One symbol is put in at random, which mostly leaves no expression.
  std::string damaged(std::string text) {
    const std::size_t place = text.find_first_of("0123456789()^*/", random_() % text.size());
    return text.insert(std::min(place, text.size()),
                       pick({" ", ".", "e", "(", ")", "^", "-", "⁻"}));
  }

 private:
  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }

  std::string operand(int depth) {
    std::string text = pick({"", "", "", "", " ", "-", "−", "+", "- -"});
    text += depth > 0 && random_() % 4 == 0 ? "(" + expression(depth - 1) + ")"
                                            : pick({"0", "1", "2", "3", "10", "10", "43", "0.5",
                                                    ".25", "4.", "2e1", "7E−3", "1e+0"});
    return text + pick({"", "", "", "", "", " ", "²", "⁻³", "¹⁰"});
  }

  std::mt19937 random_{11};
};

std::optional<Rational> value_in_a_claim(const std::string& text) {
  try {
    return language::ExactValues().of(language::expand(language::parse_expression(text, "test")));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

TEST_CASE("a number has the value that the claim language gives it, or is refused") {
  RandomArithmetic arithmetic;
  int agreed = 0, refused = 0;
  for (int trial = 0; trial < 6000; ++trial) {
    std::string text = arithmetic.expression(2);
    if (trial % 3 == 0) text = arithmetic.damaged(text);
    CAPTURE(text);
    const std::optional<Rational> expected = value_in_a_claim(text);
    const std::string fault = number_fault(text);
    if (fault.empty()) {
      CHECK_NOTHROW(language::parse_expression(text, "test"));
      // The language leaves the longest values to intervals.
      if (!expected) continue;
      CHECK(read_number(text) == *expected);
      ++agreed;
    } else {
      // The language goes on where this grammar stops: to roots, and to long exponents.
      CHECK((!expected || testing::contains(fault, "whole") || testing::contains(fault, "digits")));
      ++refused;
    }
  }
  CHECK(agreed > 3000);
  CHECK(refused > 1000);
}

TEST_CASE("a power of ten is read as papers print it, and a root is never rounded") {
  for (const char* text :
       {"3e-42", "3 × 10^{−42}", "3·10⁻⁴²", "3/10^42", "3*10^(-84/2)", "6*10^-42/2"}) {
    CHECK_MESSAGE(read_number(text) == 3 * power_of_ten(-42), text);
  }
  CHECK(read_number("1/2*10^3") == 500);
  CHECK(read_number("-2^2") == -4);
  CHECK(read_number("2^3^2") == 512);
  for (const char* text : {"10^(-43/2)", "10^-21.5", "10^{1/2}"}) {
    CHECK_MESSAGE(testing::contains(number_fault(text), "not a whole number"), text);
  }
}

TEST_CASE("whatever is written exactly is read back") {
  for (const Rational& value :
       {Rational(-1) / 3, power_of_ten(-1000), Rational(21) * power_of_ten(999)}) {
    CHECK(read_number(to_exact_string(value)) == value);
  }
}

TEST_CASE("what is no number, or too large a one, is refused at once") {
  for (const char* text :
       {"", "1 2", "1.2.3", "2e", "1e 3", "(1", "{1)", "pi", "2(3)", "1,5", "0x10"}) {
    CHECK_MESSAGE(number_fault(text) == "is not a number", text);
  }
  CHECK(number_fault("1/(1 - 1)") == "divides by zero");
  CHECK(number_fault("0^-1") == "divides by zero");
  CHECK(testing::contains(number_fault("9^9^9"), "too many digits"));
  CHECK(testing::contains(number_fault(std::string(100'000, '(')), "nested"));
  CHECK(testing::contains(number_fault(std::string(100'000, '-')), "nested"));
}

}  // namespace
}  // namespace eufl::paper
