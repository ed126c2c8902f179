#include "proofs-data/assignments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"

namespace eufl::paper {
namespace {

constexpr std::array<std::string_view, 4> kBlanks{" ", "\t", "\r", "\u00A0"};

std::string_view without_blanks(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : kBlanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string with_ascii_minus(std::string_view typed) {
  constexpr std::string_view kMinus = "−";
  std::string text;
  while (!typed.empty()) {
    const bool is_minus = typed.starts_with(kMinus);
    text += is_minus ? '-' : typed.front();
    typed.remove_prefix(is_minus ? kMinus.size() : 1);
  }
  return text;
}

// "3 × 10^{-42}" becomes "3e-42", and "10^-12" becomes "1e-12". Anything else is left as it is.
std::string with_exponent_letter(const std::string& text) {
  const std::size_t ten = text.find("10^");
  if (ten == std::string::npos) return text;
  std::string exponent = text.substr(ten + 3);
  if ((exponent.starts_with('{') && exponent.ends_with('}')) ||
      (exponent.starts_with('(') && exponent.ends_with(')'))) {
    exponent = exponent.substr(1, exponent.size() - 2);
  }
  if (ten == 0) return "1e" + exponent;
  const std::string_view factor = without_blanks(std::string_view(text).substr(0, ten));
  // A fraction would put the power of ten on the wrong side of its bar.
  if (text.find('/') != std::string::npos) return text;
  for (const std::string_view times : {"*", "×", "·"}) {
    if (!factor.ends_with(times)) continue;
    return std::string(without_blanks(factor.substr(0, factor.size() - times.size()))) + "e" +
           exponent;
  }
  return text;
}

Assignment split_assignment(std::string_view line, std::string_view text, const std::string& file) {
  Assignment assignment{{}, {}, {}, text, file};
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos) assignment.reject(line, "expected NAME = VALUE");
  assignment.typed_name = without_blanks(line.substr(0, equals));
  assignment.value = without_blanks(line.substr(equals + 1));
  if (assignment.typed_name.empty()) assignment.reject(line, "expected a name before '='");
  if (assignment.value.empty()) assignment.reject(assignment.value, "expected a value after '='");
  assignment.name = canonical_name(assignment.typed_name);
  return assignment;
}

}  // namespace

void Assignment::reject(std::string_view part, const std::string& cause) const {
  if (file.empty()) throw InputError(fmt::format("--set {}: {}", quote(text), cause));
  throw InputError::at_offset(file, text, static_cast<std::size_t>(part.data() - text.data()),
                              cause);
}

Rational Assignment::number() const {
  ParsedNumber parsed = parse_rational(with_exponent_letter(with_ascii_minus(value)));
  if (parsed) return std::move(parsed.value);
  const bool has_comma = value.find(',') != std::string_view::npos;
  reject(value, fmt::format("{} {}{}", quote(value), describe(parsed.fault),
                            has_comma ? "; write numbers with a decimal point and no comma" : ""));
}

std::vector<std::string_view> Assignment::words() const {
  constexpr std::string_view kSeparators = ", \t";
  std::vector<std::string_view> found;
  for (std::size_t start = value.find_first_not_of(kSeparators); start != std::string_view::npos;) {
    const std::size_t end = std::min(value.find_first_of(kSeparators, start), value.size());
    found.push_back(value.substr(start, end - start));
    start = value.find_first_not_of(kSeparators, end);
  }
  return found;
}

std::vector<Assignment> read_assignments(std::string_view text, const std::string& file) {
  std::vector<Assignment> assignments;
  std::set<std::string> names;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view whole_line = text.substr(start, end - start);
    start = end + 1;
    const std::string_view line = without_blanks(whole_line.substr(0, whole_line.find('#')));
    if (line.empty()) continue;
    const Assignment& added = assignments.emplace_back(split_assignment(line, text, file));
    if (!names.insert(added.name).second) {
      added.reject(added.typed_name, quote(added.name) + " is set twice");
    }
  }
  return assignments;
}

Assignment read_setting(std::string_view text) {
  return split_assignment(text, text, "");
}

}  // namespace eufl::paper
