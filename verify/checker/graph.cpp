#include "verify/checker/graph.hpp"

#include <algorithm>
#include <utility>

namespace eufl::claim_checker {
namespace {

constexpr std::size_t kMostNodes = 200'000;
constexpr std::size_t kMostNumberBits = std::size_t{1} << 30;
constexpr std::size_t kMostFoldedBits = std::size_t{1} << 15;

}  // namespace

std::optional<Rational> fold(Op op, const Rational& left, const Rational& right) {
  if (left.bit_length() + right.bit_length() > kMostFoldedBits) return std::nullopt;
  const auto if_at = [&](int argument, int value) {
    return left == argument ? std::optional<Rational>(value) : std::nullopt;
  };
  switch (op) {
    case Op::add:
      return left + right;
    case Op::subtract:
      return left - right;
    case Op::multiply:
      return left * right;
    case Op::divide:
      return right.is_zero() ? std::nullopt : std::optional(left / right);
    case Op::min:
      return std::min(left, right);
    case Op::max:
      return std::max(left, right);
    case Op::negate:
      return -left;
    case Op::abs:
      return abs(left);
    case Op::floor:
      return floor(left);
    case Op::sqrt:
      return exact_sqrt(left);
    case Op::exp:
    case Op::cos:
      return if_at(0, 1);
    case Op::log:
    case Op::acos:
      return if_at(1, 0);
    case Op::sin:
    case Op::tan:
    case Op::asin:
    case Op::atan:
      return if_at(0, 0);
    case Op::normal:
      return left.is_zero() ? std::optional(Rational(1, 2)) : std::nullopt;
    default:
      return std::nullopt;
  }
}

NodeId Graph::number(const Rational& value) {
  count_work();
  const auto [place, is_new] = numbers_.try_emplace(value, nodes_.size());
  if (is_new) nodes_.emplace_back().value = value;
  number_bits_ += is_new ? value.bit_length() : 0;
  if (number_bits_ > kMostNumberBits) throw TooLarge("its numbers take more than 128 MiB");
  return place->second;
}

NodeId Graph::pi() {
  return intern({Op::pi, 0, 0, 0, {}});
}

NodeId Graph::variable(std::size_t index) {
  if (index >= kMostVariables) throw TooLarge("more than 64 variables");
  dimension_ = std::max(dimension_, index + 1);
  return intern({Op::variable, 0, 0, 0, {}, only(index)});
}

NodeId Graph::unary(Op op, NodeId operand) {
  if (op == Op::ceil) return unary(Op::negate, unary(Op::floor, unary(Op::negate, operand)));
  const Node& inner = nodes_[operand];
  if (op == Op::sqrt && inner.exponent == 2) return unary(Op::abs, inner.left);
  if ((op == Op::exp && inner.op == Op::log) || (op == Op::log && inner.op == Op::exp))
    return inner.left;
  if (const Rational* value = rational(operand)) {
    if (const auto folded = fold(op, *value, 0)) return number(*folded);
  }
  return intern({op, operand, operand, 0, {}, inner.variables, inner.repeats});
}

NodeId Graph::binary(Op op, NodeId left, NodeId right) {
  if (rational(left) != nullptr && rational(right) != nullptr) {
    if (const auto folded = fold(op, *rational(left), *rational(right))) return number(*folded);
  }
  if (left == right && op == Op::subtract) return number(0);
  if (left == right && op == Op::multiply) return integer_power(left, 2);
  if (op == Op::add || op == Op::multiply) {
    if (left > right) std::swap(left, right);
  }
  const Node& a = nodes_[left];
  const Node& b = nodes_[right];
  const bool repeats = a.repeats || b.repeats || (a.variables & b.variables) != 0;
  return intern({op, left, right, 0, {}, a.variables | b.variables, repeats});
}

NodeId Graph::integer_power(NodeId base, long exponent) {
  if (exponent == 0) return number(1);
  if (exponent == 1) return base;
  if (exponent < 0) {
    const NodeId power = integer_power(base, -exponent);
    return binary(Op::divide, number(1), power);
  }
  const Rational* value = rational(base);
  if (value != nullptr &&
      value->bit_length() <= kMostFoldedBits / static_cast<std::size_t>(exponent)) {
    return number(pow(*value, exponent));
  }
  return intern(
      {Op::power, base, base, exponent, {}, nodes_[base].variables, nodes_[base].repeats});
}

NodeId Graph::select(NodeId test, NodeId if_positive, NodeId otherwise) {
  if (const Rational* value = rational(test)) return value->sign() > 0 ? if_positive : otherwise;
  if (if_positive == otherwise) return otherwise;
  const VariableSet variables =
      nodes_[test].variables | nodes_[if_positive].variables | nodes_[otherwise].variables;
  return intern({Op::select, if_positive, otherwise, 0, {}, variables, true, false, test});
}

NodeId Graph::mean(NodeId integrand, NodeId variable) {
  const VariableSet others = nodes_[integrand].variables & ~nodes_[variable].variables;
  if (others == nodes_[integrand].variables) return integrand;
  variables_of_integrals_ |= nodes_[variable].variables;
  return intern({Op::integral, integrand, variable, 0, {}, others, true, true});
}

NodeId Graph::rebuild(const Node& node, NodeId left, NodeId right, NodeId test) {
  if (node.op == Op::select) return select(test, left, right);
  if (node.op == Op::integral) return mean(left, node.right);
  if (node.exponent != 0) return integer_power(left, node.exponent);
  return node.is_binary() ? binary(node.op, left, right) : unary(node.op, left);
}

const Rational* Graph::rational(NodeId id) const {
  return nodes_[id].op == Op::number ? &nodes_[id].value : nullptr;
}

std::vector<NodeId> Graph::below(const std::vector<NodeId>& roots, Reach reach) const {
  std::vector<bool> needed(nodes_.size());
  for (const NodeId root : roots) needed[root] = true;
  std::vector<NodeId> found;
  for (NodeId id = nodes_.size(); id-- > 0;) {
    if (!needed[id]) continue;
    found.push_back(id);
    const Node& node = nodes_[id];
    if (!node.has_operands() || (node.op == Op::integral && reach != Reach::everything)) continue;
    needed[node.test] = true;
    if (node.op != Op::select || reach != Reach::unconditional)
      needed[node.left] = needed[node.right] = true;
  }
  std::reverse(found.begin(), found.end());
  return found;
}

void Graph::count_work() {
  if (++work_ % 64 == 0) stop_.throw_if_reached();
}

NodeId Graph::intern(Node node) {
  count_work();
  if (node.has_operands()) {
    for (const NodeId operand : {node.left, node.right, node.test})
      node.integrates |= nodes_[operand].integrates;
  }
  if (nodes_.size() > kMostNodes) throw TooLarge("more than 200,000 operations");
  const auto [place, is_new] = operations_.try_emplace(
      {node.op, node.left, node.right, node.test, node.exponent, node.variables}, nodes_.size());
  if (is_new) nodes_.push_back(std::move(node));
  return place->second;
}

}  // namespace eufl::claim_checker
