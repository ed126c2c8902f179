// Reads the numbers of a group of columns under one decimal mark. The mark comes from --decimal,
// else from the group's own cells, else from the other columns, else from the delimiter; where even
// that leaves "1,234" in doubt, the file is refused.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "solver/readers/decoding/number_text.hpp"
#include "solver/readers/draft.hpp"
#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

class CellNumbers {
 public:
  // `may_skip` says that --skip-incomplete would leave out a row that lacks one of these numbers.
  CellNumbers(const Sheet& sheet, std::vector<std::size_t> columns, bool may_skip = false);

  // Throws InputError, naming row and column, unless the cell holds such a quantity.
  void push(NumberArray& numbers, std::size_t row, std::size_t column, Quantity quantity);

  // For a connection cost: an empty cell, "inf" and the like push a forbidden pair.
  void push_cost_or_missing(NumberArray& numbers, std::size_t row, std::size_t column);

 private:
  void push_typed(NumberArray& numbers, std::size_t row, std::size_t column) const;
  void push_spelled_out(NumberArray& numbers, std::size_t row, std::size_t column,
                        Quantity quantity);
  void settle_mark(std::size_t row, std::size_t column, Quantity quantity);
  std::optional<DecimalMark> mark_shown_by(const std::vector<std::size_t>& columns);
  DecimalMark mark_by_convention(std::size_t row, std::size_t column, Quantity quantity) const;

  const Sheet& sheet_;
  std::vector<std::size_t> columns_;
  bool may_skip_;
  std::optional<DecimalMark> mark_;
  std::string mark_origin_;
  std::string_view unit_;
};

// One column, at the given rows.
NumberArray read_number_column(const Sheet& sheet, std::size_t column,
                               const std::vector<std::size_t>& rows, Quantity quantity,
                               bool may_skip = false);

// Whether a cell is empty or says that its value is unknown, as "NA" and "NaN" do.
bool lacks_value(std::string_view cell);

// Refuses a cell that lacks its value, naming --skip-incomplete.
[[noreturn]] void refuse_incomplete(const Sheet& sheet, std::size_t row, std::size_t column);

// At each of `rows` in each of `columns`. No fault in them stops a solve: a cell without a number
// has no limit, and any other fault leaves the result empty.
NumberArray read_capacities(const Sheet& sheet, const std::vector<std::size_t>& rows,
                            const std::vector<std::size_t>& columns);

}  // namespace eufl::readers
