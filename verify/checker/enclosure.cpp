#include "verify/checker/enclosure.hpp"

namespace eufl::claim_checker {

std::vector<Interval> enclose_constants(const Graph& graph, Precision precision) {
  std::vector<Interval> constants(graph.size());
  for (NodeId id = 0; id < graph.size(); ++id) {
    const Node& node = graph[id];
    if (node.op == Op::number) {
      constants[id] = Interval(node.value, precision);
    } else if (node.op == Op::pi) {
      constants[id] = Interval::pi(precision);
    } else if (node.variables == 0) {
      constants[id] = apply(node, constants[node.left], constants[node.right]);
    }
  }
  return constants;
}

template class Enclosure<Interval>;

}  // namespace eufl::claim_checker
