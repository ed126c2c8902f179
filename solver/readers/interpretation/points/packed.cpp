#include "solver/readers/interpretation/points/packed.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "solver/readers/decoding/point_text.hpp"
#include "solver/readers/interpretation/shapes.hpp"
#include "solver/readers/tables/cell_numbers.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

// The first point of a column that mostly holds points.
std::optional<PointText> first_point(const Sheet& sheet, std::size_t column) {
  if (sheet.is_numeric(column)) return std::nullopt;
  std::optional<PointText> first;
  std::ptrdiff_t lead = 0;
  for (const std::size_t row : spread_sample(sheet.rows(), 40)) {
    if (lacks_value(sheet.cell(row, column))) continue;
    const std::optional<PointText> point = split_point(sheet.cell(row, column));
    lead += point ? 1 : -1;
    if (!first) first = point;
  }
  return lead > 0 ? first : std::nullopt;
}

std::string parts_in_order(const Sheet& sheet, std::size_t column, bool swapped) {
  return fmt::format("{0}.{1},{0}.{2}", sheet.column_list({column}), swapped ? 2 : 1,
                     swapped ? 1 : 2);
}

struct Naming {
  std::size_t column;
  std::optional<bool> swapped;
};

std::optional<Naming> named_by_flag(const Sheet& sheet) {
  const std::string& list = sheet.job().options.columns;
  for (const std::size_t column :
       list.empty() ? std::vector<std::size_t>{} : packed_columns(sheet)) {
    for (const std::string& name : {sheet.heading(column).text, std::to_string(column + 1)}) {
      if (lower_case(list) == lower_case(name)) return Naming{column};
      if (list == name + ".1," + name + ".2") return Naming{column, false};
      if (list == name + ".2," + name + ".1") return Naming{column, true};
    }
  }
  return std::nullopt;
}

// Whether the longitude comes first, if anything says so.
std::optional<bool> evident_order(const Heading& heading, const PointText& point,
                                  const std::array<Extent, 2>& extents) {
  if (point.is_well_known) return true;
  if (point.first.find_first_of("NS") != std::string_view::npos) return false;
  if (point.second.find_first_of("NS") != std::string_view::npos) return true;
  const std::string title = plain_letters(heading.text);
  const std::size_t latitude = title.find("lat");
  const std::size_t longitude = std::min(title.find("lon"), title.find("lng"));
  if (latitude != title.npos && longitude != title.npos) return longitude < latitude;
  if (extents[0].within(90) != extents[1].within(90)) return extents[1].within(90);
  return std::nullopt;
}

PackedColumn settle_packed(const Sheet& sheet, const Naming& naming) {
  const Job& job = sheet.job();
  const std::size_t column = naming.column;
  const PointText point = first_point(sheet, column).value_or(PointText{});
  const Grid parts{
      sheet.rows(), 2, [&](std::size_t row, std::size_t part) {
        const PointText each = split_point(sheet.cell(row, column)).value_or(PointText{});
        return estimate_number(part == 0 ? each.first : each.second, DecimalMark::point);
      }};
  const std::array extents{extent_of(parts, 0), extent_of(parts, 1)};
  const std::optional<bool> order =
      naming.swapped ? naming.swapped : evident_order(sheet.heading(column), point, extents);
  const bool swapped = order.value_or(false);
  const Extent& latitude = extents[swapped ? 1 : 0];
  const Extent& longitude = extents[swapped ? 0 : 1];

  // EPSG numbers the geographic systems from 4001 to 4999.
  const std::size_t system = parse_count(point.system).value_or(0);
  const bool angles = std::isnan(estimate_number(point.first, DecimalMark::point));
  const bool declared = angles || system != 0 || (!point.is_well_known && order);
  const bool in_range = latitude.within(90) && longitude.within(180);
  const bool degrees =
      system != 0 ? system > 4000 && system < 5000
                  : angles || (in_range && (declared || !latitude.whole || !longitude.whole));
  const Metric metric =
      requested_metric(job.options).value_or(degrees ? Metric::great_circle : Metric::euclidean);
  const std::string subject = sheet.describe_column(column);
  if (job.options.metric.empty() && in_range && !declared &&
      !resemble_degrees(latitude, longitude)) {
    job.warn(
        fmt::format("the points of {} are read as {}", subject, degrees ? "degrees" : "a plane"),
        {{"a plane", {{"--metric", "euclidean"}}}, {"degrees", {{"--metric", "great-circle"}}}});
  }
  if (metric != Metric::great_circle) {
    return {column, metric, point.third.empty() ? 2U : 3U, naming.swapped.value_or(false)};
  }
  // Maps and data portals write the latitude first under these headings. Programs write arrays.
  const bool customary =
      is_one_of(plain_letters(sheet.heading(column).text),
                {"location", "geolocation", "gps", "geopoint", "geopoint2d", "position"}) &&
      !sheet.cell(0, column).starts_with('[');
  if (!order && !customary) {
    job.warn(subject + " is read as latitude, then longitude",
             {{"the longitude first", {{"--columns", parts_in_order(sheet, column, true)}}},
              {"the latitude first", {{"--columns", parts_in_order(sheet, column, false)}}}});
  }
  return {column, metric, 2, swapped};
}

}  // namespace

std::vector<std::size_t> packed_columns(const Sheet& sheet) {
  std::vector<std::size_t> columns = all_positions(sheet.columns());
  std::erase_if(columns, [&](std::size_t column) { return !first_point(sheet, column); });
  return columns;
}

bool flag_names_packed_column(const Sheet& sheet) {
  return named_by_flag(sheet).has_value();
}

std::optional<PackedColumn> choose_packed_column(const Sheet& sheet, bool wanted) {
  std::optional<Naming> naming = named_by_flag(sheet);
  if (wanted && sheet.job().options.columns.empty()) {
    if (const auto column =
            sheet.pick_column(packed_columns(sheet), "the point", "--columns", "")) {
      naming = Naming{*column};
    }
  }
  return naming ? std::optional(settle_packed(sheet, *naming)) : std::nullopt;
}

void push_packed_point(NumberArray& coordinates, const Sheet& sheet, std::size_t row,
                       const PackedColumn& packed) {
  sheet.job().step();
  const std::string_view cell = sheet.cell(row, packed.column);
  if (lacks_value(cell)) refuse_incomplete(sheet, row, packed.column);
  const std::optional<PointText> point = split_point(cell);
  const bool on_globe = packed.metric == Metric::great_circle;
  if (!point || (!on_globe && point->third.empty() != (packed.dimension == 2))) {
    sheet.fail(row, packed.column,
               fmt::format("{} is not a point of {} coordinates", quote(cell), packed.dimension));
  }
  std::array parts{point->first, point->second, point->third};
  if (packed.swapped) std::swap(parts[0], parts[1]);
  for (std::size_t axis = 0; axis < packed.dimension; ++axis) {
    const auto fail = [&](const std::string& cause) {
      sheet.fail(row, packed.column, quote(parts[axis]) + " " + cause);
    };
    if (const NumberFault fault = coordinates.push_text(parts[axis]); fault != NumberFault::none) {
      const std::optional<Rational> angle = parse_angle(parts[axis], axis == 0 ? "NS" : "EW");
      on_globe&& angle ? coordinates.push_back(*angle) : fail(describe(fault));
    }
    if (const char* fault = range_fault(coordinates, axis_quantity(packed.metric, axis)))
      fail(fault);
  }
}

}  // namespace eufl::readers
