#include "solver/readers/matrix_shape.hpp"

#include <cmath>
#include <set>

#include "solver/readers/formats.hpp"
#include "solver/readers/number_text.hpp"
#include "solver/readers/point_columns.hpp"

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
  const bool label_word = heading.role == Role::name || heading.role == Role::place ||
                          heading.role == Role::identifier || heading.role == Role::site ||
                          heading.role == Role::client;
  return heading.text.empty() || (label_word && heading.series.empty());
}

// Value columns without opening costs, weights and the like.
std::vector<std::string> headings_across(const Sheet& sheet) {
  std::vector<std::string> across;
  for (const std::size_t column : value_columns(sheet)) {
    const Heading& heading = sheet.heading(column);
    const bool measure = heading.role == Role::opening_cost || heading.role == Role::distance;
    if (!heading.exact && !measure) across.push_back(heading.text);
  }
  return across;
}

bool headings_repeat_labels(const Sheet& sheet, std::size_t labels) {
  std::set<std::string_view> headings;
  for (const std::size_t column : value_columns(sheet)) headings.insert(sheet.heading(column).text);
  headings.erase("");
  std::size_t repeated = 0;
  for (std::size_t row = 0; row < sheet.rows(); ++row)
    repeated += headings.count(sheet.cell(row, labels));
  return repeated >= 2 && 2 * repeated > std::min(sheet.rows(), headings.size());
}

bool is_distance_table(const Sheet& sheet) {
  const std::vector<std::size_t> columns = value_columns(sheet);
  const auto entry = [&](std::size_t row, std::size_t column) {
    const std::string_view cell = sheet.cell(row, columns[column]);
    if (cell.empty() || means_no_value(cell)) return row == column ? 0 : HUGE_VAL;
    const bool comma = mark_evidence(cell) == MarkEvidence::comma;
    return estimate_number(cell, comma ? DecimalMark::comma : DecimalMark::point);
  };
  return sheet.rows() == columns.size() && resembles_distance_table(sheet.rows(), entry);
}

bool has_margin_row(const Sheet& sheet, std::size_t labels) {
  const auto is_margin = [&](std::size_t row) {
    const Heading label = classify_heading(sheet.text(row, labels));
    return label.exact && (label.role == Role::opening_cost || label.role == Role::weight);
  };
  return is_margin(0) || is_margin(sheet.rows() - 1);
}

// Names down the side and across the top, which a table of points may have too.
bool has_named_sides(const Sheet& sheet, std::size_t labels) {
  constexpr std::size_t kUsualCoordinates = 3;
  const std::vector<std::string> across = headings_across(sheet);
  if (across.empty()) return false;
  const bool crossed =
      sheet.heading(labels).text.empty() && !sheet.is_numeric(labels) && !is_number(across.front());
  if (!crossed && !corner_role(sheet)) return false;
  if (crossed || across.size() <= kUsualCoordinates) {
    sheet.job().warn(
        "read as a cost matrix, since its rows and columns have names; if the rows "
        "are points, give --format points");
  }
  return true;
}

}  // namespace

std::optional<std::size_t> label_column(const Sheet& sheet) {
  if (sheet.columns() < 2) return std::nullopt;
  if (!sheet.is_numeric(0) && !sheet.is_empty(0)) return 0;
  if (sheet.has_header() && !sheet.is_empty(0) && is_label_heading(sheet.heading(0))) return 0;
  for (std::size_t column = 1; column < sheet.columns(); ++column) {
    if (is_label_heading(sheet.heading(column)) && holds_only_text(sheet, column)) return column;
  }
  return std::nullopt;
}

std::vector<std::size_t> value_columns(const Sheet& sheet) {
  const std::optional<std::size_t> labels = label_column(sheet);
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    const bool blank =
        sheet.has_header() && sheet.heading(column).text.empty() && sheet.is_empty(column);
    if (column != labels && !blank && !holds_only_text(sheet, column)) columns.push_back(column);
  }
  return columns;
}

std::optional<Role> corner_role(const Sheet& sheet) {
  const std::optional<std::size_t> labels = label_column(sheet);
  if (!labels) return std::nullopt;
  const std::string& corner = sheet.heading(*labels).text;
  const Role role = classify_heading(corner.substr(0, corner.find_first_of("\\/"))).role;
  return role == Role::site || role == Role::client ? std::optional(role) : std::nullopt;
}

std::optional<Role> role_of_names(const std::vector<std::string>& names) {
  std::set<Role> roles;
  for (const std::size_t index : spread_sample(names.size(), 20)) {
    const Heading heading = classify_heading(names[index]);
    const bool site = is_one_of(heading.series, {"s", "w", "dc"});
    roles.insert(site ? Role::site : heading.series == "c" ? Role::client : heading.role);
  }
  const bool telling =
      roles.size() == 1 && (roles.contains(Role::site) || roles.contains(Role::client));
  return telling ? std::optional(*roles.begin()) : std::nullopt;
}

bool is_cost_matrix(const Sheet& sheet) {
  const Job& job = sheet.job();
  if (!job.options.rows.empty() || !job.options.sites.empty()) return true;
  if (!job.may_guess_matrix()) return false;
  const std::optional<std::size_t> found = label_column(sheet);
  const bool labelled = sheet.has_header() && found;
  const std::size_t labels = found.value_or(0);
  const bool repeated = labelled && headings_repeat_labels(sheet, labels);
  // Numbered rows and columns also meet in an array of points.
  if (repeated && !sheet.is_numeric(labels)) return true;
  if (has_coordinate_headings(sheet)) return false;
  if (role_of_names(headings_across(sheet)) || (labelled && has_margin_row(sheet, labels)))
    return true;
  if (is_distance_table(sheet)) {
    if (!repeated) job.warn(kSquareTableWarning);
    return true;
  }
  return labelled && has_named_sides(sheet, labels);
}

}  // namespace eufl::readers
