// The rules that change a case's expressions: branch, solve, cut and shear. Each adds nodes to the
// graph and leaves two cases. A point of the old case gives a point of one of them.
#pragma once

#include <array>
#include <optional>
#include <utility>

#include "verify/checker/cases.hpp"

namespace eufl::claim_checker {

struct Part {
  Case goal;
  /// A coordinate that was replaced, and its old value in terms of the new coordinates.
  std::optional<std::pair<std::size_t, NodeId>> replaced;
};

/// The test of the node's first select, among those that are computed wherever the node is defined.
std::optional<NodeId> first_test(const Graph& graph, NodeId node);

/// Whether the facts are a - b and b - a.
bool is_equation(const Graph& graph, const Fact& first, const Fact& second);

/// The node as slope * coordinate + rest, if sums, products and quotients make it so.
struct Affine {
  NodeId slope;
  NodeId rest;
};
std::optional<Affine> as_affine(Graph& graph, NodeId node, std::size_t coordinate);

/// The step's facts exist. Throws std::runtime_error if the rule does not apply.
std::array<Part, 2> rewrite(Graph& graph, const Case& goal, const proof::Step& step);

}  // namespace eufl::claim_checker
