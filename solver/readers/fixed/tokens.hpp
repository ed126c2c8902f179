// Reads the words of the benchmark formats, which white space separates, in one pass.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "solver/readers/draft.hpp"
#include "solver/readers/source.hpp"

namespace eufl::readers {

class Tokens {
 public:
  // `format` names the format in messages.
  Tokens(const Source& source, const Job& job, std::string_view format)
      : source_(source), job_(job), format_(format), rest_(source.text) {}

  // `what` completes "expected ...".
  std::string_view word(std::string_view what);
  std::size_t count(std::string_view what);  // from 1 to kMostPoints
  void number(NumberArray& numbers, Quantity quantity, std::string_view what);

  std::string_view peek();  // empty at the end of the file
  std::string_view rest_of_line() { return trim(take_line(rest_)); }
  bool at_line_end();
  void expect_more_on_line(std::string_view what);
  void expect_line_end();
  // Expects the end of the line, and that the metric can measure the point just read.
  void end_point(const NumberArray& coordinates, const InstanceData& data);
  void expect_end();

  // No more than this many words can follow, so a header cannot make us reserve more.
  std::size_t words_at_most() const { return rest_.size() / 2 + 1; }
  std::size_t line() const { return source_.line_of(rest_); }
  [[noreturn]] void fail(std::string_view place, const std::string& cause) const;

 private:
  void skip_space();

  const Source& source_;
  const Job& job_;
  std::string_view format_;
  std::string_view rest_;
};

}  // namespace eufl::readers
