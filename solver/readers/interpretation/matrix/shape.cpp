#include "solver/readers/interpretation/matrix/shape.hpp"

#include <set>

#include "solver/readers/decoding/number_text.hpp"

namespace eufl::readers {
namespace {

bool holds_only_text(const Sheet& sheet, std::size_t column) {
  if (sheet.is_numeric(column) || sheet.is_empty(column)) return false;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const std::string_view cell = sheet.cell(row, column);
    if (!cell.empty() && (is_digit(cell.front()) || is_number(cell))) return false;
  }
  return true;
}

bool is_label_heading(const Heading& heading) {
  return heading.text.empty() || (names_rows(heading) && heading.series.empty());
}

// Those of the columns whose headings are among the labels, if most of either are.
std::vector<std::size_t> columns_repeating(const Sheet& sheet, std::size_t labels,
                                           std::vector<std::size_t> columns) {
  std::set<std::string_view> headings;
  for (const std::size_t column : columns) {
    if (column != labels) headings.insert(sheet.heading(column).text);
  }
  headings.erase("");
  std::set<std::string_view> repeated;
  for (std::size_t row = 0; row < sheet.rows() && !headings.empty(); ++row) {
    if (headings.contains(sheet.cell(row, labels))) repeated.insert(sheet.cell(row, labels));
  }
  if (repeated.size() < 2 || 2 * repeated.size() <= std::min(sheet.rows(), headings.size()))
    return {};
  std::erase_if(columns, [&](std::size_t column) {
    return column == labels || !repeated.contains(sheet.heading(column).text);
  });
  return columns;
}

std::optional<std::size_t> label_column(const Sheet& sheet,
                                        const std::vector<std::size_t>& columns) {
  const Job& job = sheet.job();
  if (!job.options.name_column.empty()) {
    return sheet.choices().select_one("--name-column", job.options.name_column);
  }
  if (sheet.columns() < 2) return std::nullopt;
  if (holds_only_text(sheet, 1) && !columns_repeating(sheet, 1, columns).empty()) return 1;
  if (!sheet.is_numeric(0) && !sheet.is_empty(0)) return 0;
  if (sheet.has_header() && !sheet.is_empty(0) && is_label_heading(sheet.heading(0))) return 0;
  for (std::size_t column = 1; column < sheet.columns(); ++column) {
    if (is_label_heading(sheet.heading(column)) && holds_only_text(sheet, column)) return column;
  }
  return std::nullopt;
}

// Clients may be called X and Y, so those are coordinates only beside headings that are names.
bool describes_the_row(const Sheet& sheet, std::size_t column, bool beside_names,
                       bool has_degrees) {
  const Heading& heading = sheet.heading(column);
  if (sheet.has_header() && heading.text.empty()) return column == 0 || sheet.is_empty(column);
  if (heading.role == Role::latitude || heading.role == Role::longitude) return has_degrees;
  const bool planar = (heading.role == Role::x || heading.role == Role::y) &&
                      !is_one_of(plain_letters(heading.text), {"north", "east"});
  return heading.exact && (heading.role == Role::identifier || (planar && beside_names));
}

}  // namespace

MatrixShape matrix_shape(const Sheet& sheet, const std::vector<std::size_t>& picked) {
  std::vector<std::size_t> columns = picked.empty() ? all_positions(sheet.columns()) : picked;
  std::sort(columns.begin(), columns.end());
  if (sheet.form() == Table::Form::costs) return {.values = columns};
  MatrixShape shape{.labels = label_column(sheet, columns)};
  if (shape.labels) {
    shape.repeating = columns_repeating(sheet, *shape.labels, columns);
    const std::string& title = sheet.heading(*shape.labels).text;
    const Heading corner = classify_heading(title.substr(0, title.find_first_of("\\/")));
    if (corner.role == Role::site || corner.role == Role::client) shape.corner = corner;
  }
  const bool beside_names = !shape.repeating.empty() ||
                            std::any_of(columns.begin(), columns.end(), [&](std::size_t column) {
                              return !sheet.heading(column).series.empty();
                            });
  const bool has_degrees = !sheet.columns_with({Role::latitude}).empty() &&
                           !sheet.columns_with({Role::longitude}).empty();
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    const auto is_in = [&](const std::vector<std::size_t>& sorted) {
      return std::binary_search(sorted.begin(), sorted.end(), column);
    };
    const bool wanted =
        picked.empty()
            ? is_in(shape.repeating) || !describes_the_row(sheet, column, beside_names, has_degrees)
            : is_in(columns) || margin_role(sheet.heading(column)) != Role::unknown;
    if (wanted && column != shape.labels && !holds_only_text(sheet, column)) {
      shape.values.push_back(column);
    }
  }
  return shape;
}

Role margin_role(const Heading& label) {
  if (label.role == Role::opening_cost || (label.role == Role::cost && label.exact)) {
    return Role::opening_cost;
  }
  if (label.exact && (label.role == Role::weight || label.role == Role::capacity))
    return label.role;
  return is_one_of(plain_letters(label.text), {"total", "sum", "grandtotal"}) ? Role::aside
                                                                              : Role::unknown;
}

}  // namespace eufl::readers
