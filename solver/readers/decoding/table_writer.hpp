// Makes a table from a container whose cells are not delimited text. Each row becomes a line.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "solver/readers/decoding/cells.hpp"
#include "solver/readers/job.hpp"

namespace eufl::readers {

class TableWriter {
 public:
  // `record` is as in Source. The table may take `most_bytes`, since gaps and shared strings let a
  // small container call for a huge one.
  TableWriter(const Job& job, Table::Form form, std::string record, std::size_t most_bytes);

  void add(std::string_view cell, CellKind kind = CellKind::text);
  void add(double value, CellKind kind);  // in the fewest digits that tell it from other doubles
  void end_row();
  // For that many more cells, with that much text.
  void require_room(std::size_t cells, std::size_t text_bytes = 0) const;

  std::size_t rows() const { return rows_; }
  std::size_t cells_in_row() const { return cells_in_row_; }
  std::unique_ptr<Table> finish() { return std::move(table_); }

 private:
  const Job& job_;
  std::unique_ptr<Table> table_;
  std::size_t most_bytes_;
  std::size_t rows_ = 0;
  std::size_t cells_in_row_ = 0;
  bool after_gap_ = false;
};

// The `most_bytes` for a container that has no limit of its own.
std::size_t room_for_table();

}  // namespace eufl::readers
