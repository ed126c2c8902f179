#include "verify/search/rewriting.hpp"

#include <algorithm>

#include "verify/checker/rewrite.hpp"

namespace eufl::prover {
namespace {

using claim_checker::Graph;
using claim_checker::NodeId;
using claim_checker::only;
using claim_checker::Op;
using claim_checker::Side;

constexpr std::size_t kMostRewritesTried = 24;
constexpr std::size_t kMostCuts = 6;

// Rewriting would forget that a coordinate is an integer, and cannot touch those of integrals.
VariableSet rewritable(const Task& task) {
  const Graph& graph = *task.chart->graph;
  VariableSet variables = 0;
  for (std::size_t i = 0; i < task.goal.box.size(); ++i) {
    if (!task.goal.box[i].is_fixed() && !task.goal.box[i].whole) variables |= only(i);
  }
  return variables & ~graph.variables_of_integrals();
}

bool can_rewrite(const Task& task, NodeId node) {
  const Graph& graph = *task.chart->graph;
  const auto integrates = [&](const claim_checker::Fact& fact) {
    return graph[fact.node].integrates;
  };
  return (graph[node].variables & graph.variables_of_integrals()) == 0 ||
         std::ranges::none_of(task.goal.facts, integrates);
}

// A slope that is a number needs no second case. Among equals, the last variable goes.
std::optional<proof::Step> solving(const Task& task, std::size_t first, std::size_t second) {
  const NodeId node = task.goal.facts[first].node;
  if (!can_rewrite(task, node)) return std::nullopt;
  Graph scratch = *task.chart->graph;
  std::optional<proof::Step> best;
  bool has_plain_slope = false;
  claim_checker::for_each_variable(scratch[node].variables & rewritable(task), [&](std::size_t i) {
    const std::optional<claim_checker::Affine> line = as_affine(scratch, node, i);
    if (!line) return;
    const Rational* slope = scratch.rational(line->slope);
    if (slope != nullptr ? slope->is_zero() : has_plain_slope || task.goal.about_definedness)
      return;
    has_plain_slope = slope != nullptr;
    best = {proof::Rule::solve, proof::kDefaultPrecision, i, {}, {{first}, {second}}};
  });
  return best;
}

proof::Step cut_step(const Task& task, std::size_t i, const Rational& of_i, std::size_t j,
                     const Rational& of_j, const Rational& constant) {
  proof::Step step{proof::Rule::cut};
  step.form.resize(task.goal.box.size());
  step.form[i] = of_i;
  step.form[j] = of_j;
  step.form.push_back(constant);
  step.variable = j;
  step.detail = i;
  return step;
}

bool is_algebraic(const Task& task, std::size_t fact) {
  const Graph& graph = *task.chart->graph;
  return std::ranges::all_of(graph.below({task.goal.facts[fact].node}), [&](NodeId id) {
    const Op op = graph[id].op;
    return graph[id].is_constant() || op <= Op::sqrt || (op >= Op::add && op <= Op::max) ||
           op == Op::abs;
  });
}

// Whether the fact vanishes where all the coordinates are equal, as a symmetric one often does.
// Those that came of a cut are on its hyperplane.
bool touches_on_diagonal(const Task& task, Surveyor& surveyor, std::size_t fact,
                         const std::vector<std::size_t>& free) {
  const claim_checker::Box& box = task.goal.box;
  proof::Point point = point_in(box, std::vector<double>(box.size(), 0.3141));
  claim_checker::for_each_variable(task.chart->cut_coordinates, [&](std::size_t i) {
    point[i] = task.chart->whole[i].no_upper ? 0 : 1;
  });
  const auto touches = [&](double where, double spread) {
    for (const std::size_t i : free) point[i] = point_in({box[free[0]]}, {where += spread})[0];
    return surveyor.vanishes_at(task.goal, fact, point);
  };
  return touches(-0.4142, 0) && touches(0.7321, 0) && !touches(-0.3, 0.1234);
}

// Tries the lines x = y, x = -y and x + y = 1, each at two points.
std::optional<proof::Step> along_touching_line(const Task& task, Surveyor& surveyor,
                                               std::size_t fact, std::size_t i, std::size_t j) {
  const claim_checker::Box& box = task.goal.box;
  std::vector<double> place;
  for (std::size_t k = 0; k < box.size(); ++k)
    place.push_back(0.3141 - 0.0693 * static_cast<double>(k % 16));
  proof::Point point = point_in(box, place);
  if (surveyor.vanishes_at(task.goal, fact, point)) return std::nullopt;
  for (const auto& [sign, shift] : {std::pair(1, 0), std::pair(-1, 0), std::pair(-1, 1)}) {
    Side shared = box[i];
    for (const bool is_upper : {false, true}) {
      if (!box[j].is_infinite(is_upper))
        shared.narrow(is_upper == (sign > 0), sign * box[j].end(is_upper) + shift, false);
    }
    if (shared.is_empty() || shared.is_fixed()) continue;
    const auto touches = [&, sign = sign, shift = shift](double where) {
      point[i] = point_in({shared}, {where})[0];
      point[j] = sign * point[i] + shift;
      // After a cut, a singular line is most likely outside the region.
      return surveyor.vanishes_at(task.goal, fact, point) &&
             (task.chart->cuts == 0 || !surveyor.is_singular_at(task.goal, fact, point));
    };
    if (!touches(-0.4142) || !touches(0.7321)) continue;
    proof::Step step = cut_step(task, i, sign, j, -1, shift);
    if (sign < 0) step.detail = j;
    // A cut also spreads out the line's ends, which suits polynomials and singular ends only.
    const auto is_singular = [&, sign = sign, shift = shift](bool at_upper) {
      point[i] = shared.end(at_upper);
      point[j] = sign * point[i] + shift;
      return !shared.is_infinite(at_upper) && surveyor.is_singular_at(task.goal, fact, point);
    };
    if (!is_algebraic(task, fact) && !is_singular(false) && !is_singular(true))
      step.rule = proof::Rule::shear;
    return step;
  }
  return std::nullopt;
}

std::optional<proof::Step> along_touching_line(const Task& task, Surveyor& surveyor) {
  const Outline& outline = surveyor.latest().undecided.back();
  std::vector<std::size_t> free;
  claim_checker::for_each_variable(outline.variables & rewritable(task),
                                   [&](std::size_t i) { free.push_back(i); });
  for (std::size_t second = 1; second < free.size() && free.size() <= 8; ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (auto step = along_touching_line(task, surveyor, outline.fact, free[first], free[second]))
        return step;
    }
  }
  std::erase_if(free, [&](std::size_t i) { return (task.chart->cut_coordinates & only(i)) != 0; });
  if (free.size() < 2 || !touches_on_diagonal(task, surveyor, outline.fact, free))
    return std::nullopt;
  return cut_step(task, free[0], 1, free[1], -1, 0);
}

// The coefficients of the node and its constant, if it is linear in two or more coordinates.
std::optional<std::vector<Rational>> linear_form(const Task& task, NodeId node) {
  const VariableSet variables = (*task.chart->graph)[node].variables;
  if (std::popcount(variables) < 2 || (*task.chart->graph)[node].repeats ||
      (variables & ~rewritable(task)) != 0)
    return std::nullopt;
  Graph scratch = *task.chart->graph;
  std::vector<Rational> form(task.goal.box.size() + 1);
  for (std::size_t i = 0; i < task.goal.box.size(); ++i) {
    if ((variables & only(i)) == 0) continue;
    const std::optional<claim_checker::Affine> line = as_affine(scratch, node, i);
    if (!line || scratch.rational(line->slope) == nullptr) return std::nullopt;
    form[i] = *scratch.rational(line->slope);
    node = line->rest;
  }
  if (scratch.rational(node) == nullptr) return std::nullopt;
  form.back() = *scratch.rational(node);
  return form;
}

// A linear condition becomes a face if the claim touches, or is singular, along its boundary.
std::optional<proof::Step> along_boundary(const Task& task, Surveyor& surveyor,
                                          std::size_t condition) {
  const claim_checker::Box& box = task.goal.box;
  const std::size_t fact = surveyor.latest().undecided.back().fact;
  std::optional<std::vector<Rational>> form = linear_form(task, task.goal.facts[condition].node);
  if (!form || condition == fact) return std::nullopt;
  std::size_t pivot = box.size();
  while (pivot > 0 && (*form)[--pivot].is_zero()) {
  }
  if ((*form)[pivot].is_zero()) return std::nullopt;
  for (const double where : {-0.7321, 0.1415, 0.8284}) {
    std::vector<double> place;
    for (std::size_t k = 0; k < box.size(); ++k)
      place.push_back(where - 0.0123 * static_cast<double>(k % 16));
    proof::Point point = point_in(box, place);
    Rational value = form->back();
    for (std::size_t i = 0; i < box.size(); ++i) value += (*form)[i] * point[i];
    point[pivot] -= value / (*form)[pivot];
    Side there = box[pivot];
    for (const bool is_upper : {false, true}) there.narrow(is_upper, point[pivot], false);
    if (there.is_empty()) continue;
    if (!surveyor.vanishes_at(task.goal, fact, point) &&
        !surveyor.is_singular_at(task.goal, fact, point))
      break;
    // The second part is the one that leaves out the boundary.
    for (Rational& coefficient : *form) coefficient *= task.goal.facts[condition].strict ? -1 : 1;
    return proof::Step{
        .rule = proof::Rule::cut, .variable = pivot, .detail = pivot, .form = std::move(*form)};
  }
  return std::nullopt;
}

}  // namespace

std::optional<proof::Step> choose_rewrite(const Task& task, Surveyor& surveyor) {
  if (!task.is_new_chart || task.chart->rewrites >= kMostRewritesTried) return std::nullopt;
  const Graph& graph = *task.chart->graph;
  const std::vector<claim_checker::Fact>& facts = task.goal.facts;
  for (const Outline& outline : surveyor.latest().undecided) {
    const std::optional<NodeId> test = first_test(graph, facts[outline.fact].node);
    if (test && (graph[*test].variables & rewritable(task)) != 0 && can_rewrite(task, *test) &&
        task.chart->rewrites < 12) {
      return proof::Step{proof::Rule::branch, proof::kDefaultPrecision, 0, {}, {{outline.fact}}};
    }
  }
  for (std::size_t second = 1; second < facts.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (!is_equation(graph, facts[first], facts[second])) continue;
      if (auto step = solving(task, first, second)) return step;
    }
  }
  if (task.chart->cuts >= kMostCuts) return std::nullopt;
  if (auto step = along_touching_line(task, surveyor)) return step;
  for (const Outline& outline : surveyor.latest().undecided) {
    if (auto step = facts.size() <= 16 && !task.goal.about_definedness
                        ? along_boundary(task, surveyor, outline.fact)
                        : std::nullopt)
      return step;
  }
  return std::nullopt;
}

std::optional<proof::Step> cut_through(const Task& task, proof::Move first, proof::Move second) {
  const Side& a = task.goal.box[first.variable];
  const Side& b = task.goal.box[second.variable];
  const VariableSet both = only(first.variable) | only(second.variable);
  if (task.chart->cuts >= kMostCuts || (both & rewritable(task)) != both ||
      a.is_bounded() != b.is_bounded())
    return std::nullopt;
  // Each distance from the finite end, as a share of the side or of that end.
  const auto share = [](const Side& side, bool to_upper) -> std::pair<Rational, Rational> {
    const Rational origin = side.is_bounded() ? side.end(to_upper) : side.middle();
    const Rational length = side.is_bounded() ? side.end(!to_upper) - origin : origin;
    return {1 / length, -origin / length};
  };
  const auto [of_a, from_a] = share(a, first.to_upper);
  const auto [of_b, from_b] = share(b, second.to_upper);
  return cut_step(task, first.variable, of_a, second.variable, -of_b, from_a - from_b);
}

std::size_t halves_of_equations(const Task& task, const Survey& survey) {
  const std::vector<claim_checker::Fact>& facts = task.goal.facts;
  const auto count = std::ranges::count_if(survey.undecided, [&](const Outline& half) {
    return std::ranges::any_of(survey.undecided, [&](const Outline& other) {
      return is_equation(*task.chart->graph, facts[half.fact], facts[other.fact]);
    });
  });
  return static_cast<std::size_t>(count);
}

}  // namespace eufl::prover
