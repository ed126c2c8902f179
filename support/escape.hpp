// Users' text stays text wherever it is shown: on a terminal, in a message, in HTML.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace eufl {

inline bool is_utf8_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

// Bytes in the well-formed UTF-8 character that `text` starts with, or 0 if it starts with none.
std::size_t utf8_character_length(std::string_view text);

std::size_t count_characters(std::string_view utf8);

// Tabs become spaces; other control characters and malformed bytes become '?'.
std::string printable(std::string_view text);

// For messages: printable, cut to a readable length, in single quotes.
std::string quote(std::string_view text);

// Safe in element content and in quoted attributes.
std::string escape_html(std::string_view text);

}  // namespace eufl
