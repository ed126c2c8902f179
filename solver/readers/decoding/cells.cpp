#include "solver/readers/decoding/cells.hpp"

#include <fmt/core.h>

#include "solver/readers/limits.hpp"

namespace eufl::readers {

void Cells::add_cell(std::string_view cell, CellKind kind) {
  constexpr std::uint32_t kLongestCell = (1U << 30U) - 1;
  cell = trim(cell);
  if (cell.size() > kLongestCell) source_.fail(cell, "a cell longer than the limit of 1 GiB");
  if (spans_.size() - row_start_ == kMostColumns) {
    source_.fail(cell, fmt::format("more than the limit of {} columns", kMostColumns));
  }
  spans_.push_back({static_cast<std::uint32_t>(cell.data() - source_.text.data()),
                    static_cast<std::uint32_t>(cell.size()) & kLongestCell,
                    static_cast<std::uint32_t>(kind) & 3U});
}

void Cells::end_row(std::string_view end, Row row, bool keep_blank) {
  row.first_cell = static_cast<std::uint32_t>(row_start_);
  row.written = static_cast<std::uint32_t>(spans_.size() - row_start_);
  while (spans_.size() > row_start_ && spans_.back().length == 0) spans_.pop_back();
  row.filled = static_cast<std::uint32_t>(spans_.size() - row_start_);
  row.end = static_cast<std::uint32_t>(end.data() - source_.text.data());
  row_start_ = spans_.size();
  if (row.filled > 0 || keep_blank) rows_.push_back(row);
  if (rows_.size() > kMostNumbers / 2 || spans_.size() > 2 * kMostNumbers) {
    source_.fail(end, fmt::format("more than the limit of {} numbers", kMostNumbers));
  }
}

std::string Cells::text(const Row& row, std::size_t column) const {
  const std::string_view cell = at(row, column);
  if (cell.size() > kLongestName) {
    source_.fail(cell, fmt::format("a text longer than the limit of {} bytes", kLongestName));
  }
  if (kind(row, column) != CellKind::quoted) return std::string(cell);
  std::string text;
  for (std::size_t index = 0; index < cell.size(); index += cell[index] == '"' ? 2U : 1U) {
    text += cell[index];
  }
  return text;
}

}  // namespace eufl::readers
