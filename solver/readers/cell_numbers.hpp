// Reads the numbers of a group of columns under one decimal mark. The mark comes from --decimal,
// else from the group's own cells, else from the other columns, else from the delimiter; where even
// that leaves "1,234" in doubt, the file is refused.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "solver/readers/number_text.hpp"
#include "solver/readers/sheet.hpp"

namespace eufl::readers {

class CellNumbers {
 public:
  CellNumbers(const Sheet& sheet, std::vector<std::size_t> columns);

  // Throws InputError, naming row and column, unless the cell holds such a quantity.
  void push(NumberArray& numbers, std::size_t row, std::size_t column, Quantity quantity);

  // For a connection cost: an empty cell, "inf" and the like push a forbidden pair.
  void push_cost_or_missing(NumberArray& numbers, std::size_t row, std::size_t column);

 private:
  void push_spelled_out(NumberArray& numbers, std::size_t row, std::size_t column,
                        Quantity quantity);
  void settle_mark(std::size_t row, std::size_t column, Quantity quantity);
  std::optional<DecimalMark> mark_shown_by(const std::vector<std::size_t>& columns);
  DecimalMark mark_by_convention(std::size_t row, std::size_t column, Quantity quantity) const;

  const Sheet& sheet_;
  std::vector<std::size_t> columns_;
  std::optional<DecimalMark> mark_;
  std::string mark_origin_;
  std::string_view unit_;
};

// One column, at the given rows.
NumberArray read_number_column(const Sheet& sheet, std::size_t column,
                               const std::vector<std::size_t>& rows, Quantity quantity);

// The positions from 0 to count - 1.
std::vector<std::size_t> all_positions(std::size_t count);

}  // namespace eufl::readers
