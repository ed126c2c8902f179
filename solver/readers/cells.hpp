// Splits delimited text into rows of cells (RFC 4180, forgiving stray quotes and spaces), and finds
// the delimiter. Cells are views into the source, so a large table costs 8 bytes a cell.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "solver/readers/source.hpp"

namespace eufl::readers {

struct Row {
  std::uint32_t first_cell = 0;
  std::uint32_t filled = 0;   // cells up to the last that is not empty
  std::uint32_t written = 0;  // with the empty ones after it
  std::uint32_t end = 0;      // offset of the end of the line
  bool commented = false;     // the line starts with '#'
  bool after_gap = false;     // a blank row comes before it
};

class Cells {
 public:
  // `text` is a part of the source. The delimiter ' ' stands for any run of spaces and tabs.
  // Blank rows are left out.
  Cells(const Source& source, std::string_view text, char delimiter);

  const std::vector<Row>& rows() const { return rows_; }

  // Trimmed, and without the enclosing quotes. Past the end of the row it is empty.
  std::string_view at(const Row& row, std::size_t column) const {
    if (column >= row.filled) return std::string_view(source_.text).substr(row.end, 0);
    const Span span = spans_[row.first_cell + column];
    return {source_.text.data() + span.begin, span.length};
  }
  bool is_quoted(const Row& row, std::size_t column) const {
    return column < row.filled && spans_[row.first_cell + column].quoted;
  }
  // The same with doubled quotes undone. Refuses a text longer than kLongestName.
  std::string text(const Row& row, std::size_t column) const;

 private:
  struct Span {
    std::uint32_t begin;
    std::uint32_t length : 31;
    bool quoted : 1;
  };

  void read_row(bool after_gap);
  void read_cell(bool commented);
  bool read_quoted_cell(bool commented);
  void add_cell(std::string_view cell, bool quoted);
  bool is_delimiter(char letter) const;
  std::string_view after_padding(std::string_view text) const;

  const Source& source_;
  std::string_view rest_;
  char delimiter_;
  std::vector<Span> spans_;
  std::vector<Row> rows_;
};

// The delimiter that gives the most numbers a row, in a sample of `text`.
char detect_delimiter(const Source& source, std::string_view text);

}  // namespace eufl::readers
