// A table of data with its headings, ready for the readers of points, matrices and pairs. Rows are
// counted from the first row of data; messages give the line in the file.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "solver/readers/cells.hpp"
#include "solver/readers/headings.hpp"
#include "solver/readers/layout.hpp"
#include "solver/readers/selection.hpp"

namespace eufl::readers {

class Sheet {
 public:
  Sheet(const Source& source, const Job& job);
  Sheet(const Sheet&) = delete;
  Sheet& operator=(const Sheet&) = delete;

  const Job& job() const { return job_; }
  char delimiter() const { return delimiter_; }
  std::size_t rows() const { return layout_.data.size(); }
  std::size_t columns() const { return headings_.size(); }

  std::string_view cell(std::size_t row, std::size_t column) const {
    return cells_.at(*layout_.data[row], column);
  }
  std::string text(std::size_t row, std::size_t column) const {
    return cells_.text(*layout_.data[row], column);
  }
  std::vector<std::string> column_texts(std::size_t column) const;
  // With empty cells at its end, as far as delimiters mark them.
  std::size_t written_cells(std::size_t row) const { return layout_.data[row]->written; }
  bool is_numeric(std::size_t column) const {
    return column < layout_.numeric.size() && layout_.numeric[column];
  }
  bool is_empty(std::size_t column) const;

  bool has_header() const { return layout_.header != nullptr; }
  const Heading& heading(std::size_t column) const { return headings_[column]; }
  const std::vector<std::string>& heading_texts() const { return heading_texts_; }  // or none
  Choices choices() const { return {job_, "column", columns(), heading_texts_}; }

  // The columns with one of these roles: those that match exactly if any does, else the others.
  std::vector<std::size_t> columns_with(std::initializer_list<Role> roles) const;
  // The column that `flag` names with `value`, or else the only one of `candidates`.
  // `what` is such as "the weight".
  std::optional<std::size_t> pick_column(const std::vector<std::size_t>& candidates,
                                         const std::string& what, const std::string& flag,
                                         const std::string& value) const;

  // "column 3 'lat'".
  std::string describe_column(std::size_t column) const;
  std::string describe_columns(const std::vector<std::size_t>& columns) const;
  std::size_t line_of(std::size_t row) const { return source_.line_of(cell(row, 0)); }
  [[noreturn]] void fail(std::size_t row, std::size_t column, const std::string& cause) const;
  [[noreturn]] void fail_at_top(const std::string& cause) const;

 private:
  std::size_t usual_width() const;
  bool has_unheaded_row_names() const;
  void read_headings();

  const Source& source_;
  const Job& job_;
  std::string_view body_;
  char delimiter_;
  Cells cells_;
  Layout layout_;
  std::vector<Heading> headings_;
  std::vector<std::string> heading_texts_;
};

}  // namespace eufl::readers
