#include "support/words.hpp"

#include <fmt/format.h>

namespace eufl {

std::string counted(std::size_t count, std::string_view noun, std::string_view plural) {
  if (count == 1) return fmt::format("1 {}", noun);
  return plural.empty() ? fmt::format("{} {}s", count, noun) : fmt::format("{} {}", count, plural);
}

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
  return fmt::format("{}", fmt::join(items, separator));
}

std::string listed(const std::vector<std::string>& items, std::string_view conjunction) {
  constexpr std::ptrdiff_t kMostShown = 12;
  if (items.size() < 2) return joined(items, "");
  const bool cut = std::ssize(items) > kMostShown;
  const auto last = cut ? items.begin() + kMostShown : items.end() - 1;
  return fmt::format("{} {} {}", fmt::join(items.begin(), last, ", "), conjunction,
                     cut ? fmt::format("{} more", items.end() - last) : *last);
}

}  // namespace eufl
