#include "solver/lp/sparse_lu.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace eufl::lp {

// The part of the matrix that is still to be eliminated.
class SparseLu::Elimination {
 public:
  explicit Elimination(const std::vector<std::vector<std::size_t>>& columns)
      : rows_(columns.size()), rows_of_(columns.size()) {
    for (std::size_t column = 0; column < columns.size(); ++column) {
      for (const std::size_t row : columns[column]) {
        rows_[row].emplace(column, 1);
        rows_of_[column].insert(row);
      }
      by_height_.emplace(rows_of_[column].size(), column);
    }
  }

  std::optional<Step> next_step() {
    Step step;
    step.column = by_height_.begin()->second;
    by_height_.erase(by_height_.begin());
    const std::set<std::size_t> rows = std::move(rows_of_[step.column]);
    if (rows.empty()) return std::nullopt;
    step.row = *std::min_element(rows.begin(), rows.end(), [&](std::size_t a, std::size_t b) {
      return rows_[a].size() < rows_[b].size();
    });
    step.pivot = take(step.row, step.column);
    for (auto& [column, value] : rows_[step.row]) {
      by_height_.erase({rows_of_[column].size(), column});
      rows_of_[column].erase(step.row);
      step.rest_of_row.emplace_back(column, std::move(value));
    }
    for (const std::size_t row : rows) {
      if (row == step.row) continue;
      step.multipliers.emplace_back(row, take(row, step.column) / step.pivot);
      subtract(row, step.multipliers.back().second, step.rest_of_row);
    }
    for (const auto& entry : step.rest_of_row) {
      by_height_.emplace(rows_of_[entry.first].size(), entry.first);
    }
    return step;
  }

 private:
  Rational take(std::size_t row, std::size_t column) {
    return std::move(rows_[row].extract(column).mapped());
  }

  void subtract(std::size_t row, const Rational& multiplier, const Entries& entries) {
    for (const auto& [column, value] : entries) {
      const auto [place, is_new] = rows_[row].try_emplace(column);
      if (is_new) rows_of_[column].insert(row);
      place->second -= multiplier * value;
      if (place->second.is_zero()) {
        rows_[row].erase(place);
        rows_of_[column].erase(row);
      }
    }
  }

  std::vector<std::map<std::size_t, Rational>> rows_;
  std::vector<std::set<std::size_t>> rows_of_;
  std::set<std::pair<std::size_t, std::size_t>> by_height_;
};

std::optional<SparseLu> SparseLu::factor(const std::vector<std::vector<std::size_t>>& columns,
                                         const Budget& budget) {
  Elimination elimination(columns);
  SparseLu factors;
  while (factors.steps_.size() < columns.size()) {
    budget.enforce();
    std::optional<Step> step = elimination.next_step();
    if (!step) return std::nullopt;
    factors.steps_.push_back(std::move(*step));
  }
  return factors;
}

namespace {

using SparseEntries = std::vector<std::pair<std::size_t, Rational>>;

void subtract_multiple(std::vector<Rational>& target, const Rational& factor,
                       const SparseEntries& entries) {
  if (factor.is_zero()) return;
  for (const auto& [index, value] : entries) target[index] -= factor * value;
}

void subtract_product(Rational& target, const SparseEntries& entries,
                      const std::vector<Rational>& values) {
  for (const auto& [index, value] : entries) {
    if (!values[index].is_zero()) target -= value * values[index];
  }
}

// A number times a rational vector.
struct RightSidePart {
  SqrtSum factor;
  SparseEntries entries;
};

// Besides the rational part, one part for each distinct root, as on a grid, or one for each
// irrational row, whichever are fewer.
std::vector<RightSidePart> split_right_side(const std::vector<SqrtSum>& by_row) {
  std::vector<RightSidePart> parts{{1}};
  std::vector<std::size_t> irrational_rows;
  for (std::size_t row = 0; row < by_row.size(); ++row) {
    parts[0].entries.emplace_back(row, by_row[row].rational_part());
    if (!by_row[row].is_rational()) irrational_rows.push_back(row);
  }
  std::map<Integer, SparseEntries> by_radicand;
  for (const std::size_t row : irrational_rows) {
    if (by_radicand.size() > irrational_rows.size()) break;
    for (const SqrtSum::Term& term : by_row[row].terms()) {
      by_radicand[term.root->radicand].emplace_back(row, term.coefficient);
    }
  }
  if (by_radicand.size() <= irrational_rows.size()) {
    for (auto& [radicand, entries] : by_radicand) {
      parts.push_back({SqrtSum::sqrt(radicand), std::move(entries)});
    }
  } else {
    for (const std::size_t row : irrational_rows) {
      parts.push_back({by_row[row] - by_row[row].rational_part(), {{row, 1}}});
    }
  }
  return parts;
}

}  // namespace

std::vector<Rational> SparseLu::solve(std::vector<Rational> by_row) const {
  for (const Step& step : steps_) subtract_multiple(by_row, by_row[step.row], step.multipliers);
  std::vector<Rational> by_column(steps_.size());
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    Rational& value = by_row[step->row];
    subtract_product(value, step->rest_of_row, by_column);
    if (!value.is_zero()) by_column[step->column] = value / step->pivot;
  }
  return by_column;
}

// Eliminating with sums of roots would make every entry long. Each part of the right side needs
// only a rational solve.
std::vector<SqrtSum> SparseLu::solve(const std::vector<SqrtSum>& by_row,
                                     const Budget& budget) const {
  const std::size_t size = steps_.size();
  std::vector<std::vector<SqrtSum>> summands(size);
  for (const RightSidePart& part : split_right_side(by_row)) {
    std::vector<Rational> dense(size);
    for (const auto& [row, value] : part.entries) dense[row] = value;
    const std::vector<Rational> solved = solve(std::move(dense));
    for (std::size_t column = 0; column < size; ++column) {
      if (solved[column].is_zero()) continue;
      budget.enforce();
      summands[column].push_back(part.factor * solved[column]);
    }
  }
  std::vector<SqrtSum> by_column;
  by_column.reserve(size);
  for (std::vector<SqrtSum>& parts : summands) {
    budget.enforce();
    by_column.push_back(SqrtSum::sum(std::move(parts)));
  }
  return by_column;
}

std::vector<Rational> SparseLu::solve_transposed(std::vector<Rational> by_column) const {
  std::vector<Rational> by_row(steps_.size());
  for (const Step& step : steps_) {
    by_row[step.row] = by_column[step.column] / step.pivot;
    subtract_multiple(by_column, by_row[step.row], step.rest_of_row);
  }
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    subtract_product(by_row[step->row], step->multipliers, by_row);
  }
  return by_row;
}

}  // namespace eufl::lp
