// A table of data with its headings, ready for the readers of points, matrices and pairs. Rows are
// counted from the first row of data; messages give the line in the file.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "solver/readers/decoding/cells.hpp"
#include "solver/readers/tables/headings.hpp"
#include "solver/readers/tables/layout.hpp"
#include "solver/readers/tables/selection.hpp"

namespace eufl::readers {

class Sheet {
 public:
  Sheet(std::unique_ptr<Table> table, const Job& job);
  Sheet(const Sheet&) = delete;
  Sheet& operator=(const Sheet&) = delete;

  const Job& job() const { return job_; }
  Table::Form form() const { return table_->form; }
  char delimiter() const { return table_->delimiter; }
  std::size_t rows() const { return layout_.data.size(); }
  std::size_t columns() const { return headings_.size(); }

  std::string_view cell(std::size_t row, std::size_t column) const {
    return cells_.at(*layout_.data[row], column);
  }
  std::string text(std::size_t row, std::size_t column) const {
    return cells_.text(*layout_.data[row], column);
  }
  CellKind kind(std::size_t row, std::size_t column) const {
    return cells_.kind(*layout_.data[row], column);
  }
  // For recognising shapes, never for values. Infinite for no value, and NaN for text.
  double estimate(std::size_t row, std::size_t column) const;
  std::vector<std::string> column_texts(std::size_t column) const;
  // With empty cells at its end, as far as delimiters mark them.
  std::size_t written_cells(std::size_t row) const {
    return table_->omits_empty_cells ? columns() : layout_.data[row]->written;
  }
  // Each row has one cell more than the last, as the lower half of a matrix has.
  bool is_staircase() const;
  bool is_numeric(std::size_t column) const {
    return column < layout_.numeric.size() && layout_.numeric[column];
  }
  bool is_empty(std::size_t column) const;
  bool counts_rows(std::size_t column) const;  // from 0 or 1, for at least three rows
  // The distinct cells among kSampledRows rows.
  static constexpr std::size_t kSampledRows = 200;
  std::set<std::string_view> sampled_values(std::size_t column) const;
  bool is_mostly_distinct(std::size_t column) const;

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

  // As the value of a flag: "lat,lon" or "2-9".
  std::string column_list(const std::vector<std::size_t>& columns) const;
  // "column 3 'lat'".
  std::string describe_column(std::size_t column) const;
  std::string describe_columns(const std::vector<std::size_t>& columns) const;
  std::size_t line_of(std::size_t row) const { return source_.line_of(cell(row, 0)); }
  std::string describe_row(std::size_t row) const;  // "row 7"
  std::size_t top_line() const;
  [[noreturn]] void fail(std::size_t row, std::size_t column, const std::string& cause) const;
  [[noreturn]] void fail_at_top(const std::string& cause) const;

 private:
  std::size_t usual_width() const;
  bool has_unheaded_row_names() const;
  void read_headings();

  std::unique_ptr<Table> table_;
  const Source& source_;
  const Cells& cells_;
  const Job& job_;
  Layout layout_;
  std::vector<Heading> headings_;
  std::vector<std::string> heading_texts_;
};

}  // namespace eufl::readers
