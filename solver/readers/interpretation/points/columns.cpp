#include "solver/readers/interpretation/points/columns.hpp"

#include <fmt/core.h>

#include "solver/readers/interpretation/points/degrees.hpp"
#include "solver/readers/interpretation/points/guessed_axes.hpp"
#include "solver/readers/interpretation/points/roles.hpp"

namespace eufl::readers {
namespace {

class ColumnChooser {
 public:
  explicit ColumnChooser(const Sheet& sheet)
      : sheet_(sheet), job_(sheet.job()), options_(job_.options), roles_(sheet.columns()) {}

  PointColumns choose() {
    take_stated_axes();
    result_.name =
        claim(sheet_.choices().select_one("--name-column", options_.name_column), "name");
    result_.kind = claim(choose_role_column(sheet_, roles_), "site or client");
    choose_weight_and_cost();
    if (!result_.packed) {
      if (result_.axes.empty()) find_axes();
      settle_metric();
      check_for_degrees();
    }
    const std::vector<std::size_t> capacities = unclaimed({Role::capacity});
    if (!capacities.empty() && job_.wants_costs()) result_.capacity = capacities.front();
    if (options_.name_column.empty()) result_.name = claim(find_name(), "name");
    if (options_.columns.empty()) warn_of_unused_numbers();
    for (std::string& role : roles_) {
      if (role.empty()) role = "ignored";
    }
    job_.record_columns(sheet_.heading_texts(), roles_);
    return result_;
  }

 private:
  // By the flag, by the format, or by a column of whole points.
  void take_stated_axes() {
    const bool has_geometry = sheet_.form() == Table::Form::places;
    result_.packed = choose_packed_column(
        sheet_, !has_geometry && !has_coordinate_headings(sheet_, all_positions(sheet_.columns())));
    if (const std::optional<PackedColumn>& packed = result_.packed) {
      result_.metric = packed->metric;
      roles_[packed->column] = packed->metric != Metric::great_circle ? "coordinates"
                               : packed->swapped                      ? "longitude and latitude"
                                                                      : "latitude and longitude";
      return;
    }
    result_.axes = sheet_.choices().select_distinct("--columns", options_.columns);
    if (result_.axes.empty() && has_geometry) result_.axes = {0, 1};
    for (const std::size_t column : result_.axes) roles_[column] = "coordinate";
  }

  std::optional<std::size_t> claim(std::optional<std::size_t> column, const std::string& role) {
    if (!column) return column;
    if (!roles_[*column].empty()) {
      sheet_.fail_at_top(fmt::format("{} cannot be both the {} and the {}",
                                     sheet_.describe_column(*column), roles_[*column], role));
    }
    roles_[*column] = role;
    return column;
  }

  std::vector<std::size_t> unclaimed(std::initializer_list<Role> roles) const {
    std::vector<std::size_t> columns = sheet_.columns_with(roles);
    std::erase_if(columns, [&](std::size_t column) { return !roles_[column].empty(); });
    return columns;
  }

  void choose_weight_and_cost() {
    if (job_.wants_weights()) {
      std::vector<std::size_t> candidates = unclaimed({Role::weight});
      if (candidates.empty()) candidates = lone_w();
      result_.weight = claim(
          sheet_.pick_column(candidates, "the weight", "--weight-column", options_.weight_column),
          "weight");
    }
    if (job_.wants_costs() && (options_.opening_cost.empty() || !options_.cost_column.empty())) {
      result_.opening_cost =
          claim(sheet_.pick_column(unclaimed({Role::opening_cost, Role::cost}), "the opening cost",
                                   "--cost-column", options_.cost_column),
                "opening cost");
    }
  }

  // Beside x and y, w is a weight; beside u and v, or x, y and z, it may be a coordinate.
  std::vector<std::size_t> lone_w() const {
    if (sheet_.columns_with({Role::x, Role::latitude}).empty() ||
        !sheet_.columns_with({Role::z}).empty()) {
      return {};
    }
    for (std::size_t column = 0; column < sheet_.columns(); ++column) {
      if (is_one_of(sheet_.heading(column).text, {"w", "W"}) && roles_[column].empty()) {
        return {column};
      }
    }
    return {};
  }

  // Both coordinates, of which a table may have several sets.
  void take_pair(Role first, Role second) {
    const std::vector<std::size_t> firsts = unclaimed({first});
    const std::vector<std::size_t> seconds = unclaimed({second});
    std::vector<Advice> choices;
    for (std::size_t index = 0; index < std::max(firsts.size(), seconds.size()); ++index) {
      const std::vector<std::size_t> pair{firsts[std::min(index, firsts.size() - 1)],
                                          seconds[std::min(index, seconds.size() - 1)]};
      choices.push_back({sheet_.describe_columns(pair), {{"--columns", sheet_.column_list(pair)}}});
    }
    if (choices.size() > 1) {
      job_.ask("the table has several sets of coordinates", choices, sheet_.top_line());
    }
    take_axis(firsts.front());
    take_axis(seconds.front());
  }

  bool has_pair(Role first, Role second) const {
    return !unclaimed({first}).empty() && !unclaimed({second}).empty();
  }

  void take_axis(std::optional<std::size_t> column) {
    if (claim(column, "coordinate")) result_.axes.push_back(*column);
  }

  void find_axes() {
    const bool geographic = has_pair(Role::latitude, Role::longitude);
    const bool cartesian = has_pair(Role::x, Role::y);
    if (geographic && cartesian && options_.metric.empty()) {
      job_.ask("the table has both x, y and latitude, longitude",
               {{"latitude and longitude", {{"--metric", "great-circle"}}},
                {"x and y", {{"--metric", "euclidean"}}}},
               sheet_.top_line());
    }
    if (geographic && (!cartesian || options_.metric == "great-circle")) {
      take_pair(Role::latitude, Role::longitude);
    } else if (cartesian) {
      take_pair(Role::x, Role::y);
      for (const std::size_t z : unclaimed({Role::z})) {
        if (is_third_axis(z) && options_.metric != "great-circle") return take_axis(z);
      }
    } else {
      refuse_lone_axis();
      for (const std::size_t column : guess_axes(sheet_, roles_)) take_axis(column);
    }
  }

  // "z_km" goes with "x_km", and "z score" with nothing.
  bool is_third_axis(std::size_t column) const {
    const auto rest = [&](std::size_t axis, char letter) {
      std::string letters = plain_letters(sheet_.heading(axis).text);
      std::erase(letters, letter);
      return letters;
    };
    return sheet_.heading(column).exact || rest(column, 'z') == rest(result_.axes[0], 'x');
  }

  void refuse_lone_axis() const {
    for (const std::size_t column : unclaimed({Role::latitude, Role::longitude})) {
      if (!sheet_.heading(column).exact) continue;
      sheet_.fail_at_top(
          fmt::format("{} has no {} beside it; name the coordinates with --columns",
                      sheet_.describe_column(column),
                      sheet_.heading(column).role == Role::latitude ? "longitude" : "latitude"));
    }
  }

  void settle_metric() {
    std::vector<std::size_t>& axes = result_.axes;
    const auto in_order = [&](Role first, Role second) {
      return axes.size() == 2 && sheet_.heading(axes[0]).role == first &&
             sheet_.heading(axes[1]).role == second;
    };
    const bool geographic =
        in_order(Role::latitude, Role::longitude) || in_order(Role::longitude, Role::latitude);
    result_.metric =
        requested_metric(options_).value_or(geographic ? Metric::great_circle : Metric::euclidean);
    if (result_.metric != Metric::great_circle) {
      if (in_order(Role::latitude, Role::longitude)) std::swap(axes[0], axes[1]);  // north is up
      return;
    }
    if (in_order(Role::longitude, Role::latitude) ||
        (in_order(Role::x, Role::y) && options_.columns.empty())) {
      std::swap(axes[0], axes[1]);
    }
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      roles_[axes[axis]] = axis_role(result_.metric, axis);
    }
  }

  void check_for_degrees() const {
    const std::vector<std::size_t>& axes = result_.axes;
    if (axes.size() != 2 || sheet_.form() == Table::Form::places) return;
    const Grid grid = grid_of(sheet_, axes);
    const Axis first{sheet_.column_list({axes[0]}), extent_of(grid, 0)};
    const Axis second{sheet_.column_list({axes[1]}), extent_of(grid, 1)};
    const bool named = sheet_.heading(axes[0]).role == Role::x;
    if (result_.metric != Metric::great_circle) return warn_of_degrees(first, second, named, job_);
    if (named && second.extent.within(90)) {
      job_.warn("--columns lists the latitude first, so x is read as the latitude",
                {{"x as the longitude", {{"--columns", sheet_.column_list({axes[1], axes[0]})}}}});
    }
  }

  std::optional<std::size_t> find_name() const {
    for (const bool exact : {true, false}) {
      for (const Role role : {Role::name, Role::place, Role::site, Role::client}) {
        for (const std::size_t column : unclaimed({role})) {
          if (sheet_.heading(column).exact == exact && (exact || !sheet_.is_numeric(column)) &&
              !sheet_.is_empty(column) &&
              (role == Role::name || sheet_.is_mostly_distinct(column))) {
            return column;
          }
        }
      }
    }
    for (std::size_t column = 0; column < sheet_.columns(); ++column) {
      const bool is_text = !sheet_.is_numeric(column) && !sheet_.is_empty(column);
      if (roles_[column].empty() && is_text && sheet_.is_mostly_distinct(column)) return column;
    }
    for (const std::size_t column : unclaimed({Role::identifier, Role::site, Role::client})) {
      if (sheet_.is_mostly_distinct(column)) return column;
    }
    return std::nullopt;
  }

  // They may be weights or coordinates under headings that we do not know.
  void warn_of_unused_numbers() const {
    if (result_.weight || !options_.weight_column.empty() || !job_.wants_weights()) return;
    std::vector<std::size_t> unused;
    for (std::size_t column = 0; column < sheet_.columns(); ++column) {
      const Heading& heading = sheet_.heading(column);
      const bool known = heading.exact || heading.role == Role::identifier ||
                         heading.role == Role::opening_cost || column == result_.capacity ||
                         heading.is_key;
      const bool unknown = !known && !heading.text.empty();
      if (roles_[column].empty() && sheet_.is_numeric(column) && unknown) unused.push_back(column);
    }
    if (unused.empty()) return;
    job_.warn(fmt::format("the numbers in {} are not used", sheet_.describe_columns(unused)),
              {{"weights",
                {{"--weight-column", unused.size() == 1 ? sheet_.column_list(unused) : "COLUMN"}}},
               {"none", {{"--weight-column", "none"}}}});
  }

  const Sheet& sheet_;
  const Job& job_;
  const ReadOptions& options_;
  std::vector<std::string> roles_;  // empty while a column is unclaimed
  PointColumns result_;
};

}  // namespace

PointColumns choose_point_columns(const Sheet& sheet) {
  return ColumnChooser(sheet).choose();
}

bool has_coordinate_headings(const Sheet& sheet, const std::vector<std::size_t>& columns) {
  std::size_t axes = 0;
  std::size_t others = 0;
  bool has_x = false;
  for (const std::size_t column : columns) {
    const Heading& heading = sheet.heading(column);
    const bool axis = (heading.role >= Role::x && heading.role <= Role::longitude &&
                       (heading.exact || sheet.is_numeric(column))) ||
                      (is_coordinate_series(heading.series) && sheet.is_numeric(column));
    // A matrix may serve the regions North and East, among others.
    if (axis && !is_one_of(plain_letters(heading.text), {"north", "east"})) ++axes;
    has_x = has_x || (heading.role == Role::x && (heading.exact || sheet.is_numeric(column)));
    if (heading.role == Role::unknown && !axis && sheet.is_numeric(column)) ++others;
  }
  return axes >= 2 || (others == 0 && (axes == 1 || has_x));
}

bool has_lettered_headings(const Sheet& sheet, const std::vector<std::size_t>& columns) {
  std::vector<std::size_t> others = columns;
  const std::size_t lettered = std::erase_if(others, [&](std::size_t column) {
    const Heading& heading = sheet.heading(column);
    return is_one_of(heading.series, {"f", "z"}) && heading.text != lower_case(heading.text);
  });
  return lettered >= 3 && !has_coordinate_headings(sheet, others);
}

}  // namespace eufl::readers
