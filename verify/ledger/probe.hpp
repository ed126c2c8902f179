// Looks at a claim in floating point, to draw it or to steer the tuner. It concludes nothing.
// A place in the claim's region is a *position*: for each variable, the fraction of the way through
// its range. A corner therefore stays a corner when a parameter or an earlier variable moves.
#pragma once

#include <string>
#include <vector>

#include "verify/language/ast.hpp"
#include "verify/search/evaluate.hpp"

namespace eufl::ledger {

using Position = std::vector<double>;

struct Sample {
  std::vector<double> point;  // the value of each variable
  std::vector<double> sides;  // left, then right, of each comparison of `show`; NaN if undefined
  /// The logarithm of the ratio of the deciding sides: positive where the claim holds, and infinite
  /// where their signs alone decide. Equations and `given` are ignored.
  double margin = 0;
};

/// For claims whose ranges are finite. It treats a whole-number variable as a real one.
class Probe {
 public:
  /// With `free_names`, those parameters take their values from each call, and floor, ceil and
  /// `or` are smoothed so that the margin has a slope.
  explicit Probe(const language::Claim& claim, const std::vector<std::string>& free_names = {});

  std::size_t dimension() const { return dimension_; }

  Sample at(const Position& position, const std::vector<double>& values = {});

  /// The least margin that a grid and a local search find. The grid has 3^dimension points.
  Position tightest(const std::vector<double>& values = {});

 private:
  /// Moves every variable but `pinned`, and returns the margin reached.
  double descend(Position& position, const std::vector<double>& values, std::size_t pinned);

  language::Formula show_;
  std::size_t dimension_;
  prover::PointEvaluator evaluator_;
};

}  // namespace eufl::ledger
