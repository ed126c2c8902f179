// A table with one point a row.
#include <fmt/core.h>

#include "solver/readers/cell_numbers.hpp"
#include "solver/readers/formats.hpp"
#include "solver/readers/point_columns.hpp"

namespace eufl::readers {
namespace {

std::vector<std::size_t> rows_not_for(const Sheet& sheet, const PointColumns& columns,
                                      Purpose excluded) {
  std::vector<std::size_t> rows = all_positions(sheet.rows());
  if (!columns.kind) return rows;
  std::erase_if(rows, [&](std::size_t row) {
    return row_purpose(sheet.cell(row, *columns.kind)) == excluded;
  });
  return rows;
}

NumberArray read_coordinates(const PointColumns& columns, CellNumbers& reader,
                             const std::vector<std::size_t>& rows) {
  NumberArray coordinates;
  coordinates.reserve(rows.size() * columns.axes.size());
  for (const std::size_t row : rows) {
    for (std::size_t axis = 0; axis < columns.axes.size(); ++axis) {
      reader.push(coordinates, row, columns.axes[axis], axis_quantity(columns.metric, axis));
    }
  }
  return coordinates;
}

std::vector<std::string> read_names(const Sheet& sheet, const PointColumns& columns,
                                    const std::vector<std::size_t>& rows) {
  std::vector<std::string> names;
  if (!columns.name) return names;
  names.reserve(rows.size());
  for (const std::size_t row : rows) names.push_back(sheet.text(row, *columns.name));
  return names;
}

// A cell lost in the middle of a row shifts the rest, and only the row's length shows it.
void warn_of_short_row(const Sheet& sheet) {
  if (!sheet.is_numeric(sheet.columns() - 1)) return;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.written_cells(row) >= sheet.columns()) continue;
    sheet.job().warn(fmt::format("row {} has {} of {} cells; they are read from the left",
                                 sheet.line_of(row), sheet.written_cells(row), sheet.columns()));
    return;
  }
}

}  // namespace

Draft read_point_table(const Sheet& sheet) {
  const Job& job = sheet.job();
  job.refuse(job.options.rows, "--rows", "a table of points");
  const PointColumns columns = choose_point_columns(sheet);
  Draft draft;
  InstanceData& data = draft.data;
  data.metric = columns.metric;
  data.dimension = columns.axes.size();
  require_dimension(data, job);
  draft.axes_reordered = !std::is_sorted(columns.axes.begin(), columns.axes.end());
  if (sheet.has_header()) {
    for (const std::size_t column : columns.axes) draft.axes.push_back(sheet.heading(column).text);
  }

  const std::vector<std::size_t> clients = rows_not_for(sheet, columns, Purpose::sites);
  const std::vector<std::size_t> points =
      job.purpose == Purpose::clients ? clients : rows_not_for(sheet, columns, Purpose::clients);
  CellNumbers reader(sheet, columns.axes);
  data.site_coordinates = read_coordinates(columns, reader, points);
  data.site_names = read_names(sheet, columns, points);
  if (columns.kind && job.purpose == Purpose::sites_and_clients) {
    data.client_coordinates = read_coordinates(columns, reader, clients);
    data.client_names = read_names(sheet, columns, clients);
  }
  if (columns.opening_cost) {
    data.opening_costs = read_number_column(sheet, *columns.opening_cost, points, Quantity::cost);
  }
  if (columns.weight) {
    data.weights = read_number_column(sheet, *columns.weight, clients, Quantity::weight);
  }
  draft.sites = points.size();
  draft.clients = clients.size();
  warn_of_short_row(sheet);
  return draft;
}

}  // namespace eufl::readers
