#include "solver/readers/decoding/number_text.hpp"

#include <charconv>
#include <initializer_list>
#include <limits>

#include "interval/decimal.hpp"

namespace eufl::readers {
namespace {

using Spellings = std::initializer_list<std::string_view>;

bool take_any(std::string_view& text, Spellings spellings) {
  return std::any_of(spellings.begin(), spellings.end(),
                     [&](std::string_view spelling) { return remove_prefix(text, spelling); });
}

bool take_minus(std::string_view& text) {
  return take_any(text, {"-", "\u2212", "\u2013"});
}

std::string_view take_digit_run(std::string_view& text) {
  const std::string_view run(text.begin(), std::find_if_not(text.begin(), text.end(), is_digit));
  text.remove_prefix(run.size());
  return run;
}

// Not "m" or "k", which may be multipliers.
std::string_view take_unit(std::string_view& text) {
  if (text.empty() || (is_digit(text.front()) && is_digit(text.back()))) return {};
  for (const std::string_view sign : {"$", "€", "£", "¥", "₹", "₩", "USD", "EUR", "GBP", "CHF"}) {
    if (remove_prefix(text, sign) || remove_suffix(text, sign)) return sign;
  }
  for (const std::string_view unit : {"km", "mi", "miles", "kg", "min", "minutes"}) {
    if (remove_suffix(text, unit)) return unit;
  }
  return {};
}

// Groups of three after a first group of up to three; in India, of two before the last three.
std::optional<std::string> take_whole_part(std::string_view& text, DecimalMark mark) {
  std::string digits(take_digit_run(text));
  if (digits.empty() || digits.size() > 3 || digits.front() == '0') return digits;
  const std::string_view other_mark = mark == DecimalMark::point ? "," : ".";
  for (const std::string_view separator :
       Spellings{other_mark, " ", "\u00A0", "\u202F", "\u2009", "'", "\u2019"}) {
    if (!text.starts_with(separator)) continue;
    std::string_view group;
    while (remove_prefix(text, separator)) {
      group = take_digit_run(text);
      if (group.size() != 3 && (group.size() != 2 || separator != ",")) return std::nullopt;
      digits += group;
    }
    return group.size() == 3 ? std::optional(digits) : std::nullopt;
  }
  return digits;
}

std::optional<Rational> take_angle_part(std::string_view& text) {
  std::string digits(take_digit_run(text));
  if (take_any(text, {".", ","})) digits.append(".").append(take_digit_run(text));
  const ParsedNumber number = parse_decimal(digits);
  text = trim(text);
  return number ? std::optional(number.value) : std::nullopt;
}

std::optional<Rational> parse_unsigned_angle(std::string_view text) {
  std::optional<Rational> degrees = take_angle_part(text);
  if (!degrees || text.empty()) return degrees;
  if (!take_any(text, {"°", "º"})) return std::nullopt;
  for (const int parts : {60, 3600}) {
    text = trim(text);
    if (text.empty()) break;
    const std::optional<Rational> part = take_angle_part(text);
    const bool marked = parts == 60 ? take_any(text, {"'", "′", "’"})
                                    : take_any(text, {"\"\"", "\"", "″", "”", "''"});
    if (!part || !marked || *part >= 60) return std::nullopt;
    *degrees += *part / parts;
  }
  return text.empty() ? degrees : std::nullopt;
}

// "(12)", "12-", "12%" and "12 m" are meant as numbers, but not surely as which.
bool is_decorated_number(std::string_view text) {
  if (text.starts_with('(') && text.ends_with(')'))
    return is_number(text.substr(1, text.size() - 2));
  if (remove_suffix(text, "-") || remove_suffix(text, "%")) return is_number(trim(text));
  const std::size_t space = text.rfind(' ');
  return space != std::string_view::npos && is_number(text.substr(0, space)) &&
         is_one_of(text.substr(space + 1), {"m", "cm", "mm", "ft", "t", "g", "s", "h", "k"});
}

}  // namespace

std::optional<std::string> standard_spelling(std::string_view text, DecimalMark mark) {
  constexpr std::size_t kLongestTried = 100'000;
  if (text.size() > kLongestTried) return std::nullopt;
  bool negative = take_minus(text);
  if (!take_unit(text).empty()) text = trim(text);
  if (!negative && !remove_prefix(text, "+")) negative = take_minus(text);

  std::optional<std::string> spelling = take_whole_part(text, mark);
  if (!spelling) return std::nullopt;
  if (text.starts_with(static_cast<char>(mark))) {
    text.remove_prefix(1);
    if (text.empty() && mark == DecimalMark::comma) return std::nullopt;
    spelling->append(".").append(take_digit_run(text));
  }
  if (take_any(text, {"e", "E"})) {
    spelling->append(take_minus(text) ? "e-" : "e").append(text);
  } else if (!text.empty()) {
    return std::nullopt;
  }
  if (split_decimal(*spelling).fault == NumberFault::malformed) return std::nullopt;
  return negative ? "-" + *spelling : *spelling;
}

std::string_view unit_of(std::string_view text) {
  take_minus(text);
  return take_unit(text);
}

double estimate_number(std::string_view text, DecimalMark mark) {
  const std::string spelling = standard_spelling(text, mark).value_or("");
  double value = std::numeric_limits<double>::quiet_NaN();
  std::from_chars(spelling.data(), spelling.data() + spelling.size(), value);
  return value;
}

MarkEvidence mark_evidence(std::string_view text) {
  // Of ASCII letters, only those that start a currency's code start a number.
  const bool is_word = !text.empty() && text.front() >= 'A' && text.front() <= 'z' &&
                       std::string_view("UEGC").find(text.front()) == std::string_view::npos;
  if (text.empty() || is_word) return MarkEvidence::not_a_number;
  if (const ShortDecimal plain = scan_short_decimal(text); plain.length == text.size()) {
    if (plain.exponent == 0 && text.back() != '.') return MarkEvidence::none;
    const std::string_view digits = text.substr(text.front() == '-' ? 1 : 0);
    const bool may_be_grouped =
        plain.exponent == -3 && digits.size() >= 5 && digits.size() <= 7 && digits.front() != '0';
    return may_be_grouped ? MarkEvidence::ambiguous : MarkEvidence::point;
  }
  const std::optional<std::string> with_point = standard_spelling(text, DecimalMark::point);
  const std::optional<std::string> with_comma = standard_spelling(text, DecimalMark::comma);
  if (with_point && with_comma) {
    return with_point == with_comma ? MarkEvidence::none : MarkEvidence::ambiguous;
  }
  if (with_point) return MarkEvidence::point;
  return with_comma ? MarkEvidence::comma : MarkEvidence::not_a_number;
}

std::optional<Rational> parse_angle(std::string_view text, std::string_view hemispheres) {
  bool negative = take_minus(text);
  if (!negative && !remove_prefix(text, "+")) {
    for (std::size_t side = 0; side < 2; ++side) {
      const std::string_view letter = hemispheres.substr(side, 1);
      if (!remove_suffix(text, letter) && !remove_prefix(text, letter)) continue;
      negative = side == 1;
      break;
    }
  }
  const std::optional<Rational> angle = parse_unsigned_angle(trim(text));
  return angle && negative ? -*angle : angle;
}

bool is_number(std::string_view text) {
  if (mark_evidence(text) != MarkEvidence::not_a_number) return true;
  // "S1" and "12E" are more likely names than angles.
  const bool may_be_angle = text.find_first_of(".,\xB0\xBA") != std::string_view::npos;
  return may_be_angle && (parse_angle(text, "NS") || parse_angle(text, "EW"));
}

bool means_no_value(std::string_view text) {
  constexpr std::size_t kLongest = 11;
  return text.size() <= kLongest &&
         is_one_of(lower_case(text), {"-", "--", "–", "—", "na", "n/a", "#n/a", "null", "none",
                                      "inf", "+inf", "infinity", "+infinity", "∞", "unreachable"});
}

bool stands_for_number(std::string_view text) {
  if (is_decorated_number(text)) return true;
  constexpr std::size_t kLongest = 11;
  if (text.size() > kLongest) return false;
  const bool spreadsheet_error =
      text.starts_with('#') && (text.back() == '!' || text.back() == '?');
  return spreadsheet_error || means_no_value(text) ||
         is_one_of(lower_case(text), {"nan", "-nan", "-inf", "-infinity", "?"});
}

}  // namespace eufl::readers
