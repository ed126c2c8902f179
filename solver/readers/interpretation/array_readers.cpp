// An array of numbers: one point a row, or the rows of a cost matrix.
#include <fmt/core.h>

#include <cmath>

#include "solver/readers/interpretation/points/degrees.hpp"
#include "solver/readers/interpretation/shapes.hpp"
#include "solver/readers/interpretation/table_readers.hpp"

namespace eufl::readers {
namespace {

Grid grid_of(const Array& array) {
  return {array.rows(), array.columns(),
          [&](std::size_t row, std::size_t column) { return array.estimate(row, column); }};
}

void push_entry(NumberArray& numbers, const Array& array, std::size_t row, std::size_t column,
                Quantity quantity, const Job& job) {
  job.step();
  const char* fault =
      array.push(numbers, row, column) ? range_fault(numbers, quantity) : "is not a finite number";
  if (fault == nullptr) return;
  const double value = array.estimate(row, column);
  job.fail(fmt::format("row {}, column {}: {} {}", row + 1, column + 1,
                       std::isnan(value) ? "NaN" : fmt::format("{}", value), fault));
}

std::vector<std::size_t> complete_rows(const Array& array, const std::vector<std::string>& roles,
                                       const Job& job) {
  std::vector<std::size_t> rows = all_positions(array.rows());
  if (!job.options.skip_incomplete) return rows;
  const std::size_t skipped = std::erase_if(rows, [&](std::size_t row) {
    for (std::size_t column = 0; column < roles.size(); ++column) {
      if (std::isnan(array.estimate(row, column)) && roles[column] != "ignored") return true;
    }
    return false;
  });
  if (rows.empty()) job.fail("no row is complete");
  if (skipped > 0) job.note("skipped " + counted(skipped, "incomplete row"));
  return rows;
}

}  // namespace

std::vector<Proposal> propose_for_array(const Array& array, const Job& job) {
  const ReadOptions& options = job.options;
  Proposal points{"points", {"points", {{"--format", "points"}}}};
  Proposal matrix{"matrix", {"a cost matrix", {{"--format", "matrix"}}}};
  points.add(kHint, "each row is a vector");
  matrix.evidence.push_back(likeness_to_costs(grid_of(array), false));
  if (!options.columns.empty()) matrix.add(kExcluded, "--columns is given");
  return {points, matrix};
}

Draft read_array_matrix(const Array& array, const Job& job, const Companions& companions) {
  job.refuse(job.options.columns, "--columns", "a cost matrix");
  job.refuse(job.options.metric, "--metric", "a cost matrix");
  const std::vector<std::string> no_names;
  const bool rows_are_sites =
      first_side_is_sites({.first = {array.rows(), no_names},
                           .second = {array.columns(), no_names},
                           .first_title = "the rows of the matrix",
                           .costs_nothing_to_itself = has_zero_diagonal(grid_of(array))},
                          companions, job);
  Draft draft;
  draft.sites = rows_are_sites ? array.rows() : array.columns();
  draft.clients = rows_are_sites ? array.columns() : array.rows();
  draft.data.matrix.reserve(draft.sites * draft.clients);
  for (std::size_t client = 0; client < draft.clients; ++client) {
    for (std::size_t site = 0; site < draft.sites; ++site) {
      const std::size_t row = rows_are_sites ? site : client;
      const std::size_t column = rows_are_sites ? client : site;
      if (array.estimate(row, column) == HUGE_VAL) {
        draft.data.matrix.push_missing();
      } else {
        push_entry(draft.data.matrix, array, row, column, Quantity::cost, job);
      }
    }
  }
  job.note(rows_are_sites ? "rows are sites, columns are clients"
                          : "rows are clients, columns are sites");
  return draft;
}

Draft read_array_points(const Array& array, const Job& job) {
  const ReadOptions& options = job.options;
  if (!job.is_companion) job.refuse(options.role_column, "--role-column", "an array");
  job.refuse(options.name_column, "--name-column", "an array");
  const std::vector<std::string> no_headings;
  const Choices choices{job, "column", array.columns(), no_headings};
  std::vector<std::string> roles(array.columns(), "ignored");
  const std::optional<std::size_t> weight =
      choices.select_one("--weight-column", options.weight_column);
  const std::optional<std::size_t> cost = choices.select_one("--cost-column", options.cost_column);
  if (weight) roles[*weight] = "weight";
  if (cost) roles[*cost] = "opening cost";
  std::vector<std::size_t> axes = choices.select_distinct("--columns", options.columns);
  for (std::size_t column = 0; column < roles.size() && options.columns.empty(); ++column) {
    if (roles[column] == "ignored") axes.push_back(column);
  }

  Draft draft;
  InstanceData& data = draft.data;
  data.metric = requested_metric(options).value_or(Metric::euclidean);
  data.dimension = axes.size();
  require_dimension(data, job);
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    roles[axes[axis]] = axis_role(data.metric, axis);
  }
  const std::vector<std::size_t> rows = complete_rows(array, roles, job);
  data.site_coordinates.reserve(rows.size() * axes.size());
  for (const std::size_t row : rows) {
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      push_entry(data.site_coordinates, array, row, axes[axis], axis_quantity(data.metric, axis),
                 job);
    }
    if (const char* fault = point_fault(data.site_coordinates, data)) {
      job.fail(fmt::format("row {}: {}", row + 1, fault));
    }
    if (weight) push_entry(data.weights, array, row, *weight, Quantity::weight, job);
    if (cost) push_entry(data.opening_costs, array, row, *cost, Quantity::cost, job);
  }
  draft.sites = draft.clients = rows.size();
  job.record_columns({}, roles);
  if (axes.size() == 2 && options.format != "points") {
    const Grid grid = grid_of(array);
    const auto axis = [&](std::size_t column) {
      return Axis{std::to_string(column + 1), extent_of(grid, column)};
    };
    warn_of_degrees(axis(axes[0]), axis(axes[1]), false, job);
  }
  return draft;
}

}  // namespace eufl::readers
