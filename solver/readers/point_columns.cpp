#include "solver/readers/point_columns.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "solver/readers/number_text.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

constexpr std::size_t kRowsInspected = 200;

bool is_coordinate_series(const std::string& series) {
  return is_one_of(
      series,
      {"x",    "z",         "v",         "e",       "f",      "dim",   "dimension",  "pc",   "pca",
       "emb",  "embed",     "embedding", "feature", "feat",   "coord", "coordinate", "axis", "umap",
       "tsne", "component", "var",       "col",     "column", "attr",  "vec"});
}

class ColumnChooser {
 public:
  explicit ColumnChooser(const Sheet& sheet)
      : sheet_(sheet), job_(sheet.job()), options_(job_.options), roles_(sheet.columns()) {}

  PointColumns choose() {
    result_.axes = sheet_.choices().select_distinct("--columns", options_.columns);
    for (const std::size_t column : result_.axes) roles_[column] = "coordinate";
    result_.name =
        claim(sheet_.choices().select_one("--name-column", options_.name_column), "name");
    choose_kind();
    choose_weight_and_cost();
    if (result_.axes.empty()) find_axes();
    settle_metric();
    if (options_.name_column.empty()) result_.name = claim(find_name(), "name");
    if (options_.columns.empty()) warn_of_unused_numbers();
    for (std::string& role : roles_) {
      if (role.empty()) role = "ignored";
    }
    job_.record_columns(sheet_.heading_texts(), roles_);
    return result_;
  }

 private:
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

  void choose_kind() {
    for (const std::size_t column : unclaimed({Role::kind})) {
      std::set<Purpose> seen;
      std::optional<std::size_t> odd_row;
      for (std::size_t row = 0; row < sheet_.rows(); ++row) {
        const std::optional<Purpose> purpose = row_purpose(sheet_.cell(row, column));
        if (purpose) seen.insert(*purpose);
        if (!purpose && !odd_row) odd_row = row;
      }
      if (seen.size() < 2) continue;
      if (odd_row) {
        sheet_.fail(*odd_row, column,
                    quote(sheet_.cell(*odd_row, column)) + " is not site, client or both");
      }
      result_.kind = claim(column, "site or client");
      return;
    }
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

  std::optional<std::size_t> only(Role role, const std::string& what) const {
    return sheet_.pick_column(unclaimed({role}), what, "--columns", "");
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
      sheet_.fail_at_top(
          "the table has both x, y and latitude, longitude; choose with --metric "
          "euclidean, --metric great-circle or --columns");
    }
    if (geographic && (!cartesian || options_.metric == "great-circle")) {
      take_axis(only(Role::latitude, "the latitude"));
      take_axis(only(Role::longitude, "the longitude"));
    } else if (cartesian) {
      take_axis(only(Role::x, "x"));
      take_axis(only(Role::y, "y"));
      const std::optional<std::size_t> z = only(Role::z, "z");
      if (z && is_third_axis(*z) && options_.metric != "great-circle") take_axis(z);
    } else {
      refuse_lone_axis();
      guess_axes();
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

  bool may_be_axis(std::size_t column) const {
    const Heading& heading = sheet_.heading(column);
    if (!roles_[column].empty()) return false;
    if (is_coordinate_series(heading.series)) return true;
    if (!sheet_.is_numeric(column)) return false;
    if (sheet_.has_header() && heading.text.empty() && column == 0) return false;  // an index
    if (heading.role >= Role::x && heading.role <= Role::longitude) return true;
    const bool loosely_known = !heading.exact && heading.role >= Role::distance &&
                               heading.role <= Role::client;  // "petal length"
    return heading.role == Role::unknown || loosely_known;
  }

  // Every column of numbers that is nothing else, or only those of a series such as dim1, dim2.
  void guess_axes() {
    std::vector<std::size_t> candidates;
    std::map<std::string, std::vector<std::size_t>> series;
    for (std::size_t column = 0; column < sheet_.columns(); ++column) {
      if (!may_be_axis(column)) continue;
      candidates.push_back(column);
      const std::string& name = sheet_.heading(column).series;
      if (name == "#" || is_coordinate_series(name)) series[name].push_back(column);
    }
    const bool one_series =
        series.size() == 1 && 2 * series.begin()->second.size() > candidates.size();
    if (one_series) candidates = series.begin()->second;
    for (const std::size_t column : candidates) take_axis(column);
    if (!one_series && !candidates.empty()) warn_of_doubtful_axes();
  }

  bool counts_rows(std::size_t column) const {
    const std::size_t start = parse_count(sheet_.cell(0, column)).value_or(2);
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      if (parse_count(sheet_.cell(row, column)) != start + row) return false;
    }
    return start <= 1 && sheet_.rows() >= 4;
  }

  std::set<std::string_view> sampled_values(std::size_t column) const {
    std::set<std::string_view> values;
    for (const std::size_t row : spread_sample(sheet_.rows(), kRowsInspected)) {
      values.insert(sheet_.cell(row, column));
    }
    return values;
  }

  bool resembles_labels(std::size_t column) const {
    const std::set<std::string_view> values = sampled_values(column);
    return sheet_.rows() >= 30 && values.size() <= 12 &&
           sampled_values(result_.axes.front()).size() > 2 * values.size() &&
           std::all_of(values.begin(), values.end(), parse_count);
  }

  // Two columns of whole numbers in which each combination occurs about once.
  bool resembles_pairs() const {
    if (sheet_.columns() != 3 || sheet_.rows() < 4) return false;
    std::set<std::string_view> sites;
    std::set<std::string_view> clients;
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      if (!parse_count(sheet_.cell(row, 0)) || !parse_count(sheet_.cell(row, 1))) return false;
      sites.insert(sheet_.cell(row, 0));
      clients.insert(sheet_.cell(row, 1));
      if (sites.size() * clients.size() >= 2 * sheet_.rows()) return false;
    }
    return sites.size() * clients.size() >= sheet_.rows();
  }

  void warn_of_doubtful_axes() const {
    const std::vector<std::size_t>& axes = result_.axes;
    const auto warn = [&](std::size_t column, const char* likeness) {
      job_.warn(
          fmt::format("{} is read as a coordinate, but looks like {}; --columns picks the "
                      "coordinates",
                      sheet_.describe_column(column), likeness));
    };
    if (axes.size() >= 3 && counts_rows(axes.front())) warn(axes.front(), "a row number");
    if (axes.size() >= 3 && resembles_labels(axes.back())) warn(axes.back(), "a class label");
    for (std::size_t column = 0; column < sheet_.columns(); ++column) {
      if (sheet_.is_numeric(column) || !roles_[column].empty()) continue;
      const std::set<std::string_view> values = sampled_values(column);
      if (std::any_of(values.begin(), values.end(), [&](std::string_view value) {
            // Before the coordinates, "12 High Street" is a likely name.
            return is_number(value) ||
                   (column > axes.front() && !value.empty() && is_digit(value.front()));
          })) {
        job_.warn(sheet_.describe_column(column) +
                  " is no coordinate, since it is mostly not numbers");
      }
    }
    if (!sheet_.has_header() && resembles_pairs()) {
      job_.warn("read as points; if the rows are site, client and cost, give --format pairs");
    }
    if (sheet_.has_header() && !has_coordinate_headings(sheet_)) {
      job_.warn(
          fmt::format("no heading names a coordinate, so {} {} taken; --columns picks them, "
                      "and --format matrix reads the table as costs",
                      sheet_.describe_columns(axes), axes.size() == 1 ? "is" : "are"));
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

  std::optional<std::size_t> find_name() const {
    for (const bool exact : {true, false}) {
      for (const Role role : {Role::name, Role::place, Role::site, Role::client}) {
        for (const std::size_t column : unclaimed({role})) {
          if (sheet_.heading(column).exact == exact && (exact || !sheet_.is_numeric(column)) &&
              !sheet_.is_empty(column) && (role == Role::name || mostly_distinct(column))) {
            return column;
          }
        }
      }
    }
    for (std::size_t column = 0; column < sheet_.columns(); ++column) {
      const bool is_text = !sheet_.is_numeric(column) && !sheet_.is_empty(column);
      if (roles_[column].empty() && is_text && mostly_distinct(column)) return column;
    }
    for (const std::size_t column : unclaimed({Role::identifier, Role::site, Role::client})) {
      if (mostly_distinct(column)) return column;
    }
    return std::nullopt;
  }

  bool mostly_distinct(std::size_t column) const {
    return 2 * sampled_values(column).size() > std::min(sheet_.rows(), kRowsInspected);
  }

  // They may be weights or coordinates under headings that we do not know.
  void warn_of_unused_numbers() const {
    if (result_.weight || !options_.weight_column.empty() || !job_.wants_weights()) return;
    std::vector<std::size_t> unused;
    for (std::size_t column = 0; column < sheet_.columns(); ++column) {
      const bool unknown = !sheet_.heading(column).exact && !sheet_.heading(column).text.empty();
      if (roles_[column].empty() && sheet_.is_numeric(column) && unknown) unused.push_back(column);
    }
    if (unused.empty()) return;
    job_.warn(fmt::format("the numbers in {} are not used; see --weight-column and --columns",
                          sheet_.describe_columns(unused)));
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

std::optional<Purpose> row_purpose(std::string_view cell) {
  const std::string word = plain_letters(cell);
  if (is_one_of(word, {"site", "facility", "candidate", "depot", "warehouse"})) {
    return Purpose::sites;
  }
  if (is_one_of(word, {"client", "customer", "demand"})) return Purpose::clients;
  return word == "both" ? std::optional(Purpose::sites_and_clients) : std::nullopt;
}

bool has_coordinate_headings(const Sheet& sheet) {
  std::size_t axes = 0;
  std::size_t others = 0;
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    const Heading& heading = sheet.heading(column);
    const bool axis = (heading.role >= Role::x && heading.role <= Role::longitude) ||
                      is_coordinate_series(heading.series);
    // A matrix may serve the regions North and East, among others.
    if (axis && !is_one_of(plain_letters(heading.text), {"north", "east"})) ++axes;
    if (heading.role == Role::unknown && !axis && sheet.is_numeric(column)) ++others;
  }
  return axes >= 2 || (others == 0 && (axes == 1 || !sheet.columns_with({Role::x}).empty()));
}

}  // namespace eufl::readers
