#include "verify/coq/script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <memory>

#include "support/input_error.hpp"
#include "verify/checker/rewrite.hpp"
#include "verify/checker/rules.hpp"
#include "verify/coq/reach.hpp"
#include "verify/language/expand.hpp"

namespace eufl::coq {
namespace {

using claim_checker::Case;
using claim_checker::NodeId;
using claim_checker::Problem;
using proof::Rule;
using Id = SharedTerms::Id;

constexpr std::size_t kMostSteps = 1'000'000;

std::string side_text(const claim_checker::Side& side) {
  const auto end = [&](bool is_upper) {
    if (side.is_infinite(is_upper)) return std::string("Infinite");
    return applied(side.is_open(is_upper) ? "Open" : "Closed", {rational_text(side.end(is_upper))});
  };
  return fmt::format("Side {} {} {}", end(false), end(true), side.whole);
}

std::string chart_of(const Problem& problem, const language::Variable& variable, std::size_t i) {
  const claim_checker::Node& value = problem.graph[problem.values[i]];
  if ((value.variables & claim_checker::only(i)) == 0) return "AtLower";
  if (value.op == Op::variable) return "Itself";
  if (language::is_infinite(variable.upper)) return "FromLower";
  return language::is_infinite(variable.lower) ? "FromUpper" : "Scaled";
}

bool rewrites(const proof::Step& step) {
  return step.rule == Rule::branch || step.rule == Rule::solve || is_cut(step.rule);
}

// Each rewriting step has a copy of its own, as in the checker, where the order of operands rests
// on that.
struct WrittenGraph {
  claim_checker::Graph graph;
  std::map<NodeId, Id> written;
};

struct Waiting {
  Case goal;
  std::shared_ptr<WrittenGraph> graph;
};

class ScriptWriter {
 public:
  /// Coq has the coordinate `first` in place 0, and coordinate 0 in its place.
  ScriptWriter(const Problem& problem, std::size_t first, SharedTerms& shared, std::string& out)
      : first_(first), shared_(shared), out_(out) {
    const auto graph = std::make_shared<WrittenGraph>(WrittenGraph{problem.graph, {}});
    for (auto goal = problem.cases.rbegin(); goal != problem.cases.rend(); ++goal) {
      waiting_.push_back({*goal, graph});
      for (const claim_checker::Fact& fact : goal->facts)
        integrates_ |= problem.graph[fact.node].integrates;
    }
  }

  std::string cases() {
    std::vector<Id> parts;
    parts.reserve(waiting_.size());
    for (auto next = waiting_.rbegin(); next != waiting_.rend(); ++next) parts.push_back(of(*next));
    return defined(parts);
  }

  // In pieces, as Coq reads a deep term slowly.
  std::string steps(const std::vector<proof::Step>& steps, const StopCondition& stop) {
    constexpr std::size_t kStepsInPiece = 200;
    const bool follows_cases =
        integrates_ || std::ranges::any_of(steps, [](const proof::Step& step) {
          return rewrites(step) || step.rule == Rule::series;
        });
    std::vector<Id> pieces;
    for (std::size_t start = 0; start < steps.size(); start += kStepsInPiece) {
      stop.throw_if_reached();
      std::vector<Id> some;
      for (std::size_t i = start; i < std::min(start + kStepsInPiece, steps.size()); ++i) {
        some.push_back(rewrites(steps[i]) ? rewriting(steps[i]) : shared_.add(text(steps[i])));
        if (follows_cases && !rewrites(steps[i])) follow(steps[i]);
      }
      Id piece = shared_.add("Done");
      for (; !some.empty(); some.pop_back()) piece = shared_.add("Then", {some.back(), piece});
      pieces.push_back(piece);
    }
    return defined(pieces);
  }

 private:
  std::size_t place(std::size_t coordinate) const {
    return coordinate == first_ ? 0 : coordinate == 0 ? first_ : coordinate;
  }

  std::string defined(const std::vector<Id>& terms) {
    std::vector<std::string> names;
    names.reserve(terms.size());
    for (const Id term : terms) names.push_back(shared_.define(term, out_));
    return list_of(names);
  }

  Id expression(WrittenGraph& nodes, NodeId root) {
    for (const NodeId id : nodes.graph.below({root})) {
      if (!nodes.written.contains(id))
        nodes.written[id] = operation(nodes.graph[id], nodes.written);
    }
    return nodes.written.at(root);
  }

  Id number(const Rational& value) { return shared_.add("Num " + rational_text(value)); }
  Id variable(std::size_t coordinate) {
    return shared_.add(fmt::format("Var {}", place(coordinate)));
  }

  Id operation(const claim_checker::Node& node, const std::map<NodeId, Id>& written) {
    if (node.op == Op::number) return number(node.value);
    if (node.op == Op::pi) return shared_.add("Pi");
    if (node.op == Op::variable) return variable(claim_checker::first_of(node.variables));
    const Id left = written.at(node.left);
    const Id right = written.at(node.right);
    if (node.op == Op::select)
      return shared_.add("make_select", {written.at(node.test), left, right});
    if (node.op == Op::integral) return shared_.add("mean", {left});
    if (node.exponent != 0)
      return shared_.add(fmt::format("make1 (Power {})", node.exponent), {left});
    if (!node.is_binary()) return shared_.add("make1 " + operation_name(node.op), {left});
    return shared_.add("make2 " + operation_name(node.op), {left, right});
  }

  Id of(const Waiting& next) {
    std::vector<Id> facts;
    facts.reserve(next.goal.facts.size());
    for (const auto [node, strict] : next.goal.facts) {
      facts.push_back(shared_.add(
          "Fact", {expression(*next.graph, node), shared_.add(strict ? "true" : "false")}));
    }
    std::vector<std::string> sides;
    sides.reserve(next.goal.box.size());
    for (std::size_t i = 0; i < next.goal.box.size(); ++i) {
      sides.push_back(side_text(next.goal.box[place(i)]));
    }
    return shared_.add("Case", {shared_.add(list_of(sides)), shared_.list(facts)});
  }

  std::string text(const proof::Step& step) const {
    std::vector<std::string> terms;
    std::vector<std::string> moves;
    terms.reserve(step.terms.size());
    moves.reserve(step.moves.size());
    for (const auto& [fact, weight] : step.terms) {
      terms.push_back(step.rule == Rule::face
                          ? std::to_string(fact)
                          : fmt::format("Weighted {} {}", fact, rational_text(weight)));
    }
    for (const auto [coordinate, to_upper] : step.moves) {
      moves.push_back(fmt::format("{} {}", to_upper ? "ToUpper" : "ToLower", place(coordinate)));
    }
    const auto leaf = [&](const char* rule) {
      return fmt::format("{} {} {}", rule, step.precision, list_of(terms));
    };
    switch (step.rule) {
      case Rule::split:
        if (!step.at) return fmt::format("Halve {}", place(step.variable));
        return fmt::format("Split {} {}", place(step.variable), rational_text(*step.at));
      case Rule::peel:
        return "Peel (" + moves.at(0) + ")";
      case Rule::face:
        return leaf("Face") + "%nat " + list_of(moves);
      case Rule::enclose:
        return leaf("Enclose");
      case Rule::exact:
        return leaf("Exact");
      case Rule::algebra:
        return leaf("Algebra");
      case Rule::model:
        return "Model " + list_of(terms);
      default:
        return fmt::format("{} {} {}", leaf("Series"), step.detail, list_of(moves));
    }
  }

  // Finds the cases that a step leaves, which a step below it may need to know.
  void follow(const proof::Step& step) {
    Waiting next = std::move(waiting_.back());
    waiting_.pop_back();
    if (step.rule == Rule::split) {
      waiting_.push_back({claim_checker::split(next.goal, step.variable, step.at), next.graph});
    } else if (step.rule == Rule::peel) {
      waiting_.push_back({claim_checker::peel(next.goal, step.moves.at(0)), next.graph});
    } else if (step.rule == Rule::face) {
      claim_checker::Enclosure<Interval> enclosure(next.graph->graph, next.goal.box.size(),
                                                   step.precision);
      evaluate_facts(next.goal, step.terms, enclosure);
      enclosure.differentiate();
      std::optional<Case> face = move_to_face(next.goal, step, enclosure);
      if (!face) throw InputError("a face step of its proof holds in hardware floats only");
      next.goal = std::move(*face);
    } else {
      require_within_theory(next.graph->graph, next.goal, step);
    }
    if (subtree_count(step.rule) > 0) waiting_.push_back(std::move(next));
  }

  Id rewriting(const proof::Step& step) {
    const Waiting next = std::move(waiting_.back());
    waiting_.pop_back();
    const auto nodes = std::make_shared<WrittenGraph>(*next.graph);
    const std::array<claim_checker::Part, 2> parts = rewrite(nodes->graph, next.goal, step);
    waiting_.push_back({parts[1].goal, nodes});
    const Id second = of(waiting_.back());
    waiting_.push_back({parts[0].goal, nodes});
    const Id first = of(waiting_.back());
    if (step.rule == Rule::solve) {
      return shared_.add(fmt::format("Solve {} {}", step.terms.at(0).fact, place(step.variable)),
                         {first, second});
    }
    if (step.rule == Rule::branch) {
      const NodeId fact = next.goal.facts.at(step.terms.at(0).fact).node;
      const NodeId test = first_test(nodes->graph, fact).value_or(fact);
      return shared_.add("Branch", {expression(*nodes, test), first, second});
    }
    const Rational weight = abs(step.form.at(step.variable) / step.form.at(step.detail));
    return shared_.add("Cut", {half(step, step.variable, false), half(step, step.detail, true),
                               shared_.add(rational_text(weight)), first, second});
  }

  // Where the cut's form is at least zero, or negative, as a bound on the pivot.
  Id half(const proof::Step& step, std::size_t pivot, bool negative) {
    const std::vector<Rational>& form = step.form;
    Id root = number(-form.back() / form[pivot]);
    for (std::size_t i = 0; i + 1 < form.size(); ++i) {
      if (i == pivot || form[i].is_zero()) continue;
      const Id term = shared_.add("make2 Mul", {number(-form[i] / form[pivot]), variable(i)});
      root = shared_.add("make2 Add", {root, term});
    }
    return shared_.add(
        fmt::format("Half {} {}", place(pivot), (form[pivot].sign() < 0) == negative),
        {root, shared_.add(step.rule == Rule::shear ? "true" : "false")});
  }

  std::size_t first_;
  bool integrates_ = false;
  SharedTerms& shared_;
  std::string& out_;
  std::vector<Waiting> waiting_;  // the next is last
};

}  // namespace

std::string rational_text(const Rational& value) {
  if (value == 1) return "Rat.one";
  return applied("Q", {integer_text(value.numerator()), value.denominator().str()});
}

Script translate(const language::Claim& claim, const proof::Proof& proof, SharedTerms& shared,
                 std::string& out, const StopCondition& stop) {
  if (proof.induction) throw InputError("its proof is by induction");
  if (proof.crossings.size() > 1) throw InputError("its counterexample solves several equations");
  if (proof.steps.size() > kMostSteps) throw InputError("its proof has more than 1,000,000 steps");
  Problem problem = claim_checker::cases_of(language::expand(claim, {}, stop), proof, stop);
  require_within_theory(problem);
  const bool has_root = !proof.crossings.empty();
  ScriptWriter writer(problem, has_root ? proof.crossings[0].variable : 0, shared, out);
  Script script{writer.cases(),
                writer.steps(proof.steps, stop),
                {},
                proof.by_branches,
                proof.witness && !has_root ? 0 : claim.variables.size()};
  if (has_root) script.charts = {"Itself"};
  for (std::size_t i = 0; i < problem.values.size(); ++i) {
    script.charts.push_back(chart_of(problem, claim.variables[i], i));
  }
  return script;
}

}  // namespace eufl::coq
