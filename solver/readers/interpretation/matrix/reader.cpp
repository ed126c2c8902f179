// A table of connection costs, with sites down the side and clients across the top, or the other
// way round. A column or row headed "fixed cost" or "demand" holds opening costs or weights.
#include <fmt/core.h>

#include "solver/readers/interpretation/matrix/shape.hpp"
#include "solver/readers/interpretation/shapes.hpp"
#include "solver/readers/interpretation/table_readers.hpp"
#include "solver/readers/tables/cell_numbers.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

// The rows, or the columns, of the table.
struct MatrixSide {
  std::vector<std::size_t> lines;  // those that hold connection costs
  std::vector<std::string> names;
  std::optional<std::size_t> opening_costs;
  std::optional<std::size_t> weights;
  std::optional<std::size_t> capacities;
};

// Files a row or column by its label.
void file_line(MatrixSide& side, std::size_t line, const Heading& label, const Sheet& sheet) {
  const Role role = margin_role(label);
  if (role == Role::opening_cost || role == Role::weight) {
    std::optional<std::size_t>& slot = role == Role::weight ? side.weights : side.opening_costs;
    if (slot) {
      sheet.fail_at_top(fmt::format("the matrix has two lines of {}; remove one",
                                    role == Role::weight ? "weights" : "opening costs"));
    }
    slot = line;
  } else if (role != Role::unknown) {
    if (role == Role::capacity) side.capacities = line;
    sheet.job().note(fmt::format("'{}' is ignored", plain_letters(label.text)));
  } else {
    side.lines.push_back(line);
    side.names.push_back(label.text);
  }
}

class MatrixReader {
 public:
  explicit MatrixReader(const Sheet& sheet)
      : sheet_(sheet),
        job_(sheet.job()),
        shape_(matrix_shape(
            sheet, sheet.form() == Table::Form::costs
                       ? std::vector<std::size_t>{}
                       : sheet.choices().select_distinct("--columns", job_.options.columns))),
        labels_(shape_.labels) {}

  Draft read(const Companions& companions) {
    job_.refuse(job_.options.metric, "--metric", "a cost matrix");
    find_sides();
    warn_of_odd_lines();
    const bool rows_are_sites = first_side_is_sites(sides(), companions, job_);
    const MatrixSide& sites = rows_are_sites ? rows_ : columns_;
    const MatrixSide& clients = rows_are_sites ? columns_ : rows_;
    if (sites.opening_costs || clients.weights) {
      sheet_.fail_at_top(fmt::format("the {} do not fit a matrix whose rows are {}",
                                     sites.opening_costs ? "opening costs" : "weights",
                                     rows_are_sites ? "sites" : "clients"));
    }
    Draft draft{.sites = sites.lines.size(), .clients = clients.lines.size()};
    InstanceData& data = draft.data;
    data.site_names = sites.names;
    data.client_names = clients.names;
    data.matrix = read_costs();
    if (rows_are_sites) data.matrix = transposed(data.matrix, draft.sites, draft.clients);
    if (job_.options.cost_column != "none") {
      data.opening_costs = read_margin(clients.opening_costs, rows_are_sites, Quantity::cost);
    }
    if (job_.options.weight_column != "none") {
      data.weights = read_margin(sites.weights, !rows_are_sites, Quantity::weight);
    }
    if (const std::optional<std::size_t> line = clients.capacities) {
      draft.capacities.limits = rows_are_sites ? read_capacities(sheet_, rows_.lines, {*line})
                                               : read_capacities(sheet_, {*line}, columns_.lines);
    }
    record(rows_are_sites, data);
    return draft;
  }

 private:
  void find_sides() {
    const Choices choices = sheet_.choices();
    // With a table of sites or clients, these flags are about that table.
    if (job_.options.sites.empty()) {
      columns_.opening_costs = choices.select_one("--cost-column", job_.options.cost_column);
    }
    if (job_.options.clients.empty()) {
      columns_.weights = choices.select_one("--weight-column", job_.options.weight_column);
    }
    for (const std::size_t column : shape_.values) {
      if (column == columns_.opening_costs || column == columns_.weights) continue;
      file_line(columns_, column, sheet_.heading(column), sheet_);
    }
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      file_line(rows_, row, classify_heading(labels_ ? sheet_.text(row, *labels_) : ""), sheet_);
    }
    if (rows_.lines.empty() || columns_.lines.empty())
      sheet_.fail_at_top("the matrix has no costs");
    if (!labels_) rows_.names.clear();
    if (!sheet_.has_header()) columns_.names.clear();
    if (!labels_ && columns_.names.size() == rows_.lines.size() && has_zero_diagonal(costs())) {
      rows_.names = columns_.names;
    }
  }

  Grid costs() const {
    return {rows_.lines.size(), columns_.lines.size(), [&](std::size_t row, std::size_t column) {
              return sheet_.estimate(rows_.lines[row], columns_.lines[column]);
            }};
  }

  // The one name on a side that speaks of a quantity, as "annual demand" does.
  static std::optional<std::size_t> lone_quantity(const MatrixSide& side) {
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < side.names.size() && found.size() < 2; ++index) {
      const Role role = classify_heading(side.names[index]).role;
      if (role == Role::weight || role == Role::cost || role == Role::capacity)
        found.push_back(index);
    }
    return found.size() == 1 && side.names.size() > 2 ? std::optional(found.front()) : std::nullopt;
  }

  // Lines that are read as costs, but may be something else.
  void warn_of_odd_lines() const {
    if (const std::optional<std::size_t> row = lone_quantity(rows_)) {
      job_.warn(
          fmt::format("the row {} is read as connection costs; label it 'demand' or 'fixed cost' "
                      "if it is either",
                      quote(rows_.names[*row])));
    }
    if (!job_.options.columns.empty()) return;
    std::vector<std::size_t> odd;
    if (shape_.repeating.size() == rows_.lines.size()) {
      std::set_difference(columns_.lines.begin(), columns_.lines.end(), shape_.repeating.begin(),
                          shape_.repeating.end(), std::back_inserter(odd));
      if (odd.size() > std::max<std::size_t>(2, shape_.repeating.size() / 4)) odd.clear();
    }
    if (const auto column = lone_quantity(columns_); column && odd.empty())
      odd = {columns_.lines[*column]};
    const bool numbered = !labels_ && job_.options.name_column.empty() && sheet_.counts_rows(0) &&
                          !has_zero_diagonal(costs());
    if (odd.empty() && numbered && sheet_.form() != Table::Form::costs) odd = {0};
    if (odd.empty()) return;
    std::vector<std::size_t> others;
    std::set_difference(columns_.lines.begin(), columns_.lines.end(), odd.begin(), odd.end(),
                        std::back_inserter(others));
    if (others.empty()) return;
    std::vector<Advice> advice{{"the others alone", {{"--columns", sheet_.column_list(others)}}}};
    if (odd.size() == 1 && sheet_.has_header()) {
      advice.push_back({"weights", {{"--weight-column", sheet_.column_list(odd)}}});
      if (job_.options.opening_cost.empty()) {
        advice.push_back({"opening costs", {{"--cost-column", sheet_.column_list(odd)}}});
      }
    }
    advice.push_back({"all", {{"--columns", sheet_.column_list(columns_.lines)}}});
    job_.warn(fmt::format("the connection costs include {}, unlike the others",
                          sheet_.describe_columns(odd)),
              advice);
  }

  Sides sides() const {
    Sides sides{.first = {rows_.lines.size(), rows_.names},
                .second = {columns_.lines.size(), columns_.names},
                .first_title = "the rows of the matrix",
                .costs_nothing_to_itself = has_zero_diagonal(costs())};
    if (columns_.opening_costs || rows_.weights) {
      sides.stated = Role::site;
    } else if (rows_.opening_costs || columns_.weights) {
      sides.stated = Role::client;
    } else if (shape_.corner && !shape_.corner->is_direction) {
      sides.stated = shape_.corner->role;
    } else if (columns_.capacities || rows_.capacities) {
      sides.stated = columns_.capacities ? Role::site : Role::client;
    } else if (shape_.corner) {
      sides.customary = shape_.corner->role;
    }
    return sides;
  }

  NumberArray read_costs() const {
    CellNumbers reader(sheet_, columns_.lines);
    const bool is_triangle = sheet_.is_staircase();
    NumberArray costs;
    job_.require_room(rows_.lines.size(), columns_.lines.size());
    costs.reserve(rows_.lines.size() * columns_.lines.size());
    for (const std::size_t row : rows_.lines) {
      if (sheet_.written_cells(row) <= columns_.lines.back() && !is_triangle) {
        sheet_.fail(row, sheet_.written_cells(row),
                    "the row ends early; a forbidden pair needs an empty cell, or -");
      }
      for (const std::size_t column : columns_.lines)
        reader.push_cost_or_missing(costs, row, column);
    }
    return costs;
  }

  NumberArray read_margin(std::optional<std::size_t> line, bool is_column,
                          Quantity quantity) const {
    if (!line) return {};
    if (is_column) return read_number_column(sheet_, *line, rows_.lines, quantity);
    CellNumbers reader(sheet_, columns_.lines);
    NumberArray numbers;
    for (const std::size_t column : columns_.lines) reader.push(numbers, *line, column, quantity);
    return numbers;
  }

  void record(bool rows_are_sites, const InstanceData& data) const {
    std::vector<std::string> roles(sheet_.columns(), "ignored");
    if (labels_) roles[*labels_] = rows_are_sites ? "site" : "client";
    for (const std::size_t column : columns_.lines) {
      roles[column] = rows_are_sites ? "costs to a client" : "costs from a site";
    }
    const bool has_costs = !data.opening_costs.empty();
    const bool has_weights = !data.weights.empty();
    if (columns_.opening_costs && has_costs) roles[*columns_.opening_costs] = "opening cost";
    if (columns_.weights && has_weights) roles[*columns_.weights] = "weight";
    job_.record_columns(sheet_.heading_texts(), roles);
    job_.note(rows_are_sites ? "rows are sites, columns are clients"
                             : "rows are clients, columns are sites");
    if (rows_.opening_costs && has_costs) {
      job_.note(fmt::format("row {} has the opening costs", sheet_.line_of(*rows_.opening_costs)));
    }
    if (rows_.weights && has_weights) {
      job_.note(fmt::format("row {} has the weights", sheet_.line_of(*rows_.weights)));
    }
  }

  const Sheet& sheet_;
  const Job& job_;
  MatrixShape shape_;
  std::optional<std::size_t> labels_;
  MatrixSide rows_;
  MatrixSide columns_;
};

}  // namespace

Draft read_cost_matrix(const Sheet& sheet, const Companions& companions) {
  return MatrixReader(sheet).read(companions);
}

}  // namespace eufl::readers
