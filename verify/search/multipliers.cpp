#include "verify/search/multipliers.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>

namespace eufl::prover {
namespace {

// The simplex method on a condensed tableau, for: maximise c . x with A x <= b, x >= 0, b >= 0.
// The last row holds -c and the last column b. Clp's set-up alone would cost more than a box.
class Tableau {
 public:
  Tableau(std::size_t rows, std::size_t columns)
      : rows_(rows),
        columns_(columns),
        cells_((rows + 1) * (columns + 1)),
        basic_(rows),
        nonbasic_(columns) {
    std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
    std::iota(basic_.begin(), basic_.end(), columns);
  }

  double& at(std::size_t row, std::size_t column) { return cells_[row * (columns_ + 1) + column]; }

  void optimise() {
    for (std::size_t round = 0; round < 4 * (rows_ + columns_); ++round) {
      std::size_t column = 0;
      for (std::size_t other = 1; other < columns_; ++other) {
        if (at(rows_, other) < at(rows_, column)) column = other;
      }
      if (at(rows_, column) > -kNegligible) return;
      const std::optional<std::size_t> row = blocking_row(column);
      if (!row) return;
      pivot(*row, column);
    }
  }

  double primal(std::size_t variable) {
    const auto place = std::find(basic_.begin(), basic_.end(), variable);
    return place == basic_.end() ? 0
                                 : at(static_cast<std::size_t>(place - basic_.begin()), columns_);
  }

  double dual(std::size_t row) {
    const auto place = std::find(nonbasic_.begin(), nonbasic_.end(), columns_ + row);
    return place == nonbasic_.end()
               ? 0
               : at(rows_, static_cast<std::size_t>(place - nonbasic_.begin()));
  }

 private:
  static constexpr double kNegligible = 1e-13;

  std::optional<std::size_t> blocking_row(std::size_t column) {
    std::optional<std::size_t> best;
    const auto room = [&](std::size_t row) { return at(row, columns_) / at(row, column); };
    for (std::size_t row = 0; row < rows_; ++row) {
      if (at(row, column) > kNegligible && (!best || room(row) < room(*best))) best = row;
    }
    return best;
  }

  void pivot(std::size_t row, std::size_t column) {
    const double inverse = 1 / at(row, column);
    at(row, column) = 1;
    for (std::size_t j = 0; j <= columns_; ++j) at(row, j) *= inverse;
    for (std::size_t i = 0; i <= rows_; ++i) {
      const double factor = at(i, column);
      if (i == row || factor == 0) continue;
      at(i, column) = 0;
      for (std::size_t j = 0; j <= columns_; ++j) at(i, j) -= factor * at(row, j);
    }
    std::swap(basic_[row], nonbasic_[column]);
  }

  std::size_t rows_;
  std::size_t columns_;
  std::vector<double> cells_;
  std::vector<std::size_t> basic_;
  std::vector<std::size_t> nonbasic_;
};

Saddle saddle_of_one(const LinearBound& bound) {
  Saddle saddle{bound.constant, {}, {1}};
  saddle.point.reserve(bound.trend.size());
  for (const double trend : bound.trend) {
    saddle.value += std::abs(trend);
    saddle.point.push_back(trend > 0 ? 1 : trend < 0 ? -1 : 0);
  }
  return saddle;
}

}  // namespace

// The variables are y + 1 and the value's excess over the least bound at y = -1.
Saddle find_saddle(const std::vector<LinearBound>& bounds) {
  if (bounds.size() == 1) return saddle_of_one(bounds[0]);
  const std::size_t count = bounds.size();
  const std::size_t dimension = bounds[0].trend.size();
  std::vector<double> at_corner;
  at_corner.reserve(count);
  for (const LinearBound& bound : bounds) {
    at_corner.push_back(bound.constant -
                        std::accumulate(bound.trend.begin(), bound.trend.end(), 0.0));
  }
  const double least = *std::min_element(at_corner.begin(), at_corner.end());

  Tableau tableau(count + dimension, dimension + 1);
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t i = 0; i < dimension; ++i) tableau.at(row, i) = -bounds[row].trend[i];
    tableau.at(row, dimension) = 1;
    tableau.at(row, dimension + 1) = at_corner[row] - least;
  }
  for (std::size_t i = 0; i < dimension; ++i) {
    tableau.at(count + i, i) = 1;
    tableau.at(count + i, dimension + 1) = 2;
  }
  tableau.at(count + dimension, dimension) = -1;
  tableau.optimise();

  Saddle saddle{least + tableau.primal(dimension), std::vector<double>(dimension), {}};
  for (std::size_t i = 0; i < dimension; ++i) {
    const double y = tableau.primal(i) - 1;
    saddle.point[i] = std::abs(y) < 1 - 1e-12 ? y : y > 0 ? 1 : -1;
  }
  saddle.weights.reserve(count);
  for (std::size_t row = 0; row < count; ++row)
    saddle.weights.push_back(std::max(0.0, tableau.dual(row)));
  return saddle;
}

}  // namespace eufl::prover
