#include "solver/readers/tables/selection.hpp"

#include <fmt/core.h>

#include "solver/readers/source.hpp"
#include "solver/readers/tables/headings.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

// Double quotes protect commas.
std::vector<std::string> split_list(std::string_view list) {
  std::vector<std::string> items(1);
  bool quoted = false;
  for (const char letter : list) {
    if (letter == '"') {
      quoted = !quoted;
    } else if (letter == ',' && !quoted) {
      items.emplace_back();
    } else {
      items.back() += letter;
    }
  }
  return items;
}

class Selector {
 public:
  Selector(const Choices& choices, const std::string& flag) : choices_(choices), flag_(flag) {}

  std::vector<std::size_t> select(const std::string& list) const {
    if (list.find(',') != std::string::npos) {
      if (auto whole = named_exactly(list); whole.size() == 1) return whole;
    }
    std::vector<std::size_t> positions;
    for (const std::string& item : split_list(list)) add_item(trim(item), positions);
    return positions;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    choices_.job.fail(flag_ + ": " + cause);
  }

 private:
  template <class Matches>
  std::vector<std::size_t> names_where(Matches matches) const {
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < choices_.names.size(); ++index) {
      if (matches(choices_.names[index])) found.push_back(index);
    }
    return found;
  }

  std::vector<std::size_t> named_exactly(std::string_view item) const {
    return names_where([&](const std::string& name) { return name == item; });
  }

  std::vector<std::size_t> named(std::string_view item) const {
    std::vector<std::size_t> found = named_exactly(item);
    // Without its punctuation, the range "1-3" would be the name "13".
    const bool numeric = item.find_first_not_of("0123456789-. ") == std::string_view::npos;
    const std::string key = plain_letters(item);
    if (!found.empty() || numeric || key.empty() || item.ends_with('-')) return found;
    return names_where([&](const std::string& name) { return plain_letters(name) == key; });
  }

  std::optional<std::size_t> find(std::string_view item) const {
    const std::vector<std::size_t> found = named(item);
    const std::size_t number = parse_count(item).value_or(0);
    if (number >= 1 && number <= choices_.count) {
      if (!found.empty() && found.front() != number - 1) {
        choices_.job.warn(
            fmt::format("{0} {1} means {2} number {1} in file order, not the {2} "
                        "named {3}, which is number {4}",
                        flag_, number, choices_.noun, quote(item), found.front() + 1));
      }
      return number - 1;
    }
    if (found.size() > 1) {
      fail(fmt::format("{}s {} and {} are both named {}; give a number", choices_.noun,
                       found[0] + 1, found[1] + 1, quote(item)));
    }
    return found.empty() ? std::nullopt : std::optional(found.front());
  }

  void add_item(std::string_view item, std::vector<std::size_t>& positions) const {
    if (item.empty()) fail("the list has an empty item");
    if (const std::optional<std::size_t> position = find(item)) {
      return positions.push_back(*position);
    }
    const std::size_t dash = item.find('-');
    if (dash == std::string_view::npos || dash == 0) fail_unknown(item);
    const std::string_view end = trim(item.substr(dash + 1));
    const std::optional<std::size_t> first = find(trim(item.substr(0, dash)));
    const std::optional<std::size_t> last = end.empty() ? choices_.count - 1 : find(end);
    if (!first || !last) fail_unknown(item);
    if (*first > *last) fail("the range " + quote(item) + " runs backwards");
    for (std::size_t position = *first; position <= *last; ++position) {
      positions.push_back(position);
    }
  }

  [[noreturn]] void fail_unknown(std::string_view item) const {
    std::vector<std::string> names;
    for (const std::string& name : choices_.names) names.push_back(quote(name));
    fail(fmt::format("no {} {}; the file has {}{}", choices_.noun, quote(item),
                     counted(choices_.count, choices_.noun),
                     names.empty() ? ", numbered from 1" : ": " + listed(names)));
  }

  const Choices& choices_;
  const std::string& flag_;
};

}  // namespace

std::vector<std::size_t> Choices::select(const std::string& flag, const std::string& list) const {
  if (list.empty()) return {};
  return Selector(*this, flag).select(list);
}

std::vector<std::size_t> Choices::select_distinct(const std::string& flag,
                                                  const std::string& list) const {
  std::vector<std::size_t> positions = select(flag, list);
  std::vector<bool> seen(count);
  for (const std::size_t position : positions) {
    if (seen[position])
      job.fail(fmt::format("{}: {} {} is listed twice", flag, noun, position + 1));
    seen[position] = true;
  }
  return positions;
}

std::optional<std::size_t> Choices::select_one(const std::string& flag,
                                               const std::string& value) const {
  if (value.empty() || value == "none") return std::nullopt;
  const std::vector<std::size_t> positions = select(flag, value);
  if (positions.size() != 1) job.fail(flag + " takes one " + noun);
  return positions.front();
}

}  // namespace eufl::readers
