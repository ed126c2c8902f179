#include "solver/readers/decoding/table_writer.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>

#include "solver/readers/decoding/decoders.hpp"
#include "support/files.hpp"
#include "support/memory.hpp"

namespace eufl::readers {

TableWriter::TableWriter(const Job& job, Table::Form form, std::string record,
                         std::size_t most_bytes)
    : job_(job), most_bytes_(most_bytes) {
  const bool headed = form == Table::Form::records || form == Table::Form::places;
  table_ = std::make_unique<Table>(Source{job.file, "", std::move(record), headed ? 0U : 1U}, form);
}

void TableWriter::require_room(std::size_t cells, std::size_t text_bytes) const {
  constexpr std::size_t kBytesPerCell = 8;
  const std::size_t all_cells = table_->cells.stored_cells() + cells;
  if (table_->source.text.size() + text_bytes + kBytesPerCell * all_cells > most_bytes_) {
    job_.fail(fmt::format("the cells take more than the limit of {} MiB", most_bytes_ >> 20U));
  }
}

void TableWriter::add(std::string_view cell, CellKind kind) {
  job_.step();
  require_room(1, cell.size());
  std::string& text = table_->source.text;
  if (cells_in_row_++ > 0) text += ',';
  const auto start = static_cast<std::ptrdiff_t>(text.size());
  text += cell;
  std::replace(text.begin() + start, text.end(), '\n', ' ');
  table_->cells.add_cell({text.begin() + start, text.end()}, kind);
}

void TableWriter::add(double value, CellKind kind) {
  if (std::isnan(value)) return add("NaN");
  std::array<char, 32> digits{};
  // A whole number may be a name, so 100000 is not written 1e+05.
  const bool whole = std::abs(value) < 1e16 && value == std::floor(value);
  const char* end =
      whole ? std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed).ptr
            : std::to_chars(digits.begin(), digits.end(), value).ptr;
  add({digits.data(), end}, std::isinf(value) ? CellKind::text : kind);
}

void TableWriter::end_row() {
  std::string& text = table_->source.text;
  const std::size_t known_rows = table_->cells.rows().size();
  table_->cells.end_row({text.end(), text.end()}, {.after_gap = after_gap_},
                        table_->form != Table::Form::free);
  after_gap_ = table_->cells.rows().size() == known_rows;
  text += '\n';
  cells_in_row_ = 0;
  ++rows_;
}

std::size_t room_for_table() {
  return std::min<std::size_t>(kLargestInputFile / 4 * 3, memory_allowance() / 4);
}

std::unique_ptr<Table> decode_columns(const InputTable& input, const Job& job) {
  using Numbers = std::span<const double>;
  const auto length = [](const InputColumn& column) {
    return std::visit([](const auto& cells) { return cells.size(); }, column.cells);
  };
  if (input.columns.empty() || length(input.columns.front()) == 0) job.fail("the table is empty");
  const std::size_t rows = length(input.columns.front());
  job.require_size(rows, input.columns.size());

  TableWriter writer(job, Table::Form::records, "row", room_for_table());
  std::vector<bool> blank;  // a data frame fills an empty column with NaN
  for (const InputColumn& column : input.columns) {
    if (length(column) != rows) job.fail("the columns differ in length");
    writer.add(column.heading);
    const Numbers* numbers = std::get_if<Numbers>(&column.cells);
    blank.push_back(numbers != nullptr &&
                    std::all_of(numbers->begin(), numbers->end(),
                                [](double cell) { return std::isnan(cell); }));
  }
  writer.end_row();
  for (std::size_t row = 0; row < rows; ++row) {
    for (const InputColumn& column : input.columns) {
      if (blank[writer.cells_in_row()]) {
        writer.add("");
      } else if (const Numbers* numbers = std::get_if<Numbers>(&column.cells)) {
        writer.add((*numbers)[row], CellKind::binary);
      } else {
        writer.add(std::get<std::vector<std::string>>(column.cells)[row]);
      }
    }
    writer.end_row();
  }
  return writer.finish();
}

}  // namespace eufl::readers
