// A table of connection costs, with sites down the side and clients across the top, or the other
// way round. A column or row headed "fixed cost" or "demand" holds opening costs or weights.
#include <fmt/core.h>

#include <set>

#include "solver/readers/cell_numbers.hpp"
#include "solver/readers/formats.hpp"
#include "solver/readers/matrix_shape.hpp"

namespace eufl::readers {
namespace {

// The rows, or the columns, of the table.
struct MatrixSide {
  std::vector<std::size_t> lines;  // those that hold connection costs
  std::vector<std::string> names;
  std::optional<std::size_t> opening_costs;
  std::optional<std::size_t> weights;
};

// Files a row or column by its label.
void file_line(MatrixSide& side, std::size_t line, std::string label, const Sheet& sheet) {
  const Heading heading = classify_heading(std::move(label));
  const bool opening =
      heading.role == Role::opening_cost || (heading.role == Role::cost && heading.exact);
  const bool weight = heading.role == Role::weight && heading.exact;
  if (opening || weight) {
    std::optional<std::size_t>& slot = opening ? side.opening_costs : side.weights;
    if (slot) {
      sheet.fail_at_top(fmt::format("the matrix has two lines of {}; remove one",
                                    opening ? "opening costs" : "weights"));
    }
    slot = line;
  } else if (is_one_of(plain_letters(heading.text), {"capacity", "supply", "total", "sum"})) {
    sheet.job().note(fmt::format("'{}' is ignored", plain_letters(heading.text)));
  } else {
    side.lines.push_back(line);
    side.names.push_back(heading.text);
  }
}

class MatrixReader {
 public:
  explicit MatrixReader(const Sheet& sheet)
      : sheet_(sheet), job_(sheet.job()), labels_(label_column(sheet)) {}

  Draft read() {
    job_.refuse(job_.options.metric, "--metric", "a cost matrix");
    job_.refuse(job_.options.name_column, "--name-column", "a cost matrix");
    find_sides();
    const bool rows_are_sites = orientation() == Role::site;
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
    const std::vector<std::size_t> picked =
        choices.select_distinct("--columns", job_.options.columns);
    const std::set<std::size_t> wanted(picked.begin(), picked.end());
    for (const std::size_t column : value_columns(sheet_)) {
      if (column == columns_.opening_costs || column == columns_.weights) continue;
      file_line(columns_, column, sheet_.heading(column).text, sheet_);
      if (!wanted.empty() && !wanted.contains(column) && !columns_.lines.empty() &&
          columns_.lines.back() == column) {
        columns_.lines.pop_back();
        columns_.names.pop_back();
      }
    }
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      file_line(rows_, row, labels_ ? sheet_.text(row, *labels_) : "", sheet_);
    }
    if (rows_.lines.empty() || columns_.lines.empty())
      sheet_.fail_at_top("the matrix has no costs");
    if (!labels_) rows_.names.clear();
    if (!sheet_.has_header()) columns_.names.clear();
    if (!labels_ && columns_.names.size() == rows_.lines.size() && has_zero_diagonal()) {
      rows_.names = columns_.names;
    }
  }

  bool has_zero_diagonal() const {
    for (std::size_t index = 0; index < rows_.lines.size(); ++index) {
      const std::string_view cell = sheet_.cell(rows_.lines[index], columns_.lines[index]);
      if (cell.find_first_not_of("0.,") != std::string_view::npos) return false;
    }
    return true;
  }

  // What the rows are.
  Role orientation() const {
    if (!job_.options.rows.empty()) return job_.options.rows == "sites" ? Role::site : Role::client;
    if (columns_.opening_costs || rows_.weights) return Role::site;
    if (rows_.opening_costs || columns_.weights) return Role::client;
    if (const std::optional<Role> role = corner_role(sheet_)) return *role;
    if (const std::optional<Role> role = role_of_names(rows_.names)) return *role;
    if (const std::optional<Role> role = role_of_names(columns_.names)) {
      return *role == Role::site ? Role::client : Role::site;
    }
    if (rows_.names != columns_.names || rows_.lines.size() != columns_.lines.size()) {
      job_.warn(
          "nothing says what the rows of the matrix are, so they are taken as sites; "
          "--rows clients turns it round");
    }
    return Role::site;
  }

  NumberArray read_costs() const {
    CellNumbers reader(sheet_, columns_.lines);
    NumberArray costs;
    costs.reserve(rows_.lines.size() * columns_.lines.size());
    for (const std::size_t row : rows_.lines) {
      if (sheet_.written_cells(row) <= columns_.lines.back()) {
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
  std::optional<std::size_t> labels_;
  MatrixSide rows_;
  MatrixSide columns_;
};

}  // namespace

Draft read_cost_matrix(const Sheet& sheet) {
  return MatrixReader(sheet).read();
}

}  // namespace eufl::readers
