// Encloses the nodes of a graph over a box, by ranges and by first-order slope forms.
//
// After evaluate(), at every point x of the box where a selected node is defined, its value lies in
// its range and equals c + sum of s_i (x_i - middle_i) for some c in its centre and s_i in its
// slopes. The error of that form shrinks with the square of the box, so it also trims the ranges.
#pragma once

#include <bit>
#include <cstddef>
#include <vector>

#include "verify/checker/cases.hpp"
#include "verify/checker/operations.hpp"

namespace eufl::claim_checker {

template <class Visit>
void for_each_variable(VariableSet set, Visit visit) {
  for (; set != 0; set &= set - 1) visit(static_cast<std::size_t>(std::countr_zero(set)));
}

/// Enclosures of the nodes without variables; the other entries mean nothing. Where such a node may
/// be undefined, so is its entry.
std::vector<Interval> enclose_constants(const Graph& graph, Precision precision);

template <class I>
class Enclosure {
 public:
  Enclosure(const Graph& graph, std::size_t dimension, Precision precision)
      : graph_(graph),
        one_(1, precision),
        zero_(0, precision),
        coordinates_(dimension),
        states_(graph.size()) {
    if (graph.size() * (dimension + 3) * static_cast<std::size_t>(512 + precision) > 1U << 30) {
      throw TooLarge("too many operations for this many variables and bits");
    }
    // Constants cost little, so they get the spare bits that (1 + 1e-45) - 1 needs.
    const std::vector<Interval> constants = enclose_constants(graph, precision + 192);
    for (NodeId id = 0; id < graph.size(); ++id) {
      const Node& node = graph[id];
      State& state = states_[id];
      if (node.variables == 0) {
        state.total = constants[id].is_defined();
        state.values.range = state.values.centre = I(constants[id].with_precision(precision));
        if (state.total) continue;
        const I entire = I::from_doubles(-kInfinity, kInfinity, precision);
        state.values.range = state.values.centre = entire;
      } else if (node.has_operands() && node.op != Op::add && node.op != Op::subtract) {
        for (const NodeId operand : {node.left, node.right}) {
          states_[operand].worth_trimming = graph[operand].repeats;
        }
      }
    }
  }

  /// Later evaluations compute these nodes and what they need.
  void select(const std::vector<NodeId>& roots) {
    if (roots == roots_) return;
    roots_ = roots;
    schedule_ = graph_.below(roots);
    std::erase_if(schedule_, [&](NodeId id) { return graph_[id].variables == 0; });
  }

  void set_box(const Box& box) {
    free_ = 0;
    for (std::size_t index = 0; index < box.size(); ++index) {
      const Side& side = box[index];
      Coordinate& coordinate = coordinates_[index];
      if (!side.is_fixed()) free_ |= only(index);
      if (coordinate.side.lower == side.lower && coordinate.side.upper == side.upper) continue;
      coordinate.side = side;
      coordinate.values = {I(side.lower, side.upper, precision()), I(side.middle(), precision())};
      coordinate.offset = coordinate.values.range - coordinate.values.centre;
    }
  }

  /// Ranges only, with coordinate i in `ranges[i]`.
  void evaluate_ranges(const std::vector<I>& ranges) {
    for (const NodeId id : schedule_) {
      if (graph_[id].has_operands()) {
        compute_range(id);
      } else {
        states_[id].values.range = ranges[index_of(id)];
      }
    }
  }

  void evaluate() {
    slopes_.resize(graph_.size() * coordinates_.size());
    rough_ = 0;
    for (const NodeId id : schedule_) {
      const Node& node = graph_[id];
      Values<I>& values = states_[id].values;
      if (!node.has_operands()) {
        values = coordinates_[index_of(id)].values;
        slope_at(id, index_of(id)) = one_;
        continue;
      }
      compute_range(id);
      values.centre = apply(node, centre(node.left), centre(node.right));
      if (node.exponent == 2 && free_variables(id) != 0)
        values.centre += square(range(node.left) - centre(node.left));
      if (!values.centre.is_defined() || !compute_slopes(id)) {
        values.centre = values.range;
        fill_slopes(id, zero_);
        rough_ |= free_variables(id);
      } else if (states_[id].worth_trimming) {
        values.range = trimmed_range(id);
      }
    }
  }

  /// After evaluate(): makes the slopes hold between any two points of the box. A defined slope
  /// also shows that moving its coordinate leaves the node defined.
  void differentiate() {
    for (const NodeId id : schedule_) {
      states_[id].values.centre = states_[id].values.range;
      if (graph_[id].has_operands() && !(states_[id].total && compute_slopes(id))) {
        fill_slopes(id, I::undefined(precision()));
      }
    }
  }

  I trimmed_range(NodeId id) const {
    I form = centre(id);
    for_each_variable(free_variables(id), [&](std::size_t i) { form += slope(id, i) * offset(i); });
    return intersect(range(id), form).value_or(range(id));
  }

  const I& range(NodeId id) const { return states_[id].values.range; }
  const I& centre(NodeId id) const { return states_[id].values.centre; }
  const I& slope(NodeId id, std::size_t variable) const {
    const bool depends = (free_variables(id) & only(variable)) != 0;
    return depends ? slopes_[id * coordinates_.size() + variable] : zero_;
  }
  const I& offset(std::size_t variable) const { return coordinates_[variable].offset; }
  const Values<I>& coordinate(std::size_t variable) const { return coordinates_[variable].values; }
  VariableSet free_variables(NodeId id) const { return graph_[id].variables & free_; }
  /// Whether the node's own operation is defined on the whole ranges of its operands.
  bool is_total(NodeId id) const { return states_[id].total; }
  /// The coordinates of the nodes for which evaluate() found no slopes.
  VariableSet rough_variables() const { return rough_; }
  const Graph& graph() const { return graph_; }
  Precision precision() const { return one_.precision(); }

 private:
  struct State {
    Values<I> values;
    bool total = true;
    bool worth_trimming = false;
  };
  struct Coordinate {
    Side side{1, 0};  // matches no side
    Values<I> values;
    I offset;
  };

  std::size_t index_of(NodeId variable) const {
    return static_cast<std::size_t>(std::countr_zero(graph_[variable].variables));
  }
  I& slope_at(NodeId id, std::size_t variable) {
    return slopes_[id * coordinates_.size() + variable];
  }
  void fill_slopes(NodeId id, const I& value) {
    for_each_variable(free_variables(id), [&](std::size_t i) { slope_at(id, i) = value; });
  }

  void compute_range(NodeId id) {
    const Node& node = graph_[id];
    State& state = states_[id];
    state.values.range = apply(node, range(node.left), range(node.right));
    state.total = state.values.range.is_defined();
    if (!state.total) {
      state.values.range = apply_where_defined(node, range(node.left), range(node.right));
    }
  }

  // Sets the slopes of a binary node to left(slope of one operand) + right(slope of the other).
  template <class Left, class Right>
  void chain(NodeId id, Left left, Right right) {
    const NodeId u = graph_[id].left;
    const NodeId v = graph_[id].right;
    const VariableSet in_u = free_variables(u);
    const VariableSet in_v = free_variables(v);
    for_each_variable(in_u & ~in_v, [&](std::size_t i) { slope_at(id, i) = left(slope_at(u, i)); });
    for_each_variable(in_v & ~in_u,
                      [&](std::size_t i) { slope_at(id, i) = right(slope_at(v, i)); });
    for_each_variable(in_u & in_v, [&](std::size_t i) {
      slope_at(id, i) = left(slope_at(u, i)) + right(slope_at(v, i));
    });
  }

  bool compute_slopes(NodeId id) {
    const Node& node = graph_[id];
    if (free_variables(id) == 0) return true;
    const Values<I>& u = states_[node.left].values;
    const Values<I>& v = states_[node.right].values;
    const auto same = [](const I& slope) -> const I& { return slope; };
    const auto times = [](const I& factor) {
      return [&factor](const I& slope) { return slope * factor; };
    };
    if (node.op == Op::add) {
      chain(id, same, same);
    } else if (node.op == Op::subtract) {
      chain(id, same, [](const I& slope) { return -slope; });
    } else if (node.op == Op::multiply) {
      chain(id, times(v.range), times(u.centre));
    } else if (node.is_binary()) {
      const auto slopes = binary_slopes(node.op, u, v, states_[id].values, one_);
      if (free_variables(node.left) != 0 && !slopes.first.is_defined()) return false;
      if (free_variables(node.right) != 0 && !slopes.second.is_defined()) return false;
      chain(id, times(slopes.first), times(slopes.second));
    } else {
      const I factor = unary_slope(node, u, states_[id].values, one_);
      if (!factor.is_defined()) return false;
      for_each_variable(free_variables(id),
                        [&](std::size_t i) { slope_at(id, i) = slope_at(node.left, i) * factor; });
    }
    return true;
  }

  const Graph& graph_;
  I one_;
  I zero_;
  std::vector<Coordinate> coordinates_;
  std::vector<State> states_;
  std::vector<I> slopes_;
  std::vector<NodeId> roots_;
  std::vector<NodeId> schedule_;
  VariableSet free_ = 0;
  VariableSet rough_ = 0;
};

extern template class Enclosure<Interval>;

}  // namespace eufl::claim_checker
