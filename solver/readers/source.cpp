#include "solver/readers/source.hpp"

#include <charconv>
#include <limits>

#include "support/input_error.hpp"

namespace eufl::readers {
namespace {

constexpr std::string_view kBlanks[] = {" ",      "\t",     "\n",     "\u00A0", "\u2009",
                                        "\u200B", "\u202F", "\u3000", "\uFEFF"};

bool may_be_blank(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  return code <= ' ' || code >= 0x80;
}

template <class Remove>
bool remove_a_blank(std::string_view& text, Remove remove) {
  return std::any_of(std::begin(kBlanks), std::end(kBlanks),
                     [&](std::string_view blank) { return remove(text, blank); });
}

}  // namespace

std::size_t Source::line_of(std::string_view place) const {
  return static_cast<std::size_t>(std::count(text.data(), place.data(), '\n')) + first_line;
}

void Source::fail(std::string_view place, const std::string& cause) const {
  if (!record.empty()) throw InputError({name}, cause);
  throw InputError::at_offset(name, text, static_cast<std::size_t>(place.data() - text.data()),
                              cause);
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && may_be_blank(text.back()) && remove_a_blank(text, remove_suffix)) {
  }
  while (!text.empty() && may_be_blank(text.front()) && remove_a_blank(text, remove_prefix)) {
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

bool remove_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool remove_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text.remove_suffix(suffix.size());
  return true;
}

std::optional<std::size_t> parse_count(std::string_view text) {
  if (text.empty() || !std::all_of(text.begin(), text.end(), is_digit)) return std::nullopt;
  std::size_t value = std::numeric_limits<std::size_t>::max();
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

std::vector<std::size_t> spread_sample(std::size_t size, std::size_t count) {
  count = std::min(size, count);
  std::vector<std::size_t> positions(count);
  for (std::size_t index = 0; index < count; ++index) positions[index] = index * size / count;
  return positions;
}

std::vector<std::size_t> all_positions(std::size_t count) {
  return spread_sample(count, count);
}

}  // namespace eufl::readers
