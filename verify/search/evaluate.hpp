// Values of expressions at exact points, for plots, margins and tuning. The expressions are
// compiled once, so each further point costs one pass over their shared operations.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "verify/search/prove.hpp"

namespace eufl::prover {

class PointEvaluator {
 public:
  /// The expressions may be as parsed, or expanded, and use variables below `variable_count`.
  PointEvaluator(const std::vector<language::ExprPtr>& expressions, std::size_t variable_count,
                 unsigned precision = 256);
  PointEvaluator(PointEvaluator&&) noexcept;
  ~PointEvaluator();

  /// A rigorous enclosure of each expression, or nothing where it may be undefined or overflows.
  std::vector<std::optional<Range>> enclose(const proof::Point& point);
  /// The middles of those enclosures; NaN for nothing.
  std::vector<double> estimate(const proof::Point& point);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace eufl::prover
