// Encloses the nodes of a graph over a box, by ranges and by first-order slope forms.
//
// After evaluate(), at every point x of the box where a selected node is defined, its value lies in
// its range and equals c + sum of s_i (x_i - middle_i) for some c in its centre and s_i in its
// slopes. The error of that form shrinks with the square of the box, so it also trims the ranges.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "verify/checker/cases.hpp"
#include "verify/checker/fast_interval.hpp"
#include "verify/checker/operations.hpp"

namespace eufl::claim_checker {

/// Enclosures of the constant nodes; the other entries mean nothing. Where such a node may be
/// undefined, so is its entry.
std::vector<Interval> enclose_constants(const Graph& graph, Precision precision);

/// I is Interval or FastInterval.
template <class I>
class Enclosure {
 public:
  Enclosure(const Graph& graph, std::size_t dimension, Precision precision);

  /// Later evaluations compute these nodes and what they need.
  void select(const std::vector<NodeId>& roots);
  void set_box(const Box& box);
  /// Frees one coordinate. The two doubles have an exact middle.
  void set_side(std::size_t variable, double lower, double upper);

  /// Ranges only, with coordinate i in `ranges[i]`. This replaces the box.
  void evaluate_ranges(const std::vector<I>& ranges);
  void evaluate();
  /// The same, with every select on this test taking the given branch.
  void evaluate_assuming(NodeId test, bool positive);
  /// After evaluate(): makes the slopes hold between any two points of the box. A defined slope
  /// also shows that moving its coordinate leaves the node defined.
  void differentiate();

  I trimmed_range(NodeId id) const;
  const I& range(NodeId id) const { return states_[id].values.range; }
  const I& centre(NodeId id) const { return states_[id].values.centre; }
  const I& slope(NodeId id, std::size_t variable) const {
    const bool depends = (free_variables(id) & only(variable)) != 0;
    return depends ? slopes_[id * coordinates_.size() + variable] : zero_;
  }
  const I& offset(std::size_t variable) const { return coordinates_[variable].offset; }
  const Values<I>& coordinate(std::size_t variable) const { return coordinates_[variable].values; }
  VariableSet free_variables(NodeId id) const { return states_[id].variables & free_; }
  /// Whether the node's own operation is defined on the whole ranges of its operands.
  bool is_total(NodeId id) const { return states_[id].total; }
  /// The operand that a select takes on the whole box, if the range of its test shows one.
  std::optional<NodeId> chosen_branch(NodeId id) const;
  /// The coordinates of the nodes for which evaluate() found no slopes.
  VariableSet rough_variables() const { return rough_; }
  /// The selected nodes and what they need, but for constants and the insides of integrals.
  const std::vector<NodeId>& schedule() const { return *schedule_; }
  const Graph& graph() const { return graph_; }
  std::size_t dimension() const { return coordinates_.size(); }
  Precision precision() const { return one_.precision(); }

  Enclosure(const Enclosure& other);
  Enclosure& operator=(const Enclosure&) = delete;
  ~Enclosure();

 private:
  struct State {
    Values<I> values;
    VariableSet variables = 0;
    bool total = true;
    bool worth_trimming = false;
  };
  struct Coordinate {
    Side side;
    bool is_side = false;  // whether the rest was computed from it
    Values<I> values;
    I offset;
  };

  I& slope_at(NodeId id, std::size_t variable) {
    return slopes_[id * coordinates_.size() + variable];
  }
  void fill_slopes(NodeId id, const I& value);
  void copy_slopes(NodeId id, NodeId from);
  bool evaluate_arithmetic(NodeId id);
  bool evaluate_other(NodeId id);
  void compute_range(NodeId id);
  bool compute_slopes(NodeId id);
  template <class Left, class Right>
  void chain(NodeId id, Left left, Right right);
  Enclosure& for_integrand(NodeId id);
  void integrate(NodeId id);

  const Graph& graph_;
  I one_;
  I zero_;
  std::vector<Coordinate> coordinates_;
  std::vector<State> states_;
  std::vector<I> slopes_;
  std::map<std::vector<NodeId>, std::vector<NodeId>> schedules_;  // by their roots
  const std::vector<NodeId>* schedule_ = nullptr;
  VariableSet free_ = 0;
  VariableSet rough_ = 0;
  std::optional<std::pair<NodeId, bool>> assumed_;
  std::unique_ptr<Enclosure> integrands_;
};

extern template class Enclosure<Interval>;
extern template class Enclosure<FastInterval>;

}  // namespace eufl::claim_checker
