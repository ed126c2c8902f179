#include "solver/readers/decoding/point_text.hpp"

#include "solver/readers/decoding/number_text.hpp"

namespace eufl::readers {
namespace {

bool remove_word(std::string_view& text, std::string_view lower_word) {
  if (lower_case(text.substr(0, lower_word.size())) != lower_word) return false;
  text = trim(text.substr(lower_word.size()));
  return true;
}

bool remove_brackets(std::string_view& text) {
  const bool bracketed = (text.starts_with('(') && text.ends_with(')')) ||
                         (text.starts_with('[') && text.ends_with(']'));
  if (bracketed) text = trim(text.substr(1, text.size() - 2));
  return bracketed;
}

bool is_coordinate(std::string_view text) {
  if (split_decimal(text).fault != NumberFault::malformed) return true;
  return text.find(',') == std::string_view::npos && text.find_first_of(".\xB0\xBA") != text.npos &&
         (parse_angle(text, "NS") || parse_angle(text, "EW"));
}

std::string_view take_part(std::string_view& text, char separator) {
  const std::string_view part = text.substr(0, text.find(separator));
  text = trim(text.substr(std::min(text.size(), part.size() + 1)));
  return trim(part);
}

}  // namespace

std::optional<PointText> split_point(std::string_view text) {
  constexpr std::size_t kLongest = 200;
  // Data portals put the point below an address.
  if (text.ends_with(')')) text.remove_prefix(text.rfind("\n(") + 1);
  if (text.size() > kLongest || text.find_first_of(", ") == std::string_view::npos) return {};
  PointText point;
  if (remove_word(text, "srid=")) point.system = take_part(text, ';');
  const bool listed = remove_word(text, "multi");
  point.is_well_known = remove_word(text, "point") || remove_word(text, "c");  // as R prints one
  if (point.is_well_known) remove_word(text, "z");
  const bool bracketed = remove_brackets(text);
  if (listed && text.find(',') != std::string_view::npos) return {};
  if (listed) remove_brackets(text);
  if (!bracketed && (point.is_well_known || is_number(text))) return {};

  const char separator = text.find(',') == std::string_view::npos ? ' ' : ',';
  point.first = take_part(text, separator);
  point.second = take_part(text, separator);
  point.third = text;
  if (!is_coordinate(point.first) || !is_coordinate(point.second)) return {};
  if (!point.third.empty() && (!bracketed || !is_coordinate(point.third))) return {};
  // Two whole numbers may as well be a telephone number or a house and its flat.
  const bool whole = parse_count(point.first) && parse_count(point.second);
  if (whole && !bracketed && separator != ',') return {};
  return point;
}

}  // namespace eufl::readers
