// Finds the table among the rows of a spreadsheet: which row has the headings, and which rows are
// titles, units, comments, totals or footnotes. Every row that is left out is reported.
#pragma once

#include <cstddef>
#include <vector>

#include "solver/readers/decoding/cells.hpp"
#include "solver/readers/job.hpp"

namespace eufl::readers {

struct Layout {
  const Row* header = nullptr;
  bool header_is_numbers = false;
  std::vector<const Row*> data;  // not empty
  // For each column of the widest row, whether it mostly holds numbers.
  std::vector<bool> numeric;
};

Layout find_layout(const Table& table, const Job& job);

}  // namespace eufl::readers
