// Every text input passes through here, so parsers see only UTF-8 with '\n' line ends.
#pragma once

#include <string>

namespace eufl {

struct DecodedText {
  std::string text;
  std::string encoding;  // "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "Windows-1252"
};

// Follows a byte-order mark, recognises UTF-16 without one, and reads what is not valid UTF-8 as
// Windows-1252. Throws InputError, naming `file`, on binary data or a broken encoding.
DecodedText decode_text(std::string bytes, const std::string& file);

}  // namespace eufl
