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
  return static_cast<std::size_t>(std::count(text.data(), place.data(), '\n')) + 1;
}

void Source::fail(std::string_view place, const std::string& cause) const {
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

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string>& items) {
  constexpr std::size_t kMostShown = 12;
  std::string text;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (index == kMostShown) return text + " and " + std::to_string(items.size() - index) + " more";
    if (index > 0) text += index + 1 == items.size() ? " and " : ", ";
    text += items[index];
  }
  return text;
}

}  // namespace eufl::readers
