#include "solver/readers/tables/cell_numbers.hpp"

#include <fmt/core.h>

#include <charconv>
#include <utility>

#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl::readers {
namespace {

const char* mark_name(DecimalMark mark) {
  return mark == DecimalMark::point ? "point" : "comma";
}

bool is_typed(CellKind kind) {
  return kind == CellKind::decimal || kind == CellKind::binary;
}

bool is_angle(Quantity quantity) {
  return quantity == Quantity::latitude || quantity == Quantity::longitude;
}

// No angle reaches a thousand, so its mark is a decimal mark.
std::optional<DecimalMark> mark_of_angle(std::string_view cell) {
  if (cell.find(',') != std::string_view::npos) return DecimalMark::comma;
  if (cell.find('.') != std::string_view::npos) return DecimalMark::point;
  return std::nullopt;
}

std::optional<DecimalMark> mark_shown_by_angles(const Sheet& sheet) {
  for (const std::size_t column : sheet.columns_with({Role::latitude, Role::longitude})) {
    for (std::size_t row = 0; row < sheet.rows(); ++row) {
      if (is_typed(sheet.kind(row, column))) continue;
      if (const auto mark = mark_of_angle(sheet.cell(row, column))) return mark;
    }
  }
  return std::nullopt;
}

}  // namespace

CellNumbers::CellNumbers(const Sheet& sheet, std::vector<std::size_t> columns, bool may_skip)
    : sheet_(sheet), columns_(std::move(columns)), may_skip_(may_skip) {
  const std::string& option = sheet.job().options.decimal;
  if (option.empty()) return;
  mark_ = option == "point" ? DecimalMark::point : DecimalMark::comma;
  mark_origin_ = "--decimal";
}

void CellNumbers::push(NumberArray& numbers, std::size_t row, std::size_t column,
                       Quantity quantity) {
  const std::string_view cell = sheet_.cell(row, column);
  const ShortDecimal plain = scan_short_decimal(cell);
  sheet_.job().step();
  if (is_typed(sheet_.kind(row, column))) {
    push_typed(numbers, row, column);
  } else if (plain.length == cell.size() && !cell.empty() &&
             (plain.exponent == 0 || mark_ == DecimalMark::point)) {
    numbers.push_decimal(plain.digits, plain.exponent);
  } else if (mark_ != DecimalMark::point || numbers.push_text(cell) != NumberFault::none) {
    push_spelled_out(numbers, row, column, quantity);
  }
  if (const char* fault = range_fault(numbers, quantity)) {
    sheet_.fail(row, column, quote(cell) + " " + fault);
  }
}

void CellNumbers::push_cost_or_missing(NumberArray& numbers, std::size_t row, std::size_t column) {
  const std::string_view cell = sheet_.cell(row, column);
  if (cell.empty() || (!is_digit(cell.front()) && means_no_value(cell))) {
    return numbers.push_missing();
  }
  push(numbers, row, column, Quantity::cost);
}

void CellNumbers::push_typed(NumberArray& numbers, std::size_t row, std::size_t column) const {
  const std::string_view cell = sheet_.cell(row, column);
  if (sheet_.kind(row, column) == CellKind::binary) {
    double value = 0;
    std::from_chars(cell.data(), cell.data() + cell.size(), value);
    numbers.push_double(value);
  } else if (const NumberFault fault = numbers.push_text(cell); fault != NumberFault::none) {
    sheet_.fail(row, column, quote(cell) + " " + describe(fault));
  }
}

void CellNumbers::push_spelled_out(NumberArray& numbers, std::size_t row, std::size_t column,
                                   Quantity quantity) {
  const std::string_view cell = sheet_.cell(row, column);
  if (may_skip_ && lacks_value(cell)) refuse_incomplete(sheet_, row, column);
  if (cell.empty()) sheet_.fail(row, column, "the cell is empty; expected a number");
  const MarkEvidence evidence = mark_evidence(cell);
  if (evidence == MarkEvidence::not_a_number) {
    const std::optional<Rational> angle =
        is_angle(quantity) ? parse_angle(cell, quantity == Quantity::latitude ? "NS" : "EW")
                           : std::nullopt;
    if (!angle) sheet_.fail(row, column, quote(cell) + " is not a number");
    return numbers.push_back(*angle);
  }
  if (const std::string_view unit = unit_of(cell); !unit.empty()) {
    if (!unit_.empty() && unit != unit_) {
      sheet_.fail(row, column,
                  fmt::format("{} is not in {}, as earlier cells are", quote(cell), unit_));
    }
    unit_ = unit;
  }
  if (!mark_ && evidence != MarkEvidence::none) settle_mark(row, column, quantity);
  const DecimalMark mark = mark_.value_or(DecimalMark::point);
  const std::optional<std::string> spelling = standard_spelling(cell, mark);
  if (!spelling) {
    sheet_.fail(row, column,
                fmt::format("{} is not a number with a decimal {}, which {} asks for", quote(cell),
                            mark_name(mark), mark_origin_));
  }
  if (const NumberFault fault = numbers.push_text(*spelling); fault != NumberFault::none) {
    sheet_.fail(row, column, quote(cell) + " " + describe(fault));
  }
}

std::optional<DecimalMark> CellNumbers::mark_shown_by(const std::vector<std::size_t>& columns) {
  for (std::size_t row = 0; row < sheet_.rows(); ++row) {
    for (const std::size_t column : columns) {
      sheet_.job().step();
      if (is_typed(sheet_.kind(row, column))) continue;
      const MarkEvidence evidence = mark_evidence(sheet_.cell(row, column));
      if (evidence != MarkEvidence::point && evidence != MarkEvidence::comma) continue;
      mark_origin_ =
          fmt::format("{} in row {}", quote(sheet_.cell(row, column)), sheet_.line_of(row));
      return evidence == MarkEvidence::point ? DecimalMark::point : DecimalMark::comma;
    }
  }
  return std::nullopt;
}

// Every marked number of the file has the form 1.234 or 1,234.
DecimalMark CellNumbers::mark_by_convention(std::size_t row, std::size_t column,
                                            Quantity quantity) const {
  const std::string_view cell = sheet_.cell(row, column);
  const bool has_comma = cell.find(',') != std::string_view::npos;
  const char delimiter = sheet_.delimiter();
  if (!has_comma && delimiter != ';') return DecimalMark::point;
  const std::string with_point = standard_spelling(cell, DecimalMark::point).value_or("");
  const std::string with_comma = standard_spelling(cell, DecimalMark::comma).value_or("");
  const std::string doubt =
      fmt::format("{}, {}: {} may be {} or {}", sheet_.describe_row(row),
                  sheet_.describe_column(column), quote(cell), with_point, with_comma);
  const std::vector<Advice> marks{{with_point, {{"--decimal", "point"}}},
                                  {with_comma, {{"--decimal", "comma"}}}};
  // Coordinates are seldom grouped; a population or a price often is.
  const bool grouped = has_comma && delimiter == ',' && quantity != Quantity::coordinate;
  const bool fraction = delimiter != ',' && quantity == Quantity::coordinate;
  const bool european = has_comma && delimiter == ';';
  if (!grouped && !fraction && !european) sheet_.job().ask(doubt, marks, sheet_.line_of(row));
  const DecimalMark mark = has_comma && !grouped ? DecimalMark::comma : DecimalMark::point;
  sheet_.job().warn(fmt::format("{}, and is read with a decimal {}", doubt, mark_name(mark)),
                    marks);
  return mark;
}

void CellNumbers::settle_mark(std::size_t row, std::size_t column, Quantity quantity) {
  const std::string_view cell = sheet_.cell(row, column);
  mark_ = mark_shown_by(columns_);
  if (!mark_ && is_angle(quantity)) mark_ = mark_of_angle(cell);
  if (!mark_) {
    std::vector<std::size_t> measures;
    for (std::size_t other = 0; other < sheet_.columns(); ++other) {
      const bool measure =
          sheet_.is_numeric(other) && sheet_.heading(other).role != Role::identifier;
      if (measure) measures.push_back(other);
    }
    mark_ = mark_shown_by(measures);
  }
  if (!mark_) mark_ = mark_shown_by_angles(sheet_);
  if (!mark_) mark_ = mark_by_convention(row, column, quantity);

  const std::optional<std::string> spelling = standard_spelling(cell, *mark_);
  if (!spelling || *spelling == cell) return;
  sheet_.job().note(fmt::format("numbers like {} are read as {}", quote(cell), *spelling));
}

NumberArray read_number_column(const Sheet& sheet, std::size_t column,
                               const std::vector<std::size_t>& rows, Quantity quantity,
                               bool may_skip) {
  CellNumbers reader(sheet, {column}, may_skip);
  NumberArray numbers;
  numbers.reserve(rows.size());
  for (const std::size_t row : rows) reader.push(numbers, row, column, quantity);
  return numbers;
}

bool lacks_value(std::string_view cell) {
  if (!cell.empty() && is_digit(cell.back())) return false;
  const bool spreadsheet_error = cell.starts_with('#') && stands_for_number(cell);
  return cell.empty() || means_no_value(cell) || spreadsheet_error ||
         is_one_of(lower_case(cell), {"nan", "?", ".", "\\n", "missing", "unknown", "point empty"});
}

void refuse_incomplete(const Sheet& sheet, std::size_t row, std::size_t column) {
  const std::string_view cell = sheet.cell(row, column);
  sheet.fail(row, column,
             (cell.empty() ? "the cell is empty" : quote(cell) + " is not a number") +
                 "; for the complete rows alone, give --skip-incomplete");
}

NumberArray read_capacities(const Sheet& sheet, const std::vector<std::size_t>& rows,
                            const std::vector<std::size_t>& columns) {
  CellNumbers reader(sheet, columns);
  NumberArray limits;
  try {
    for (const std::size_t row : rows) {
      for (const std::size_t column : columns) {
        const bool given = mark_evidence(sheet.cell(row, column)) != MarkEvidence::not_a_number;
        given ? reader.push(limits, row, column, Quantity::coordinate) : limits.push_missing();
      }
    }
  } catch (const InputError& error) {
    sheet.job().note("the capacities cannot be read: " + error.cause());
    return {};
  }
  return limits;
}

}  // namespace eufl::readers
