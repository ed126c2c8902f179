#include "verify/checker/enclosure.hpp"

#include <type_traits>

#include "verify/checker/quadrature.hpp"

namespace eufl::claim_checker {

std::vector<Interval> enclose_constants(const Graph& graph, Precision precision) {
  const RoundingScope as_mpfr_expects(FE_TONEAREST);
  std::vector<Interval> constants(graph.size());
  for (NodeId id = 0; id < graph.size(); ++id) {
    if (id % 64 == 63) graph.stop().throw_if_reached();
    const Node& node = graph[id];
    if (!node.is_constant()) continue;
    const Interval& left = constants[node.left];
    const Interval& right = constants[node.right];
    if (node.op == Op::number) {
      constants[id] = Interval(node.value, precision);
    } else if (node.op == Op::pi) {
      constants[id] = Interval::pi(precision);
    } else if (node.op != Op::select) {
      constants[id] = apply(node, left, right);
    } else if (const Interval& test = constants[node.test]; test.is_defined()) {
      constants[id] = test.is_positive() ? left : test.is_nonpositive() ? right : hull(left, right);
    }
  }
  return constants;
}

template <class I>
Enclosure<I>::Enclosure(const Graph& graph, std::size_t dimension, Precision precision)
    : graph_(graph),
      one_(1, precision),
      zero_(0, precision),
      coordinates_(std::max(dimension, graph.dimension())),
      states_(graph.size()) {
  if (graph.size() * (coordinates_.size() + 3) * static_cast<std::size_t>(512 + precision) >
      1U << 30) {
    throw TooLarge("too many operations for this many variables and bits");
  }
  // Constants cost little, so they get the spare bits that (1 + 1e-45) - 1 needs.
  const std::vector<Interval> constants = enclose_constants(graph, precision + 192);
  const I entire = I::from_doubles(-kInfinity, kInfinity, precision);
  for (NodeId id = 0; id < graph.size(); ++id) {
    const Node& node = graph[id];
    State& state = states_[id];
    state.variables = node.variables;
    if (node.is_constant()) {
      state.total = constants[id].is_defined();
      state.values.range = state.values.centre =
          state.total ? I(constants[id].with_precision(precision)) : entire;
    } else if (node.has_operands() && node.op != Op::add && node.op != Op::subtract) {
      for (const NodeId operand : {node.left, node.right, node.test}) {
        states_[operand].worth_trimming = graph[operand].repeats;
      }
    }
  }
  select({});
}

template <class I>
Enclosure<I>::Enclosure(const Enclosure& other)
    : graph_(other.graph_),
      one_(other.one_),
      zero_(other.zero_),
      coordinates_(other.coordinates_.size()),
      states_(other.states_) {
  select({});
}

template <class I>
Enclosure<I>::~Enclosure() = default;

template <class I>
void Enclosure<I>::select(const std::vector<NodeId>& roots) {
  auto known = schedules_.find(roots);
  if (known == schedules_.end()) {
    if (schedules_.size() >= 64) schedules_.clear();
    known = schedules_.emplace(roots, graph_.below(roots, Reach::outside_integrals)).first;
    std::erase_if(known->second, [&](NodeId id) { return graph_[id].is_constant(); });
  }
  schedule_ = &known->second;
}

template <class I>
void Enclosure<I>::set_box(const Box& box) {
  free_ = 0;
  for (std::size_t index = 0; index < box.size(); ++index) {
    const Side& side = box[index];
    Coordinate& coordinate = coordinates_[index];
    if (!side.is_fixed()) free_ |= only(index);
    if (coordinate.is_side && coordinate.side == side) continue;
    coordinate.is_side = true;
    coordinate.side = side;
    coordinate.values = {side.range<I>(precision()), I(side.middle(), precision())};
    coordinate.offset = coordinate.values.range - coordinate.values.centre;
  }
}

template <class I>
void Enclosure<I>::set_side(std::size_t variable, double lower, double upper) {
  const double middle = (lower + upper) / 2;
  Coordinate& coordinate = coordinates_[variable];
  coordinate.values = {I::from_doubles(lower, upper, precision()),
                       I::from_doubles(middle, middle, precision())};
  coordinate.offset = coordinate.values.range - coordinate.values.centre;
  coordinate.is_side = false;
  free_ |= only(variable);
}

template <class I>
void Enclosure<I>::evaluate_ranges(const std::vector<I>& ranges) {
  free_ = 0;
  for (std::size_t index = 0; index < ranges.size(); ++index) {
    coordinates_[index].values = {ranges[index], ranges[index]};
    coordinates_[index].is_side = false;
  }
  for (const NodeId id : schedule()) {
    const Node& node = graph_[id];
    I& range = states_[id].values.range;
    if (node.op == Op::add) {
      range = this->range(node.left) + this->range(node.right);
    } else if (node.op == Op::subtract) {
      range = this->range(node.left) - this->range(node.right);
    } else if (node.op == Op::multiply) {
      range = this->range(node.left) * this->range(node.right);
    } else if (node.op == Op::variable) {
      range = ranges[first_of(node.variables)];
    } else if (node.op == Op::integral) {
      integrate(id);
    } else {
      compute_range(id);
    }
  }
}

template <class I>
void Enclosure<I>::evaluate() {
  slopes_.resize(graph_.size() * coordinates_.size());
  rough_ = 0;
  for (const NodeId id : schedule()) {
    State& state = states_[id];
    if (!evaluate_arithmetic(id) && !evaluate_other(id)) {
      state.values.centre = state.values.range;
      fill_slopes(id, zero_);
      rough_ |= free_variables(id);
    } else if (state.worth_trimming) {
      state.values.range = trimmed_range(id);
    }
  }
}

template <class I>
void Enclosure<I>::evaluate_assuming(NodeId test, bool positive) {
  assumed_ = {test, positive};
  evaluate();
  assumed_.reset();
}

// Sums and products, which are most nodes, and are always defined.
template <class I>
bool Enclosure<I>::evaluate_arithmetic(NodeId id) {
  const Node& node = graph_[id];
  const Values<I>& u = states_[node.left].values;
  const Values<I>& v = states_[node.right].values;
  const auto same = [](const I& slope) -> const I& { return slope; };
  if (node.op == Op::add) {
    states_[id].values = {u.range + v.range, u.centre + v.centre};
    chain(id, same, same);
  } else if (node.op == Op::subtract) {
    states_[id].values = {u.range - v.range, u.centre - v.centre};
    chain(id, same, [](const I& slope) { return -slope; });
  } else if (node.op == Op::multiply) {
    states_[id].values = {u.range * v.range, u.centre * v.centre};
    chain(
        id, [factor = v.range](const I& slope) { return slope * factor; },
        [factor = u.centre](const I& slope) { return slope * factor; });
  } else {
    return false;
  }
  return true;
}

// Sets the range, and says whether it found a slope form too.
template <class I>
bool Enclosure<I>::evaluate_other(NodeId id) {
  const Node& node = graph_[id];
  Values<I>& values = states_[id].values;
  if (node.op == Op::variable) {
    values = coordinates_[first_of(node.variables)].values;
    slope_at(id, first_of(node.variables)) = one_;
    return true;
  }
  if (node.op == Op::integral) {
    integrate(id);
    return true;
  }
  if constexpr (std::is_same_v<I, Interval>) {
    if (precision() > 500) graph_.stop().throw_if_reached();
  }
  compute_range(id);
  if (node.op == Op::select) {
    const std::optional<NodeId> branch = chosen_branch(id);
    if (branch) values.centre = centre(*branch);
    if (branch) copy_slopes(id, *branch);
    return branch.has_value();
  }
  values.centre = apply(node, centre(node.left), centre(node.right));
  if (node.exponent == 2 && free_variables(id) != 0)
    values.centre += square(range(node.left) - centre(node.left));
  return values.centre.is_defined() && compute_slopes(id);
}

template <class I>
void Enclosure<I>::differentiate() {
  const I undefined = I::undefined(precision());
  for (const NodeId id : schedule()) {
    const Node& node = graph_[id];
    states_[id].values.centre = states_[id].values.range;
    if (node.op == Op::integral) {
      const std::vector<I> slopes = mean_derivatives(for_integrand(id), id);
      for_each_variable(free_variables(id), [&](std::size_t i) { slope_at(id, i) = slopes[i]; });
    } else if (node.op == Op::select) {
      const std::optional<NodeId> branch = chosen_branch(id);
      for_each_variable(free_variables(id), [&](std::size_t i) {
        slope_at(id, i) =
            branch && slope(node.test, i).is_defined() ? slope(*branch, i) : undefined;
      });
    } else if (node.op == Op::add || node.op == Op::subtract || node.op == Op::multiply) {
      const I trimmed = range(id);
      evaluate_arithmetic(id);
      states_[id].values = {trimmed, trimmed};
    } else if (node.has_operands() && !(states_[id].total && compute_slopes(id))) {
      fill_slopes(id, undefined);
    }
  }
}

template <class I>
I Enclosure<I>::trimmed_range(NodeId id) const {
  I form = centre(id);
  const I* slopes = slopes_.data() + id * coordinates_.size();
  for_each_variable(free_variables(id), [&](std::size_t i) { form += slopes[i] * offset(i); });
  return intersect(range(id), form).value_or(range(id));
}

template <class I>
std::optional<NodeId> Enclosure<I>::chosen_branch(NodeId id) const {
  const Node& node = graph_[id];
  if (assumed_ && assumed_->first == node.test) return assumed_->second ? node.left : node.right;
  if (range(node.test).is_positive()) return node.left;
  return range(node.test).is_nonpositive() ? std::optional(node.right) : std::nullopt;
}

template <class I>
void Enclosure<I>::fill_slopes(NodeId id, const I& value) {
  for_each_variable(free_variables(id), [&](std::size_t i) { slope_at(id, i) = value; });
}

template <class I>
void Enclosure<I>::copy_slopes(NodeId id, NodeId from) {
  for_each_variable(free_variables(id), [&](std::size_t i) { slope_at(id, i) = slope(from, i); });
}

template <class I>
void Enclosure<I>::compute_range(NodeId id) {
  const Node& node = graph_[id];
  State& state = states_[id];
  if (node.op == Op::select) {
    const std::optional<NodeId> branch = chosen_branch(id);
    state.values.range = branch ? range(*branch) : hull(range(node.left), range(node.right));
    return;
  }
  state.values.range = apply(node, range(node.left), range(node.right));
  state.total = state.values.range.is_defined();
  if (!state.total)
    state.values.range = apply_where_defined(node, range(node.left), range(node.right));
}

// Sets the slopes of a binary node to left(slope of one operand) + right(slope of the other).
template <class I>
template <class Left, class Right>
void Enclosure<I>::chain(NodeId id, Left left, Right right) {
  const Node& node = graph_[id];
  const VariableSet in_u = free_variables(node.left);
  const VariableSet in_v = free_variables(node.right);
  const I* u = &slope_at(node.left, 0);
  const I* v = &slope_at(node.right, 0);
  I* result = &slope_at(id, 0);
  for_each_variable(in_u & ~in_v, [&](std::size_t i) { result[i] = left(u[i]); });
  for_each_variable(in_v & ~in_u, [&](std::size_t i) { result[i] = right(v[i]); });
  for_each_variable(in_u & in_v, [&](std::size_t i) { result[i] = left(u[i]) + right(v[i]); });
}

template <class I>
bool Enclosure<I>::compute_slopes(NodeId id) {
  const Node& node = graph_[id];
  if (free_variables(id) == 0) return true;
  const Values<I>& u = states_[node.left].values;
  const auto times = [](const I& factor) {
    return [factor](const I& slope) { return slope * factor; };
  };
  if (node.is_binary()) {
    const auto slopes =
        binary_slopes(node.op, u, states_[node.right].values, states_[id].values, one_);
    if (free_variables(node.left) != 0 && !slopes.first.is_defined()) return false;
    if (free_variables(node.right) != 0 && !slopes.second.is_defined()) return false;
    chain(id, times(slopes.first), times(slopes.second));
    return true;
  }
  const I factor = unary_slope(node, u, states_[id].values, one_);
  if (!factor.is_defined()) return false;
  for_each_variable(free_variables(id),
                    [&](std::size_t i) { slope_at(id, i) = slope_at(node.left, i) * factor; });
  return true;
}

template <class I>
Enclosure<I>& Enclosure<I>::for_integrand(NodeId id) {
  if (!integrands_) integrands_ = std::make_unique<Enclosure>(*this);
  integrands_->coordinates_ = coordinates_;
  integrands_->free_ = free_;
  integrands_->select({graph_[id].left});
  return *integrands_;
}

template <class I>
void Enclosure<I>::integrate(NodeId id) {
  State& state = states_[id];
  if (state.variables == 0 && state.values.range.is_defined()) return;
  const SlopeForm<I> mean = mean_of(for_integrand(id), id);
  state.values = mean.values;
  for_each_variable(free_variables(id), [&](std::size_t i) { slope_at(id, i) = mean.slopes[i]; });
}

template class Enclosure<Interval>;
template class Enclosure<FastInterval>;

}  // namespace eufl::claim_checker
