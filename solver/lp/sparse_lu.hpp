// Exact LU factors of a sparse 0/1 matrix. Bases of facility location are mostly triangular, so
// eliminating the thinnest column first leaves little fill.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "interval/sqrt_sum.hpp"
#include "solver/lp/budget.hpp"

namespace eufl::lp {

class SparseLu {
 public:
  // Each column lists the rows that hold a 1. Empty if the square matrix is singular.
  static std::optional<SparseLu> factor(const std::vector<std::vector<std::size_t>>& columns,
                                        const Budget& budget);

  std::vector<Rational> solve(std::vector<Rational> by_row) const;
  std::vector<SqrtSum> solve(const std::vector<SqrtSum>& by_row, const Budget& budget) const;
  std::vector<Rational> solve_transposed(std::vector<Rational> by_column) const;

 private:
  using Entries = std::vector<std::pair<std::size_t, Rational>>;
  struct Step {
    std::size_t row = 0;
    std::size_t column = 0;
    Rational pivot;
    Entries rest_of_row;  // By column.
    Entries multipliers;  // By the row from which that multiple of this one was subtracted.
  };
  class Elimination;

  std::vector<Step> steps_;
};

}  // namespace eufl::lp
