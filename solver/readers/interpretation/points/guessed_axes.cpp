#include "solver/readers/interpretation/points/guessed_axes.hpp"

#include <fmt/core.h>

#include <map>

#include "solver/readers/decoding/number_text.hpp"
#include "solver/readers/interpretation/points/columns.hpp"
#include "solver/readers/interpretation/points/degrees.hpp"

namespace eufl::readers {
namespace {

bool may_be_axis(const Sheet& sheet, std::size_t column) {
  const Heading& heading = sheet.heading(column);
  if (is_coordinate_series(heading.series)) return true;
  if (!sheet.is_numeric(column)) return false;
  if (sheet.has_header() && heading.text.empty() && column == 0) return false;  // an index
  if (heading.role >= Role::x && heading.role <= Role::longitude) return true;
  if (heading.exact) return false;
  // "UrbanPop" is a feature if it is no weight, and "petal length" is no distance.
  if (heading.role == Role::weight) return sheet.job().options.weight_column == "none";
  return heading.role == Role::unknown ||
         (heading.role >= Role::distance && heading.role <= Role::client);
}

bool resembles_labels(const Sheet& sheet, std::size_t column, std::size_t other_axis) {
  const std::set<std::string_view> values = sheet.sampled_values(column);
  return sheet.rows() >= 30 && values.size() <= 12 &&
         sheet.sampled_values(other_axis).size() > 2 * values.size() &&
         std::all_of(values.begin(), values.end(), parse_count);
}

// Whole numbers beside fractions, in three or four columns, are often the number and the demand.
bool resembles_counts(const Sheet& sheet, const std::vector<std::size_t>& axes, std::size_t axis) {
  const Grid grid = grid_of(sheet, axes);
  const Extent extent = extent_of(grid, axis);
  return axes.size() <= 5 && extent.whole && extent.low >= 0 && extent.high > 0 &&
         !extent_of(grid, 1).whole;
}

void warn_of_odd_ends(const Sheet& sheet, const std::vector<std::size_t>& axes) {
  if (axes.size() < 3) return;
  const char* first = sheet.counts_rows(axes.front())    ? "a row number"
                      : resembles_counts(sheet, axes, 0) ? "an identifier"
                                                         : nullptr;
  const char* last = resembles_labels(sheet, axes.back(), axes.front()) ? "a class label"
                     : resembles_counts(sheet, axes, axes.size() - 1)   ? "a count"
                                                                        : nullptr;
  if (first == nullptr && last == nullptr) return;
  std::vector<std::string> doubts;
  const auto doubt = [&](std::size_t column, const char* likeness) {
    if (likeness == nullptr) return;
    doubts.push_back(fmt::format("{} is read as a coordinate, but looks like {}",
                                 sheet.describe_column(column), likeness));
  };
  doubt(axes.front(), first);
  doubt(axes.back(), last);
  const std::vector<std::size_t> rest(axes.begin() + (first != nullptr),
                                      axes.end() - (last != nullptr));
  std::vector<Advice> advice{{"the other columns alone", {{"--columns", sheet.column_list(rest)}}}};
  const std::size_t plane = first == nullptr ? 0 : 1;
  if (axes.size() == plane + 3 && sheet.job().wants_weights()) {
    advice.push_back({"weighted points in a plane",
                      {{"--columns", sheet.column_list({axes[plane], axes[plane + 1]})},
                       {"--weight-column", sheet.column_list({axes.back()})}}});
  }
  if (axes.size() == 3 && first != nullptr && !sheet.counts_rows(axes[0]) &&
      sheet.job().wants_weights()) {
    advice.push_back({"weights first",
                      {{"--columns", sheet.column_list({axes[1], axes[2]})},
                       {"--weight-column", sheet.column_list({axes[0]})}}});
  }
  advice.push_back({"all", {{"--columns", sheet.column_list(axes)}}});
  sheet.job().warn(joined(doubts, ", and "), advice);
}

void warn_of_mixed_columns(const Sheet& sheet, const std::vector<std::string>& roles,
                           std::size_t first_axis) {
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    if (sheet.is_numeric(column) || !roles[column].empty()) continue;
    const std::set<std::string_view> values = sheet.sampled_values(column);
    if (std::any_of(values.begin(), values.end(), [&](std::string_view value) {
          // Before the coordinates, "12 High Street" is a likely name.
          return is_number(value) ||
                 (column > first_axis && !value.empty() && is_digit(value.front()));
        })) {
      sheet.job().warn(sheet.describe_column(column) +
                       " is no coordinate, since it is mostly not numbers");
    }
  }
}

// A column such as "weight" or "time" may be one more feature.
void warn_of_unnamed_axes(const Sheet& sheet, const std::vector<std::size_t>& axes) {
  std::vector<std::size_t> numbers = all_positions(sheet.columns());
  std::erase_if(numbers, [&](std::size_t column) {
    const Heading& heading = sheet.heading(column);
    return !sheet.is_numeric(column) || heading.role == Role::identifier ||
           (column == 0 && heading.text.empty());
  });
  std::vector<Advice> advice{{"these", {{"--columns", sheet.column_list(axes)}}}};
  if (numbers.size() > axes.size()) {
    advice.push_back({"every column of numbers", {{"--columns", sheet.column_list(numbers)}}});
  }
  sheet.job().warn(fmt::format("no heading names a coordinate, so {} {} taken",
                               sheet.describe_columns(axes), axes.size() == 1 ? "is" : "are"),
                   advice);
}

}  // namespace

bool is_coordinate_series(const std::string& series) {
  return is_one_of(
      series,
      {"x",    "z",         "v",         "e",       "f",      "dim",   "dimension",  "pc",   "pca",
       "emb",  "embed",     "embedding", "feature", "feat",   "coord", "coordinate", "axis", "umap",
       "tsne", "component", "var",       "col",     "column", "attr",  "vec"});
}

std::vector<std::size_t> guess_axes(const Sheet& sheet, const std::vector<std::string>& roles) {
  std::vector<std::size_t> axes;
  std::map<std::string, std::vector<std::size_t>> series;
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    if (!roles[column].empty() || !may_be_axis(sheet, column)) continue;
    axes.push_back(column);
    const std::string& name = sheet.heading(column).series;
    if (name == "#" || is_coordinate_series(name)) series[name].push_back(column);
  }
  if (series.size() == 1 && 2 * series.begin()->second.size() > axes.size()) {
    return series.begin()->second;
  }
  if (axes.empty()) return axes;
  doubt_degrees_among(sheet, axes);
  warn_of_odd_ends(sheet, axes);
  warn_of_mixed_columns(sheet, roles, axes.front());
  if (sheet.has_header() && !has_coordinate_headings(sheet, all_positions(sheet.columns()))) {
    warn_of_unnamed_axes(sheet, axes);
  }
  return axes;
}

}  // namespace eufl::readers
