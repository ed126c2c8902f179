#include "verify/checker/cases.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

namespace eufl::claim_checker {
namespace {

// Takes a fact "coordinate - number" or "number - coordinate" into the box.
bool absorb(const Graph& graph, const Fact& fact, Box& box) {
  const Node& node = graph[fact.node];
  if (node.op != Op::subtract) return false;
  const bool from_below = graph[node.left].op == Op::variable;
  const Node& coordinate = graph[from_below ? node.left : node.right];
  const Rational* limit = graph.rational(from_below ? node.right : node.left);
  if (coordinate.op != Op::variable || limit == nullptr) return false;
  Side& side = box[static_cast<std::size_t>(std::countr_zero(coordinate.variables))];
  Rational& end = from_below ? side.lower : side.upper;
  bool& open = from_below ? side.lower_open : side.upper_open;
  if (*limit == end) {
    open = open || fact.strict;
  } else if ((*limit > end) == from_below) {
    end = *limit;
    open = fact.strict;
  }
  return true;
}

bool is_empty(const Side& side) {
  return side.lower > side.upper || (side.is_fixed() && (side.lower_open || side.upper_open));
}

void add_cases(Problem& problem, const Box& box, const Alternatives& alternatives,
               bool about_definedness) {
  for (const std::vector<Fact>& facts : alternatives) {
    Case added{box, {}, about_definedness};
    for (const Fact& fact : facts) {
      if (!absorb(problem.graph, fact, added.box)) added.facts.push_back(fact);
    }
    if (std::any_of(added.box.begin(), added.box.end(), is_empty)) continue;
    if (problem.cases.size() >= 10'000) throw TooLarge("more than 10,000 cases");
    problem.cases.push_back(std::move(added));
  }
}

std::vector<language::Formula> conjuncts(const std::optional<language::Formula>& formula) {
  if (!formula) return {};
  if (formula->kind == language::Formula::Kind::conjunction) return formula->parts;
  return {*formula};
}

// The facts of a case when bit k of `choices` picks the branch of its k-th abs, min or max.
Alternatives on_branches(Graph& graph, const Case& original, const std::vector<NodeId>& nodes,
                         std::size_t choices) {
  Translator translator(graph);
  Alternatives facts(1);
  std::map<NodeId, NodeId> rebuilt;
  for (const NodeId id : nodes) {
    const Node node = graph[id];
    rebuilt[id] = id;
    if (!node.has_operands()) continue;
    NodeId left = rebuilt.at(node.left);
    NodeId right = rebuilt.at(node.right);
    if (has_branches(node)) {
      if (node.op == Op::abs) right = graph.unary(Op::negate, left);
      const bool takes_right = choices % 2 == 1;
      choices /= 2;
      rebuilt[id] = takes_right ? right : left;
      if (node.op == Op::abs) right = graph.number(0);
      if (takes_right != (node.op == Op::min)) std::swap(left, right);
      facts = both(facts, translator.exceeds(left, right, false));
    } else if (node.exponent != 0) {
      rebuilt[id] = graph.integer_power(left, node.exponent);
    } else {
      rebuilt[id] =
          node.is_binary() ? graph.binary(node.op, left, right) : graph.unary(node.op, left);
    }
  }
  for (const Fact& fact : original.facts)
    facts = both(facts, {{{rebuilt.at(fact.node), fact.strict}}});
  return facts;
}

}  // namespace

Alternatives add_coordinate(const language::Variable& variable, Problem& problem,
                            Translator& translator) {
  if (variable.is_integer) throw TooLarge("integer variables are not supported yet");
  Graph& graph = problem.graph;
  const NodeId lower = translator.translate(variable.lower);
  const NodeId upper = translator.translate(variable.upper);
  NodeId value = graph.variable(problem.box.size());
  if (lower == upper) {
    problem.box.push_back({0, 0});
    value = lower;
  } else if (graph.rational(lower) != nullptr && graph.rational(upper) != nullptr) {
    problem.box.push_back({*graph.rational(lower), *graph.rational(upper)});
  } else {
    problem.box.push_back({0, 1});
    const NodeId length = graph.binary(Op::subtract, upper, lower);
    value = graph.binary(Op::add, lower, graph.binary(Op::multiply, value, length));
  }
  problem.values.push_back(value);
  translator.bind(value);
  return translator.exceeds(upper, lower, false);
}

Problem cases_against(const language::Claim& claim) {
  Problem problem;
  Translator translator(problem.graph);
  // Each part of the region must be defined wherever the parts before it hold.
  Alternatives region(1);
  Alternatives undefined;
  const auto restrict_region = [&](const Alternatives& condition) {
    undefined = either(std::move(undefined), both(region, translator.take_undefined()));
    region = both(region, condition);
  };
  for (const auto& variable : claim.variables) {
    restrict_region(add_coordinate(variable, problem, translator));
  }
  for (const auto& part : conjuncts(claim.given)) restrict_region(translator.where(part, true));
  restrict_region(translator.where(claim.show, false));

  // A reversed range has emptied `region`, but earlier bounds must still be defined.
  for (Side& side : problem.box) side.upper = std::max(side.lower, side.upper);
  add_cases(problem, problem.box, undefined, true);
  add_cases(problem, problem.box, region, false);
  return problem;
}

Problem cases_against(const language::Claim& claim, const proof::Point& witness) {
  Problem problem;
  Translator translator(problem.graph);
  Alternatives failures;
  const auto fails_where = [&](const Alternatives& condition) {
    failures = either(std::move(failures), condition);
  };
  for (std::size_t index = 0; index < claim.variables.size(); ++index) {
    const NodeId value = problem.graph.number(witness.at(index));
    fails_where(
        translator.exceeds(translator.translate(claim.variables[index].lower), value, true));
    fails_where(
        translator.exceeds(value, translator.translate(claim.variables[index].upper), true));
    translator.bind(value);
  }
  if (claim.given) fails_where(translator.where(*claim.given, false));
  fails_where(translator.where(claim.show, true));
  add_cases(problem, {}, translator.take_undefined(), true);
  add_cases(problem, {}, failures, false);
  return problem;
}

bool has_branches(const Node& node) {
  return node.variables != 0 && (node.op == Op::abs || node.op == Op::min || node.op == Op::max);
}

void separate_branches(Problem& problem) {
  std::size_t work = 0;
  for (const Case& original : std::exchange(problem.cases, {})) {
    std::vector<NodeId> roots;
    roots.reserve(original.facts.size());
    for (const Fact& fact : original.facts) roots.push_back(fact.node);
    const std::vector<NodeId> nodes = problem.graph.below(roots);
    const auto count = std::count_if(nodes.begin(), nodes.end(),
                                     [&](NodeId id) { return has_branches(problem.graph[id]); });
    if (count > 8) throw TooLarge("more than 8 uses of abs, min and max in one case");
    work += problem.graph.size() / 16 + (nodes.size() << count);
    if (work > 2'000'000) throw TooLarge("too many operations to separate into branches");
    for (std::size_t choices = 0; choices < std::size_t{1} << count; ++choices) {
      add_cases(problem, original.box, on_branches(problem.graph, original, nodes, choices),
                original.about_definedness);
    }
  }
}

}  // namespace eufl::claim_checker
