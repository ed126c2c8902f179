// The one exception for bad input. It names file, line and cause, and the program exits 2 on it.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace eufl {

struct SourceLocation {
  std::string file;
  std::size_t line = 0;    // from 1; 0 when the fault has no line
  std::size_t column = 0;  // in bytes from 1; 0 when it has no column
};

class InputError : public std::runtime_error {
 public:
  // Bad usage that belongs to no file.
  explicit InputError(const std::string& cause);

  // what() is "file:line:column: cause", then `line_text` with a caret if it is given.
  InputError(SourceLocation location, const std::string& cause, std::string_view line_text = {});

  // Finds line and column of a byte offset into `text`, and shows that line with a caret.
  static InputError at_offset(std::string file, std::string_view text, std::size_t offset,
                              const std::string& cause);

  const SourceLocation& location() const { return location_; }
  const std::string& cause() const { return cause_; }

 private:
  SourceLocation location_;
  std::string cause_;
};

}  // namespace eufl
