#include "verify/checker/cases.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "verify/checker/induction.hpp"

namespace eufl::claim_checker {
namespace {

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
    } else {
      rebuilt[id] = graph.rebuild(node, left, right, left);
    }
  }
  for (const Fact& fact : original.facts)
    facts = both(facts, {{{rebuilt.at(fact.node), fact.strict}}});
  return facts;
}

// A reversed range has emptied the region, but earlier bounds must still be defined.
Side never_empty(Side side) {
  if (side.is_empty()) side.upper = side.lower;
  return side;
}

// Its bounds stay as facts, which add_cases() takes into the box if they are rational.
Alternatives add_integer(std::optional<NodeId> lower, std::optional<NodeId> upper, Problem& problem,
                         Translator& translator) {
  const NodeId value = problem.graph.variable(problem.box.size());
  Side side = Side::entire();
  side.whole = true;
  Alternatives inside(1);
  for (const bool is_upper : {false, true}) {
    const std::optional<NodeId>& bound = is_upper ? upper : lower;
    if (!bound) continue;
    const Side range = translator.range_of(*bound);
    if (!range.is_infinite(is_upper)) side.narrow(is_upper, range.end(is_upper), false);
    inside = both(inside, is_upper ? translator.exceeds(*bound, value, false)
                                   : translator.exceeds(value, *bound, false));
  }
  problem.box.push_back(side);
  problem.values.push_back(value);
  return inside;
}

Alternatives add_half_line(std::optional<NodeId> end, bool is_upper, Problem& problem) {
  Graph& graph = problem.graph;
  NodeId value = graph.variable(problem.box.size());
  Side& side = problem.box.emplace_back(Side::entire());
  if (end && graph.rational(*end) != nullptr) {
    side.narrow(is_upper, *graph.rational(*end), false);
  } else if (end) {
    side.narrow(false, 0, false);
    value = graph.binary(is_upper ? Op::subtract : Op::add, *end, value);
  }
  problem.values.push_back(value);
  return Alternatives(1);
}

Alternatives add_segment(NodeId lower, NodeId upper, Problem& problem, Translator& translator) {
  Graph& graph = problem.graph;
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
  return translator.exceeds(upper, lower, false);
}

void add_coordinates_of_integrals(Problem& problem) {
  while (problem.box.size() < problem.graph.dimension()) problem.box.push_back({0, 1});
}

void require_of_witness(bool condition, const char* fault) {
  if (!condition) throw std::runtime_error(fault);
}

bool is_invertible(std::vector<std::vector<Rational>> rows) {
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const auto pivot = std::find_if(rows.begin() + static_cast<long>(k), rows.end(),
                                    [&](const auto& row) { return !row[k].is_zero(); });
    if (pivot == rows.end()) return false;
    std::swap(*pivot, rows[k]);
    for (std::size_t i = k + 1; i < rows.size(); ++i) {
      const Rational factor = rows[i][k] / rows[k][k];
      for (std::size_t j = k; j < rows.size(); ++j) rows[i][j] -= factor * rows[k][j];
    }
  }
  return true;
}

// Binds each variable to its number, or to its coordinate if the problem's box leaves that free.
// Returns where one is out of its range.
Alternatives bind_witness(const language::Claim& claim, const proof::Point& witness,
                          Problem& problem, Translator& translator) {
  Alternatives outside;
  for (std::size_t index = 0; index < claim.variables.size(); ++index) {
    const language::Variable& variable = claim.variables[index];
    const bool is_free = index < problem.box.size() && !problem.box[index].is_fixed();
    const NodeId value =
        is_free ? problem.graph.variable(index) : problem.graph.number(witness.at(index));
    if (variable.is_integer && (is_free || !witness[index].is_integer())) outside = Alternatives(1);
    if (!is_infinite(variable.lower)) {
      outside = either(std::move(outside),
                       translator.exceeds(translator.translate(variable.lower), value, true));
    }
    if (!is_infinite(variable.upper)) {
      outside = either(std::move(outside),
                       translator.exceeds(value, translator.translate(variable.upper), true));
    }
    translator.bind(value);
  }
  return outside;
}

void add_failures(const language::Claim& claim, Alternatives failures, Problem& problem,
                  Translator& translator) {
  if (claim.given) failures = either(std::move(failures), translator.where(*claim.given, false));
  failures = either(std::move(failures), translator.where(claim.show, true));
  add_coordinates_of_integrals(problem);
  add_cases(problem, problem.box, translator.take_undefined(), true);
  add_cases(problem, problem.box, failures, false);
}

// By the theorem of Poincare and Miranda, continuous functions with these signs have a common zero.
Problem cases_against_box(const language::Claim& claim, const proof::Proof& proof,
                          const StopCondition& stop) {
  Problem problem{Graph(stop)};
  Graph& graph = problem.graph;
  const proof::Point& corner = proof.witness.value();
  for (const Rational& value : corner) problem.box.push_back({value, value});
  std::vector<std::vector<Rational>> weights;
  for (const proof::Crossing& crossing : proof.crossings) {
    require_of_witness(crossing.variable < corner.size() &&
                           problem.box[crossing.variable].is_fixed() &&
                           crossing.upper > corner[crossing.variable],
                       "a crossing has no side of its own");
    require_of_witness(crossing.weights.size() == proof.equations.size(),
                       "a crossing needs one weight for each equation");
    problem.box[crossing.variable].upper = crossing.upper;
    weights.push_back(crossing.weights);
  }
  require_of_witness(
      weights.size() == proof.equations.size() && weights.size() <= 8 && is_invertible(weights),
      "the crossings do not imply the equations");
  Translator translator(graph, corner.size());
  translator.confine(problem.box);
  Alternatives outside = bind_witness(claim, corner, problem, translator);

  const std::vector<const language::Formula*> comparisons = comparisons_in(claim);
  std::vector<NodeId> excesses;
  for (const std::size_t index : proof.equations) {
    require_of_witness(index < comparisons.size(), "no such comparison");
    excesses.push_back(translator.assume_equal(*comparisons[index]));
    require_of_witness(!may_jump(graph, excesses.back(), ~VariableSet{0}), "an equation may jump");
  }
  add_failures(claim, std::move(outside), problem, translator);
  for (const proof::Crossing& crossing : proof.crossings) {
    NodeId sum = graph.number(0);
    for (std::size_t k = 0; k < excesses.size(); ++k) {
      sum = graph.binary(
          Op::add, sum, graph.binary(Op::multiply, graph.number(crossing.weights[k]), excesses[k]));
    }
    for (const bool at_upper : {false, true}) {
      Box face = problem.box;
      const Rational end = face[crossing.variable].end(at_upper);
      face[crossing.variable] = {end, end};
      add_cases(problem, face, {{{at_upper ? graph.unary(Op::negate, sum) : sum, true}}}, false);
    }
  }
  return problem;
}

}  // namespace

bool absorb(const Graph& graph, const Fact& fact, Box& box) {
  const Node& node = graph[fact.node];
  if (node.op != Op::subtract) return false;
  const bool from_below = graph[node.left].op == Op::variable;
  const Node& coordinate = graph[from_below ? node.left : node.right];
  const Rational* limit = graph.rational(from_below ? node.right : node.left);
  if (coordinate.op != Op::variable || limit == nullptr) return false;
  box[first_of(coordinate.variables)].narrow(!from_below, *limit, fact.strict);
  return true;
}

void add_cases(Problem& problem, const Box& box, const Alternatives& alternatives,
               bool about_definedness) {
  for (const std::vector<Fact>& facts : alternatives) {
    Case added{box, {}, about_definedness};
    for (const Fact& fact : facts) {
      if (!absorb(problem.graph, fact, added.box)) added.facts.push_back(fact);
    }
    if (std::ranges::any_of(added.box, &Side::is_empty)) continue;
    if (problem.cases.size() >= 10'000) throw TooLarge("more than 10,000 cases");
    problem.cases.push_back(std::move(added));
  }
}

Alternatives add_coordinate(const language::Variable& variable, Problem& problem,
                            Translator& translator) {
  const auto finite = [&](const language::ExprPtr& bound) {
    return is_infinite(bound) ? std::nullopt : std::optional(translator.translate(bound));
  };
  const std::optional<NodeId> lower = finite(variable.lower);
  const std::optional<NodeId> upper = finite(variable.upper);
  Alternatives inside = variable.is_integer ? add_integer(lower, upper, problem, translator)
                        : lower && upper    ? add_segment(*lower, *upper, problem, translator)
                                            : add_half_line(lower ? lower : upper, !lower, problem);
  problem.box.back() = never_empty(problem.box.back());
  translator.bind(problem.values.back());
  translator.confine(problem.box);
  return inside;
}

Problem cases_against(const language::Claim& claim, const StopCondition& stop) {
  Problem problem{Graph(stop)};
  Translator translator(problem.graph, claim.variables.size());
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

  add_coordinates_of_integrals(problem);
  add_cases(problem, problem.box, undefined, true);
  add_cases(problem, problem.box, region, false);
  return problem;
}

Problem cases_against(const language::Claim& claim, const proof::Point& witness,
                      const StopCondition& stop) {
  Problem problem{Graph(stop)};
  Translator translator(problem.graph);
  add_failures(claim, bind_witness(claim, witness, problem, translator), problem, translator);
  return problem;
}

Problem cases_of(const language::Claim& claim, const proof::Proof& proof,
                 const StopCondition& stop) {
  require_of_witness(!proof.witness || proof.witness->size() == claim.variables.size(),
                     "the witness does not have one value for each variable");
  require_of_witness(!proof.witness || !proof.induction, "induction refutes nothing");
  Problem problem = proof.induction  ? cases_against(by_induction(claim, *proof.induction), stop)
                    : !proof.witness ? cases_against(claim, stop)
                    : proof.crossings.empty() ? cases_against(claim, *proof.witness, stop)
                                              : cases_against_box(claim, proof, stop);
  if (proof.by_branches) separate_branches(problem);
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
    // Facts about an operation inside those would not be implied.
    if (std::ranges::any_of(nodes, [&](NodeId id) {
          return problem.graph[id].op == Op::select || problem.graph[id].op == Op::integral;
        })) {
      problem.cases.push_back(original);
      continue;
    }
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
