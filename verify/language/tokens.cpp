#include "verify/language/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"
#include "verify/language/limits.hpp"

namespace eufl::language {
namespace {

struct Reading {
  std::string_view written;
  std::string_view meaning;
};

// A spelling stands before any that it starts with.
constexpr Reading kSymbols[] = {
    {"=>", "=>"},   {"!=", "!="}, {"≠", "!="}, {"⇒", "=>"}, {"⟹", "=>"}, {"¬", "¬"},   {"∞", "∞"},
    {"<=", "<="},   {">=", ">="}, {"==", "="}, {"**", "^"}, {"<", "<"},  {">", ">"},   {"=", "="},
    {"+", "+"},     {"-", "-"},   {"*", "*"},  {"/", "/"},  {"^", "^"},  {"(", "("},   {")", ")"},
    {"[", "["},     {"]", "]"},   {",", ","},  {":", ":"},  {"≤", "<="}, {"⩽", "<="},  {"≦", "<="},
    {"≥", ">="},    {"⩾", ">="},  {"≧", ">="}, {"−", "-"},  {"–", "-"},  {"·", "*"},   {"⋅", "*"},
    {"×", "*"},     {"∗", "*"},   {"÷", "/"},  {"∕", "/"},  {"∈", "in"}, {"∧", "and"}, {"∨", "or"},
    {"∀", "forall"}};

constexpr Reading kSuperscripts[] = {{"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"},
                                     {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"}, {"⁷", "7"},
                                     {"⁸", "8"}, {"⁹", "9"}, {"⁻", "-"}};

constexpr Reading kAdvice[] = {{"!", "write 'not', or != for 'is not equal to'"},
                               {"&", "write 'and'"},
                               {"|", "write 'or', or abs(x) for an absolute value"},
                               {"√", "write sqrt(x)"},
                               {"{", "use round brackets"},
                               {"%", "comments start with '#'"},
                               {";", "nothing is needed between statements"},
                               {"\\", "write names without LaTeX's backslash"}};

constexpr std::string_view kReservedWords[] = {"let",   "claim", "forall", "in",
                                               "given", "show",  "and",    "or"};

// After the ASCII ones: no-break, thin, narrow and zero-width spaces, and the byte-order mark.
constexpr std::string_view kSpaces[] = {" ",      "\t",     "\n",     "\r",     "\f",
                                        "\u00A0", "\u2009", "\u202F", "\u200B", "\uFEFF"};

// Most candidates differ in the first byte, which is much cheaper to compare than the whole.
bool begins_with(std::string_view text, std::string_view start) {
  return !text.empty() && text.front() == start.front() && text.starts_with(start);
}

const Reading* find_reading(std::span<const Reading> table, std::string_view text) {
  const auto found = std::find_if(table.begin(), table.end(), [text](const Reading& reading) {
    return begins_with(text, reading.written);
  });
  return found == table.end() ? nullptr : &*found;
}

// Bytes in the space or comment that `text` starts with.
std::size_t blank_length(std::string_view text) {
  if (text.starts_with('#')) return std::min(text.find_first_of("\r\n"), text.size());
  for (const std::string_view space : kSpaces) {
    if (begins_with(text, space)) return space.size();
  }
  return 0;
}

bool has_digit_at(std::string_view text, std::size_t at) {
  return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

// Takes in stray points too, so that 1.2.3 is reported as one bad number.
std::size_t number_length(std::string_view text) {
  if (!has_digit_at(text, text.starts_with('.') ? 1 : 0)) return 0;
  std::size_t end = std::min(text.find_first_not_of("0123456789."), text.size());
  if (end == text.size() || (text[end] != 'e' && text[end] != 'E')) return end;
  const Reading* sign = find_reading(kSymbols, text.substr(end + 1));
  const bool is_signed = sign != nullptr && (sign->meaning == "-" || sign->meaning == "+");
  std::size_t digit = end + 1 + (is_signed ? sign->written.size() : 0);
  while (has_digit_at(text, digit)) end = ++digit;
  return end;
}

std::size_t superscript_length(std::string_view text) {
  std::size_t length = 0;
  while (const Reading* digit = find_reading(kSuperscripts, text.substr(length))) {
    length += digit->written.size();
  }
  return length;
}

std::string unexpected_character(std::string_view text) {
  if (const Reading* advice = find_reading(kAdvice, text)) {
    return fmt::format("unexpected {}: {}", quote(advice->written), advice->meaning);
  }
  const std::size_t length = std::max<std::size_t>(utf8_character_length(text), 1);
  return "unexpected character " + quote(text.substr(0, length));
}

}  // namespace

std::string superscript_digits(std::string_view text) {
  std::string digits;
  while (const Reading* digit = find_reading(kSuperscripts, text)) {
    digits += digit->meaning;
    text.remove_prefix(digit->written.size());
  }
  return digits;
}

Tokens::Tokens(std::string_view text, std::string file) : text_(text), file_(std::move(file)) {
  if (text.size() > limits::kTextBytes) {
    throw InputError(
        {file_}, fmt::format("a claim file may have at most {} MiB", limits::kTextBytes >> 20U));
  }
  Token token;
  std::size_t end_of_last = 0;
  std::size_t open_brackets = 0;
  for (std::size_t offset = 0; offset < text.size();) {
    if (const std::size_t blank = blank_length(text.substr(offset))) {
      if (text[offset] == '\n') ++token.line;
      offset += blank;
      continue;
    }
    token.offset = static_cast<std::uint32_t>(offset);
    end_of_last = offset += scan(token);
    if (token.is("(") || token.is("[")) ++open_brackets;
    if ((token.is(")") || token.is("]")) && open_brackets > 0) --open_brackets;
    if (open_brackets > limits::kNesting) {
      fail(token, fmt::format("brackets are nested more than {} deep", limits::kNesting));
    }
    if (tokens_.size() == limits::kTokens) {
      fail(token,
           fmt::format("a claim file may have at most {} words and symbols", limits::kTokens));
    }
    tokens_.push_back(token);
  }
  tokens_.push_back({Token::Kind::end, static_cast<std::uint32_t>(end_of_last), token.line, {}});
}

// Fills in the token at its offset, and returns its length in the text.
std::size_t Tokens::scan(Token& token) const {
  const std::string_view rest = text_.substr(token.offset);
  const auto take = [&](Token::Kind kind, std::size_t length) {
    token.kind = kind;
    token.text = rest.substr(0, length);
    return length;
  };
  if (const std::size_t length = number_length(rest)) return take(Token::Kind::number, length);
  if (const Reading* symbol = find_reading(kSymbols, rest)) {
    token.kind = Token::Kind::symbol;
    token.text = symbol->meaning;
    return symbol->written.size();
  }
  if (const std::size_t length = name_length(rest)) {
    const bool is_reserved = std::ranges::any_of(kReservedWords, [&](std::string_view word) {
      return word.size() == length && begins_with(rest, word);
    });
    return take(is_reserved ? Token::Kind::symbol : Token::Kind::name, length);
  }
  if (const std::size_t length = superscript_length(rest)) {
    return take(Token::Kind::superscript, length);
  }
  if (rest.starts_with('"')) return scan_string(token);
  fail(token, unexpected_character(rest));
}

std::size_t Tokens::scan_string(Token& token) const {
  const std::string_view rest = text_.substr(token.offset + 1);
  const std::size_t end = rest.find_first_of("\"\n");
  if (end == std::string_view::npos || rest[end] != '"') {
    fail(token, "this text has no closing '\"' on its line");
  }
  token.kind = Token::Kind::string;
  token.text = rest.substr(0, end);
  return end + 2;
}

const Token& Tokens::peek(std::size_t ahead) const {
  return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
}

const Token& Tokens::next() {
  const Token& token = peek();
  ++position_;
  return token;
}

bool Tokens::accept(std::string_view symbol) {
  if (!peek().is(symbol)) return false;
  ++position_;
  return true;
}

void Tokens::expect(std::string_view symbol, std::string_view purpose) {
  if (!accept(symbol)) fail_expecting(fmt::format("'{}' {}", symbol, purpose));
}

void Tokens::fail(const Token& token, const std::string& cause) const {
  throw InputError::at_offset(file_, text_, token.offset, cause);
}

void Tokens::fail_expecting(std::string_view wanted) const {
  const Token& found = peek();
  fail(found,
       fmt::format("expected {}, found {}", wanted,
                   found.kind == Token::Kind::end ? "the end of the text" : quote(found.text)));
}

}  // namespace eufl::language
