#include "solver/readers/interpretation/pairs/similar_names.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "solver/readers/decoding/number_text.hpp"
#include "solver/readers/tables/headings.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

// Accented Latin letters all become one, whether the accent is a character of its own or not, and
// full-width letters become plain ones.
std::string similarity_key(std::string_view name) {
  if (is_number(name)) return fmt::format("{}", estimate_number(name, DecimalMark::point));
  std::string key;
  while (!name.empty()) {
    const std::string_view letter =
        name.substr(0, std::max<std::size_t>(1, utf8_character_length(name)));
    name.remove_prefix(letter.size());
    if (letter >= "\u0300" && letter <= "\u036F" && !key.empty()) {
      key.back() = 'q';
    } else if (letter >= "\u00C0" && letter <= "\u024F") {
      key += 'q';
    } else if (letter >= "\uFF01" && letter <= "\uFF5E") {
      key += static_cast<char>((letter[1] == '\xBC' ? 0x20 : 0x60) + (letter[2] & 0x3F));
    } else {
      key += letter;
    }
  }
  return plain_letters(key);
}

}  // namespace

void warn_of_similar_names(const std::vector<std::string>& names, const Job& job) {
  std::unordered_map<std::string, const std::string*> known;
  for (const std::string& name : names) {
    const auto [entry, is_new] = known.try_emplace(similarity_key(name), &name);
    if (is_new) continue;
    return job.warn(
        fmt::format("{} and {} are read as different names", quote(*entry->second), quote(name)));
  }
}

}  // namespace eufl::readers
