// The slope arithmetic of theory/4_slopes.v, rule for rule and never tighter, so that a box that
// passes here passes in Coq. It only guides: Coq computes every enclosure again.
#pragma once

#include <optional>
#include <vector>

#include "interval/interval.hpp"
#include "verify/coq/problem.hpp"

namespace eufl::coq {

/// Encloses f(x), f(y), and factors s with f(x) - f(y) = sum of s[i] (x[i] - y[i]).
struct Jet {
  Interval at_x;
  Interval at_y;
  std::vector<std::optional<Interval>> slopes;  // a missing one is zero
};

Jet operator+(const Jet& a, const Jet& b);
Jet operator*(const Jet& a, const Jet& b);
inline Jet constant_jet(const Interval& value) {
  return {value, value, {}};
}

/// Encloses the difference of any two members.
inline Interval differences(const Interval& x) {
  return x + -x;
}

/// The sum of the slopes times the steps.
Interval spread(const Jet& jet, const std::vector<Interval>& steps);

class JetEvaluator {
 public:
  /// `problem` must outlive this object.
  JetEvaluator(const Problem& problem, Precision precision);

  void evaluate(const std::vector<Interval>& x, const std::vector<Interval>& y);
  const Jet& node(std::size_t index) const { return jets_[index]; }
  /// The right side of an atom minus its left.
  Jet gap(std::size_t atom) const;
  /// With its range narrowed by its slopes, over the box of the last evaluation.
  Jet tightened(Jet jet) const;
  /// Nodes evaluated so far.
  std::size_t work() const { return work_; }

 private:
  Jet compute(const Problem::Node& node) const;

  const Problem& problem_;
  Precision precision_;
  std::vector<Jet> jets_;
  std::vector<Interval> steps_;
  std::size_t work_ = 0;
};

}  // namespace eufl::coq
