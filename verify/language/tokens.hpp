// Cuts claim text into tokens and hands them out in order. Symbols pasted from a paper (≤, −, ·, ²)
// arrive under their ASCII spellings, so the parsers know only those.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace eufl::language {

struct Token {
  enum class Kind : std::uint8_t { name, number, superscript, string, symbol, end };

  Kind kind = Kind::end;
  std::uint32_t offset = 0;
  std::uint32_t line = 1;
  std::string_view text;  // of a symbol or reserved word: its ASCII spelling; otherwise as written

  bool is(std::string_view symbol) const {
    return kind == Kind::symbol && text.front() == symbol.front() && text == symbol;
  }
  bool is_word(std::string_view word) const { return kind == Kind::name && text == word; }
};

/// The digits of a superscript token, after a '-' if it has one.
std::string superscript_digits(std::string_view text);

class Tokens {
 public:
  /// `text` must outlive this object.
  Tokens(std::string_view text, std::string file);

  const Token& peek(std::size_t ahead = 0) const;
  const Token& next();
  /// Takes the next token if it is this symbol or reserved word.
  bool accept(std::string_view symbol);
  /// `purpose` completes "expected ']' ...".
  void expect(std::string_view symbol, std::string_view purpose);

  [[noreturn]] void fail(const Token& token, const std::string& cause) const;
  /// Reports that the next token is not `wanted`.
  [[noreturn]] void fail_expecting(std::string_view wanted) const;

 private:
  std::size_t scan(Token& token) const;
  std::size_t scan_string(Token& token) const;

  std::string_view text_;
  std::string file_;
  std::vector<Token> tokens_;
  std::size_t position_ = 0;
};

}  // namespace eufl::language
