// The decoded text of a file. Readers work on views into it, so any view can be turned into an
// error that shows its line. Also the few helpers that all readers need.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/words.hpp"

namespace eufl::readers {

using eufl::counted;

struct Source {
  std::string name;
  std::string text;
  // For text that was made from records, one a line: what to call one, and the first line's number.
  std::string record;
  std::size_t first_line = 1;

  // `place` is a view into `text`. Both take time in proportion to its offset.
  std::size_t line_of(std::string_view place) const;
  [[noreturn]] void fail(std::string_view place, const std::string& cause) const;
};

inline bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

// Also drops the no-break and zero-width spaces that come with text pasted from a web page.
std::string_view trim(std::string_view text);

std::string lower_case(std::string_view text);  // of ASCII letters

// Removes the first line from `text` and returns it without its line end.
std::string_view take_line(std::string_view& text);

bool remove_prefix(std::string_view& text, std::string_view prefix);
bool remove_suffix(std::string_view& text, std::string_view suffix);

// Digits only. A value too large for the type becomes its maximum.
std::optional<std::size_t> parse_count(std::string_view text);

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), word) != choices.end();
}

// Up to `count` positions below `size`, evenly spread.
std::vector<std::size_t> spread_sample(std::size_t size, std::size_t count);

// The positions from 0 to count - 1.
std::vector<std::size_t> all_positions(std::size_t count);

}  // namespace eufl::readers
