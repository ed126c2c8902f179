#include "parameters/assignments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "parameters/number.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"

namespace eufl::paper {
namespace {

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
  try {
    return read_number(value);
  } catch (const BadNumber& fault) {
    const bool has_comma = value.find(',') != std::string_view::npos;
    reject(value,
           fmt::format("{} {}{}", quote(value), fault.what(),
                       has_comma ? "; write numbers with a decimal point and no comma" : ""));
  }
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
