#include "support/input_error.hpp"

#include <algorithm>
#include <utility>

#include "support/escape.hpp"

namespace eufl {
namespace {

// A long line is cut to a window around the fault.
std::string excerpt_with_caret(std::string_view line, std::size_t column) {
  constexpr std::size_t kReach = 60;
  const std::size_t fault = std::min(column == 0 ? 0 : column - 1, line.size());
  std::size_t begin = fault > kReach ? fault - kReach : 0;
  std::size_t end = std::min(line.size(), fault + kReach);
  while (begin < fault && is_utf8_continuation(line[begin])) ++begin;
  while (end < line.size() && end < fault + kReach + 3 && is_utf8_continuation(line[end])) ++end;

  const std::string before =
      (begin > 0 ? "..." : "") + printable(line.substr(begin, fault - begin));
  const std::string after =
      printable(line.substr(fault, end - fault)) + (end < line.size() ? "..." : "");
  std::string excerpt = "\n  " + before + after;
  if (column > 0) excerpt += "\n  " + std::string(count_characters(before), ' ') + "^";
  return excerpt;
}

std::string compose_message(const SourceLocation& location, const std::string& cause,
                            std::string_view line_text) {
  std::string message = printable(location.file);
  if (location.line > 0) message += ":" + std::to_string(location.line);
  if (location.line > 0 && location.column > 0) message += ":" + std::to_string(location.column);
  message += (message.empty() ? "" : ": ") + cause;
  if (!line_text.empty()) message += excerpt_with_caret(line_text, location.column);
  return message;
}

}  // namespace

InputError::InputError(const std::string& cause) : std::runtime_error(cause), cause_(cause) {}

InputError::InputError(SourceLocation location, const std::string& cause,
                       std::string_view line_text)
    : std::runtime_error(compose_message(location, cause, line_text)),
      location_(std::move(location)),
      cause_(cause) {}

InputError InputError::at_offset(std::string file, std::string_view text, std::size_t offset,
                                 const std::string& cause) {
  const std::string_view before = text.substr(0, offset);
  const auto line = static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')) + 1;
  const std::size_t last_break = before.rfind('\n');
  const std::size_t line_start = last_break == std::string_view::npos ? 0 : last_break + 1;
  const std::string_view rest = text.substr(line_start);
  return {SourceLocation{std::move(file), line, before.size() - line_start + 1}, cause,
          rest.substr(0, rest.find('\n'))};
}

}  // namespace eufl
