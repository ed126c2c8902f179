#include "verify/coq/reach.hpp"

#include <algorithm>

#include "support/input_error.hpp"
#include "verify/checker/rules.hpp"

namespace eufl::coq {
namespace {

using claim_checker::Enclosure;
using claim_checker::NodeId;
using language::Op;

// The theory's series have no exponentials among their scales. A power stands in for one, which
// serves as long as it need not cancel.
bool compares_exponentials(const Enclosure<Interval>& enclosure, const proof::Step& step) {
  claim_checker::VariableSet ends = 0;
  for (const proof::Move& move : step.moves) ends |= claim_checker::only(move.variable);
  bool grows = false;
  std::size_t rivals = 0;
  for (const NodeId id : enclosure.schedule()) {
    const claim_checker::Node& node = enclosure.graph()[id];
    const bool is_exponential = node.op == Op::exp || (node.op == Op::power && node.exponent == 0);
    if (!is_exponential && node.op != Op::log) continue;
    if ((enclosure.graph()[node.right].variables & ends) == 0) continue;
    if (enclosure.range(node.right).is_bounded()) continue;
    grows = grows || (node.op == Op::exp && !enclosure.range(id).is_bounded());
    ++rivals;
  }
  return grows && rivals > 1;
}

}  // namespace

// The theory encloses an integral only as a constant, and knows it to exist only if it is
// continuous. It has Phi by its power series.
void require_within_theory(claim_checker::Problem& problem) {
  constexpr std::size_t kMostOperations = 20'000;
  constexpr int kReachOfPhi = 16;
  claim_checker::Graph& graph = problem.graph;
  if (graph.size() > kMostOperations) throw InputError("it has more than 20,000 operations");
  claim_checker::Translator ranges(graph);
  ranges.confine(problem.box);
  for (NodeId id = 0; id < graph.size(); ++id) {
    const claim_checker::Node& node = graph[id];
    if (node.op == Op::normal) {
      const claim_checker::Side side = ranges.range_of(node.left);
      if (!side.is_bounded() || side.lower < -kReachOfPhi || side.upper > kReachOfPhi) {
        throw InputError("an argument of Phi may lie outside [-16, 16]");
      }
    }
    if (node.op != Op::integral) continue;
    if (node.variables != 0) throw InputError("an integral depends on a variable");
    for (const NodeId part : graph.below({node.left})) {
      const bool has_cases = graph[part].op == Op::floor || graph[part].op == Op::select;
      if (has_cases && graph[part].variables != 0) throw InputError("an integrand may jump");
    }
  }
}

void require_within_theory(const claim_checker::Graph& graph, const claim_checker::Case& goal,
                           const proof::Step& step) {
  const bool integrates = std::ranges::any_of(step.terms, [&](const proof::Term& term) {
    return graph[goal.facts[term.fact].node].integrates;
  });
  if (!integrates && step.rule != proof::Rule::series) return;
  Enclosure<Interval> enclosure(graph, goal.box.size(), step.precision);
  evaluate_facts(goal, step.terms, enclosure);
  if (step.rule == proof::Rule::series && compares_exponentials(enclosure, step)) {
    throw InputError(
        "its proof weighs a growing exponential against another, or takes its logarithm");
  }
  // Beside variables, the room on one box says little: Coq may take smaller ones.
  const NodeId fact = goal.facts[step.terms[0].fact].node;
  if (!integrates || step.terms.size() > 1 || graph[fact].variables != 0) return;
  const Interval room(Rational(1, 10'000'000), step.precision);
  if (!(enclosure.range(fact) + room).is_negative()) {
    throw InputError("it needs an integral to more than seven decimals");
  }
}

}  // namespace eufl::coq
