// A table with one point a row.
#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "solver/readers/interpretation/points/columns.hpp"
#include "solver/readers/interpretation/points/roles.hpp"
#include "solver/readers/interpretation/table_readers.hpp"
#include "solver/readers/tables/cell_numbers.hpp"

namespace eufl::readers {
namespace {

bool has_purpose(const Sheet& sheet, const PointColumns& columns, std::size_t row,
                 Purpose purpose) {
  if (!columns.kind) return true;
  const std::optional<Purpose> stated = row_purpose(sheet.cell(row, *columns.kind));
  return stated == purpose || stated == Purpose::sites_and_clients;
}

bool is_incomplete(const Sheet& sheet, const PointColumns& columns, std::size_t row) {
  sheet.job().step();
  const auto lacks = [&](std::optional<std::size_t> column) {
    return column && lacks_value(sheet.cell(row, *column));
  };
  return std::any_of(columns.axes.begin(), columns.axes.end(), lacks) ||
         (columns.packed && lacks(columns.packed->column)) ||
         (lacks(columns.weight) && has_purpose(sheet, columns, row, Purpose::clients)) ||
         (lacks(columns.opening_cost) && has_purpose(sheet, columns, row, Purpose::sites));
}

std::vector<std::size_t> rows_to_read(const Sheet& sheet, const PointColumns& columns) {
  if (!sheet.job().options.skip_incomplete) return all_positions(sheet.rows());
  std::vector<std::size_t> rows;
  std::vector<std::size_t> skipped;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    (is_incomplete(sheet, columns, row) ? skipped : rows).push_back(row);
  }
  if (skipped.empty()) return rows;
  if (rows.empty()) sheet.fail_at_top("no row is complete");
  sheet.job().note(fmt::format("skipped {}, from {}; the rest are numbered without them",
                               counted(skipped.size(), "incomplete row"),
                               sheet.describe_row(skipped.front())));
  return rows;
}

std::vector<std::size_t> rows_for(const Sheet& sheet, const PointColumns& columns,
                                  std::vector<std::size_t> rows, Purpose purpose) {
  std::erase_if(rows, [&](std::size_t row) { return !has_purpose(sheet, columns, row, purpose); });
  if (rows.empty())
    sheet.fail_at_top(purpose == Purpose::sites ? "no row is a site" : "no row is a client");
  return rows;
}

// Latitude 0 and longitude 0 lie in open sea. A geocoder puts there what it could not find, and
// radians put everything there.
void warn_of_null_island(const Sheet& sheet, const NumberArray& coordinates,
                         const std::vector<std::size_t>& rows) {
  constexpr std::size_t kFewestTelling = 10;
  std::optional<std::size_t> at_zero;
  std::size_t near = 0;
  for (std::size_t point = 0; point < rows.size(); ++point) {
    const double latitude = std::abs(coordinates.approximate(2 * point));
    const double longitude = std::abs(coordinates.approximate(2 * point + 1));
    if (latitude == 0 && longitude == 0) {
      if (!at_zero) at_zero = rows[point];
    } else if (latitude <= std::numbers::pi / 2 && longitude <= std::numbers::pi) {
      ++near;
    }
  }
  if (near == rows.size() && near >= kFewestTelling) {
    sheet.job().warn("the latitudes and longitudes are read as degrees, but look like radians");
  } else if (at_zero && near == 0 && rows.size() >= 3) {
    sheet.job().warn(
        sheet.describe_row(*at_zero) +
        " lies at latitude 0 and longitude 0, which often stands for an unknown place");
  }
}

NumberArray read_coordinates(const Sheet& sheet, const PointColumns& columns, CellNumbers& reader,
                             const std::vector<std::size_t>& rows, const InstanceData& data) {
  NumberArray coordinates;
  coordinates.reserve(rows.size() * data.dimension);
  for (const std::size_t row : rows) {
    if (columns.packed) push_packed_point(coordinates, sheet, row, *columns.packed);
    for (std::size_t axis = 0; axis < columns.axes.size(); ++axis) {
      reader.push(coordinates, row, columns.axes[axis], axis_quantity(columns.metric, axis));
    }
    if (const char* fault = point_fault(coordinates, data)) {
      sheet.fail(row, columns.packed ? columns.packed->column : columns.axes.front(), fault);
    }
  }
  if (data.metric == Metric::great_circle) warn_of_null_island(sheet, coordinates, rows);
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
  const PointColumns columns = choose_point_columns(sheet);
  Draft draft;
  InstanceData& data = draft.data;
  data.metric = columns.metric;
  data.dimension = columns.packed ? columns.packed->dimension : columns.axes.size();
  require_dimension(data, job);
  draft.axes_reordered = !std::is_sorted(columns.axes.begin(), columns.axes.end());
  if (sheet.has_header()) {
    for (const std::size_t column : columns.axes) draft.axes.push_back(sheet.heading(column).text);
  }

  std::vector<std::size_t> rows = rows_to_read(sheet, columns);
  const std::vector<std::size_t> clients = rows_for(sheet, columns, rows, Purpose::clients);
  const std::vector<std::size_t> points = rows_for(
      sheet, columns, std::move(rows), job.wants_costs() ? Purpose::sites : Purpose::clients);
  CellNumbers reader(sheet, columns.axes, true);
  data.site_coordinates = read_coordinates(sheet, columns, reader, points, data);
  data.site_names = read_names(sheet, columns, points);
  if (columns.kind && job.purpose == Purpose::sites_and_clients) {
    data.client_coordinates = read_coordinates(sheet, columns, reader, clients, data);
    data.client_names = read_names(sheet, columns, clients);
  }
  if (columns.opening_cost) {
    data.opening_costs =
        read_number_column(sheet, *columns.opening_cost, points, Quantity::cost, true);
  }
  if (columns.weight) {
    data.weights = read_number_column(sheet, *columns.weight, clients, Quantity::weight, true);
  }
  if (columns.capacity)
    draft.capacities.limits = read_capacities(sheet, points, {*columns.capacity});
  draft.sites = points.size();
  draft.clients = clients.size();
  warn_of_short_row(sheet);
  return draft;
}

}  // namespace eufl::readers
