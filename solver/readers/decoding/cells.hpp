// A table as rows of cells, whatever it was decoded from. Cells are views into the text of a
// source, so a large table costs 8 bytes a cell, and any cell can be traced to its line.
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

enum class CellKind : std::uint8_t {
  text,
  quoted,   // text in which quotes are doubled
  decimal,  // known to be a number, and written with a decimal point
  binary,   // the same, but it stands for the nearest double
};

class Cells {
 public:
  explicit Cells(const Source& source) : source_(source) {}

  // `cell` and `end` are views into the source. `row` gives the two flags.
  void add_cell(std::string_view cell, CellKind kind);
  void end_row(std::string_view end, Row row, bool keep_blank = false);

  const std::vector<Row>& rows() const { return rows_; }
  std::size_t stored_cells() const { return spans_.size(); }

  // Trimmed, and without the enclosing quotes. Past the end of the row it is empty.
  std::string_view at(const Row& row, std::size_t column) const {
    if (column >= row.filled) return std::string_view(source_.text).substr(row.end, 0);
    const Span span = spans_[row.first_cell + column];
    return {source_.text.data() + span.begin, span.length};
  }
  CellKind kind(const Row& row, std::size_t column) const {
    return column < row.filled ? static_cast<CellKind>(spans_[row.first_cell + column].kind)
                               : CellKind::text;
  }
  // The same with doubled quotes undone. Refuses a text longer than kLongestName.
  std::string text(const Row& row, std::size_t column) const;

 private:
  struct Span {
    std::uint32_t begin;
    std::uint32_t length : 30;
    std::uint32_t kind : 2;
  };

  const Source& source_;
  std::vector<Span> spans_;
  std::vector<Row> rows_;
  std::size_t row_start_ = 0;
};

struct Table {
  // What its format says about a table.
  enum class Form : std::uint8_t {
    free,     // the headings and the rows of data are yet to be found
    records,  // a row of headings, and then only data
    places,   // records whose first two columns are the coordinates
    costs,    // a cost matrix without headings or labels
  };

  explicit Table(Source text, Form known_form = Form::free)
      : source(std::move(text)), form(known_form) {}
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  Source source;
  Form form;
  Cells cells{source};
  char delimiter = ',';            // ' ' stands for any run of spaces and tabs
  bool omits_empty_cells = false;  // so the length of a row means nothing
};

}  // namespace eufl::readers
