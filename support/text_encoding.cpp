#include "support/text_encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <utility>

#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl {
namespace {

using namespace std::string_view_literals;

struct ByteOrderMark {
  std::string_view bytes;
  const char* encoding;
};

// UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own.
constexpr std::array<ByteOrderMark, 5> kByteOrderMarks{{{"\xEF\xBB\xBF"sv, "UTF-8"},
                                                        {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                        {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                        {"\xFF\xFE"sv, "UTF-16LE"},
                                                        {"\xFE\xFF"sv, "UTF-16BE"}}};

[[noreturn]] void fail_after(std::string_view text, const std::string& file,
                             const std::string& cause) {
  const auto breaks = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
  throw InputError({file, breaks + 1}, cause);
}

std::size_t valid_utf8_prefix(std::string_view text) {
  std::size_t position = 0;
  while (position < text.size()) {
    std::uint64_t block = 0;
    if (position + sizeof block <= text.size()) {
      std::memcpy(&block, text.data() + position, sizeof block);
      if ((block & 0x8080808080808080U) == 0) {
        position += sizeof block;
        continue;
      }
    }
    const std::size_t length = utf8_character_length(text.substr(position));
    if (length == 0) break;
    position += length;
  }
  return position;
}

// Mostly-ASCII text in UTF-16 has a zero in every other byte.
std::string guess_unmarked_encoding(std::string_view bytes) {
  const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t index = 0; index < 2 * pairs; ++index) {
    if (bytes[index] == '\0') ++zeros[index % 2];
  }
  if (2 * zeros[1] > pairs && 8 * zeros[0] < pairs) return "UTF-16LE";
  if (2 * zeros[0] > pairs && 8 * zeros[1] < pairs) return "UTF-16BE";
  return valid_utf8_prefix(bytes) == bytes.size() ? "UTF-8" : "Windows-1252";
}

std::string convert_to_utf8(std::string bytes, const std::string& encoding,
                            const std::string& file) {
  std::string text(3 * bytes.size(), '\0');
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError({file}, "this system cannot decode " + encoding + "; save the file as UTF-8");
  }
  char* input = bytes.data();
  char* output = text.data();
  std::size_t input_left = bytes.size();
  std::size_t output_left = text.size();
  iconv(converter, &input, &input_left, &output, &output_left);
  iconv_close(converter);
  text.resize(text.size() - output_left);
  if (input_left > 0) {
    fail_after(text, file, "not valid " + encoding + " text; save the file as UTF-8");
  }
  return text;
}

void normalise_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t index = kept; index < text.size(); ++index) {
    if (text[index] != '\r') {
      text[kept++] = text[index];
    } else if (index + 1 == text.size() || text[index + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

}  // namespace

DecodedText decode_text(std::string bytes, const std::string& file) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError({file, 1}, "this is a workbook or an archive, not text; save it as CSV");
  }
  if (bytes.starts_with("\x1F\x8B")) {
    throw InputError({file, 1}, "this file is compressed with gzip; unpack it first");
  }
  const auto* mark =
      std::find_if(kByteOrderMarks.begin(), kByteOrderMarks.end(),
                   [&](const auto& known) { return bytes.starts_with(known.bytes); });
  const bool marked = mark != kByteOrderMarks.end();
  std::string encoding = marked ? mark->encoding : guess_unmarked_encoding(bytes);
  if (marked) bytes.erase(0, mark->bytes.size());

  const bool ready = encoding == "UTF-8" && (!marked || valid_utf8_prefix(bytes) == bytes.size());
  std::string text = ready ? std::move(bytes) : convert_to_utf8(std::move(bytes), encoding, file);
  normalise_line_ends(text);
  if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of DOS programs
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    fail_after(std::string_view(text).substr(0, zero), file,
               "a zero byte: this is not a text file");
  }
  return {std::move(text), std::move(encoding)};
}

}  // namespace eufl
