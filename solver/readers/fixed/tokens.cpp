#include "solver/readers/fixed/tokens.hpp"

#include <fmt/core.h>

#include "solver/readers/decoding/number_text.hpp"
#include "solver/readers/limits.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

bool separates_words(char letter) {
  return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

}  // namespace

void Tokens::skip_space() {
  std::size_t length = 0;
  while (length < rest_.size() && separates_words(rest_[length])) ++length;
  rest_.remove_prefix(length);
}

std::string_view Tokens::peek() {
  skip_space();
  return {rest_.begin(), std::find_if(rest_.begin(), rest_.end(), separates_words)};
}

std::string_view Tokens::word(std::string_view what) {
  const std::string_view found = peek();
  if (found.empty()) {
    const std::string_view content = trim(source_.text);
    fail(content.substr(content.size()), fmt::format("the file ends early; expected {}", what));
  }
  rest_.remove_prefix(found.size());
  return found;
}

std::size_t Tokens::count(std::string_view what) {
  const std::string_view text = word(what);
  const ParsedNumber number = parse_decimal(text);
  if (!number || !number.value.is_integer() || number.value < 1) {
    fail(text, fmt::format("expected {}, a whole number from 1, not {}", what, quote(text)));
  }
  if (number.value > kMostPoints) {
    fail(text, fmt::format("{} is {}, more than the limit of {}", what, quote(text), kMostPoints));
  }
  return static_cast<std::size_t>(number.value.to_double());
}

void Tokens::number(NumberArray& numbers, Quantity quantity, std::string_view what) {
  job_.step();
  skip_space();
  const ShortDecimal plain = scan_short_decimal(rest_);
  std::string_view text = rest_.substr(0, plain.length);
  if (plain.length > 0 && plain.length < rest_.size() && separates_words(rest_[plain.length])) {
    numbers.push_decimal(plain.digits, plain.exponent);
    rest_.remove_prefix(plain.length);
    if (quantity == Quantity::cost && plain.digits >= 0) return;
  } else {
    text = word(what);
    if (const NumberFault fault = numbers.push_text(text); fault != NumberFault::none) {
      fail(text, fmt::format("{} {}; expected {}", quote(text), describe(fault), what));
    }
  }
  if (const char* fault = range_fault(numbers, quantity)) fail(text, quote(text) + " " + fault);
}

bool Tokens::at_line_end() {
  while (rest_.starts_with(' ') || rest_.starts_with('\t')) rest_.remove_prefix(1);
  return rest_.empty() || rest_.front() == '\n';
}

void Tokens::expect_more_on_line(std::string_view what) {
  if (at_line_end()) fail(rest_, fmt::format("the line ends early; expected {}", what));
}

void Tokens::expect_line_end() {
  if (!at_line_end()) fail(rest_, "expected the end of the line, not " + quote(peek()));
}

void Tokens::end_point(const NumberArray& coordinates, const InstanceData& data) {
  expect_line_end();
  if (const char* fault = point_fault(coordinates, data)) fail(rest_, fault);
}

void Tokens::expect_end() {
  const std::string_view extra = peek();
  if (!extra.empty()) fail(extra, quote(extra) + " follows all the data that the header announces");
}

void Tokens::fail(std::string_view place, const std::string& cause) const {
  source_.fail(place, fmt::format("{} ({} format)", cause, format_));
}

}  // namespace eufl::readers
