// Finds the table among the rows of a spreadsheet: which row has the headings, and which rows are
// titles, units, comments, totals or footnotes. Every row that is left out is reported.
#pragma once

#include <cstddef>
#include <vector>

#include "solver/readers/cells.hpp"
#include "solver/readers/draft.hpp"

namespace eufl::readers {

struct Layout {
  const Row* header = nullptr;
  bool header_is_numbers = false;
  std::vector<const Row*> data;  // not empty
  // For each column of the widest row, whether it mostly holds numbers.
  std::vector<bool> numeric;
};

Layout find_layout(const Source& source, const Cells& cells, const Job& job);

// Up to `count` positions below `size`, evenly spread.
std::vector<std::size_t> spread_sample(std::size_t size, std::size_t count);

}  // namespace eufl::readers
