#include "verify/checker/rewrite.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

namespace eufl::claim_checker {
namespace {

void require_of_rewrite(bool condition, const char* fault) {
  if (!condition) throw std::runtime_error(fault);
}

std::vector<NodeId> nodes_in_facts(const Graph& graph, const Case& goal) {
  std::vector<NodeId> roots;
  roots.reserve(goal.facts.size());
  for (const Fact& fact : goal.facts) roots.push_back(fact.node);
  return graph.below(roots);
}

// Rebuilds the facts from the leaves up. `change` sees each node and its operands' replacements.
// It may use the `involved` coordinates, which no integral may then have as its own.
template <class Change>
void replace_nodes(Graph& graph, Case& goal, VariableSet involved, Change change) {
  std::map<NodeId, NodeId> rebuilt;
  for (const NodeId id : nodes_in_facts(graph, goal)) {
    const Node node = graph[id];
    require_of_rewrite(node.op != Op::integral || (graph[node.right].variables & involved) == 0,
                       "the variable of an integral cannot be rewritten");
    if (const std::optional<NodeId> other = change(id, rebuilt)) {
      rebuilt[id] = *other;
    } else {
      rebuilt[id] = node.has_operands()
                        ? graph.rebuild(node, rebuilt.at(node.left), rebuilt.at(node.right),
                                        rebuilt.at(node.test))
                        : id;
    }
  }
  for (Fact& fact : goal.facts) fact.node = rebuilt.at(fact.node);
}

// Adds, in front, that larger >= smaller.
void add_fact(Graph& graph, Case& goal, NodeId larger, NodeId smaller, bool strict) {
  if (goal.facts.size() >= 2000) throw TooLarge("too many facts");
  goal.facts.insert(goal.facts.begin(), {graph.binary(Op::subtract, larger, smaller), strict});
}

void keep_end(Graph& graph, Case& goal, std::size_t coordinate, bool is_upper) {
  const Side& side = goal.box[coordinate];
  if (side.is_infinite(is_upper)) return;
  const NodeId end = graph.number(side.end(is_upper));
  const NodeId value = graph.variable(coordinate);
  add_fact(graph, goal, is_upper ? end : value, is_upper ? value : end, side.is_open(is_upper));
}

Part substitute(Graph& graph, Case goal, std::size_t coordinate, NodeId value, const Side& side) {
  const NodeId old = graph.variable(coordinate);
  replace_nodes(
      graph, goal, graph[value].variables | only(coordinate),
      [&](NodeId id, const auto&) { return id == old ? std::optional(value) : std::nullopt; });
  goal.box[coordinate] = side;
  return {std::move(goal), std::pair(coordinate, value)};
}

Part take_branch(Graph& graph, Case goal, NodeId test, bool positive) {
  replace_nodes(graph, goal, graph[test].variables, [&](NodeId id, const auto& rebuilt) {
    const Node& node = graph[id];
    const bool is_decided = node.op == Op::select && node.test == test;
    return is_decided ? std::optional(rebuilt.at(positive ? node.left : node.right)) : std::nullopt;
  });
  const Fact sign = sign_of(graph, test, positive).at(0).at(0);
  Box narrowed = goal.box;
  if (absorb(graph, sign, narrowed) && std::ranges::none_of(narrowed, &Side::is_empty)) {
    goal.box = std::move(narrowed);
  } else {
    goal.facts.insert(goal.facts.begin(), sign);
  }
  return {std::move(goal), {}};
}

std::array<Part, 2> solve(Graph& graph, const Case& goal, const proof::Step& step) {
  require_of_rewrite(
      step.terms.size() == 2 && step.variable < goal.box.size() &&
          is_equation(graph, goal.facts[step.terms[0].fact], goal.facts[step.terms[1].fact]),
      "the facts are no equation");
  const std::optional<Affine> line =
      as_affine(graph, goal.facts[step.terms[0].fact].node, step.variable);
  if (!line) throw std::runtime_error("the equation is not linear in that variable");
  const NodeId zero = graph.number(0);
  Case flat = goal;
  add_fact(graph, flat, zero, line->slope, false);
  add_fact(graph, flat, line->slope, zero, false);

  Case solved = goal;
  for (const std::size_t k : {1U, 0U})
    solved.facts.erase(solved.facts.begin() + static_cast<long>(step.terms[k].fact));
  for (const bool is_upper : {true, false}) keep_end(graph, solved, step.variable, is_upper);
  const NodeId root = graph.binary(Op::divide, graph.unary(Op::negate, line->rest), line->slope);
  return {substitute(graph, std::move(solved), step.variable, root, {0, 0}),
          Part{std::move(flat), {}}};
}

// The part where the form is at least zero, or the part where it is negative.
Part side_of_cut(Graph& graph, Case goal, const proof::Step& step, bool negative) {
  const std::vector<Rational>& form = step.form;
  const std::size_t pivot = negative ? step.detail : step.variable;
  require_of_rewrite(
      form.size() == goal.box.size() + 1 && pivot < goal.box.size() && !form[pivot].is_zero(),
      "the cut does not cross its pivot");
  NodeId root = graph.number(-form.back() / form[pivot]);
  for (std::size_t i = 0; i < goal.box.size(); ++i) {
    if (i == pivot || form[i].is_zero()) continue;
    root = graph.binary(
        Op::add, root,
        graph.binary(Op::multiply, graph.number(-form[i] / form[pivot]), graph.variable(i)));
  }
  const bool upward = (form[pivot].sign() < 0) == negative;
  const Side old = goal.box[pivot];
  const NodeId share = graph.variable(pivot);
  keep_end(graph, goal, pivot, !upward);
  if (old.is_infinite(upward) || step.rule == proof::Rule::shear) {
    keep_end(graph, goal, pivot, upward);
    const NodeId value = graph.binary(upward ? Op::add : Op::subtract, root, share);
    return substitute(graph, std::move(goal), pivot, value, {0, 0, negative, true, false, true});
  }
  const NodeId far = graph.number(old.end(upward));
  add_fact(graph, goal, upward ? far : root, upward ? root : far, negative || old.is_open(upward));
  const NodeId value = graph.binary(
      Op::add, far, graph.binary(Op::multiply, share, graph.binary(Op::subtract, root, far)));
  return substitute(graph, std::move(goal), pivot, value, {0, 1, old.is_open(upward), negative});
}

}  // namespace

std::optional<NodeId> first_test(const Graph& graph, NodeId node) {
  for (const NodeId id : graph.below({node}, Reach::unconditional)) {
    if (graph[id].op == Op::select) return graph[id].test;
  }
  return std::nullopt;
}

bool is_equation(const Graph& graph, const Fact& first, const Fact& second) {
  const Node& a = graph[first.node];
  const Node& b = graph[second.node];
  return a.op == Op::subtract && b.op == Op::subtract && a.left == b.right && a.right == b.left &&
         !first.strict && !second.strict;
}

std::optional<Affine> as_affine(Graph& graph, NodeId node, std::size_t coordinate) {
  const NodeId zero = graph.number(0);
  const auto depends = [&](NodeId id) { return (graph[id].variables & only(coordinate)) != 0; };
  std::map<NodeId, Affine> lines;
  const auto line_of = [&](NodeId id) { return depends(id) ? lines.at(id) : Affine{zero, id}; };
  for (const NodeId id : graph.below({node})) {
    if (!depends(id)) continue;
    const Node step = graph[id];
    if (step.op == Op::variable) {
      lines[id] = {graph.number(1), zero};
      continue;
    }
    const bool is_sum = step.op == Op::add || step.op == Op::subtract || step.op == Op::negate;
    const bool scales_left =
        (step.op == Op::multiply || step.op == Op::divide) && !depends(step.right);
    const bool scales_right = step.op == Op::multiply && !depends(step.left);
    if (!is_sum && !scales_left && !scales_right) return std::nullopt;
    const Affine u = line_of(step.left);
    const Affine v = line_of(step.right);
    lines[id] = {
        graph.rebuild(step, scales_right ? u.rest : u.slope, scales_left ? v.rest : v.slope, zero),
        graph.rebuild(step, u.rest, v.rest, zero)};
  }
  return line_of(node);
}

std::array<Part, 2> rewrite(Graph& graph, const Case& goal, const proof::Step& step) {
  if (step.rule == proof::Rule::solve) return solve(graph, goal, step);
  if (is_cut(step.rule)) {
    return {side_of_cut(graph, goal, step, false), side_of_cut(graph, goal, step, true)};
  }
  const std::optional<NodeId> test = first_test(graph, goal.facts[step.terms.at(0).fact].node);
  if (!test) throw std::runtime_error("the fact has no branches");
  return {take_branch(graph, goal, *test, true), take_branch(graph, goal, *test, false)};
}

}  // namespace eufl::claim_checker
