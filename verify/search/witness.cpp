#include "verify/search/witness.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "interval/decimal.hpp"
#include "verify/search/crossings.hpp"
#include "verify/search/tree_search.hpp"

namespace eufl::prover {
namespace {

using claim_checker::Graph;
using claim_checker::NodeId;
using claim_checker::Translator;
using language::Formula;

constexpr int kUnrounded = 0;

struct Shortening {
  int digits;
  bool of_value;  // digits of the value itself, not of its range
};

// A rational bound, or one just inside an irrational bound.
std::optional<Rational> inner_bound(const Graph& graph, NodeId bound, bool is_lower) {
  if (const Rational* value = graph.rational(bound)) return *value;
  const Interval enclosure = claim_checker::enclose_constants(graph, 400)[bound];
  return is_lower ? enclosure.upper_rational() : enclosure.lower_rational();
}

// A short decimal near `target` and within `range`, unless there is none.
Rational shorten(const Rational& target, claim_checker::Side range, Shortening how) {
  if (range.no_lower) range.narrow(false, target - 1 - abs(target), false);
  if (range.no_upper) range.narrow(true, target + 1 + abs(target), false);
  const Rational scale = how.of_value && !target.is_zero() ? target : range.upper - range.lower;
  if (how.digits == kUnrounded || scale.is_zero()) return target;
  std::int64_t places = how.digits - 1 - decimal_exponent(scale);
  if (range.whole) places = std::min<std::int64_t>(places, 0);
  Rational least = round_to_places(range.lower, places, Rounding::up);
  Rational greatest = round_to_places(range.upper, places, Rounding::down);
  if (range.lower_open && least == range.lower) least += power_of_ten(-places);
  if (range.upper_open && greatest == range.upper) greatest -= power_of_ten(-places);
  if (least > greatest) return target;
  return std::clamp(round_to_places(target, places, Rounding::nearest), least, greatest);
}

// The claim's variables at a point of the problem's coordinates. Later bounds see rounded values.
std::optional<proof::Point> candidate(const language::Claim& claim,
                                      const claim_checker::Problem& problem, const Case& whole,
                                      const proof::Point& coordinates, Shortening how) {
  Graph graph(problem.graph.stop());
  Translator translator(graph);
  proof::Point point;
  for (std::size_t i = 0; i < claim.variables.size(); ++i) {
    claim_checker::Side range = whole.box[i];
    Rational target = coordinates[i];
    const claim_checker::Node& value = problem.graph[problem.values[i]];
    if (value.op != language::Op::variable || value.variables != claim_checker::only(i)) {
      range = claim_checker::Side::entire();
      for (const bool is_upper : {false, true}) {
        const language::ExprPtr& bound =
            is_upper ? claim.variables[i].upper : claim.variables[i].lower;
        if (is_infinite(bound)) continue;
        const std::optional<Rational> end =
            inner_bound(graph, translator.translate(bound), !is_upper);
        if (!end) return std::nullopt;
        range.narrow(is_upper, *end, false);
      }
      target = range.is_bounded() ? range.lower + target * (range.upper - range.lower)
                                  : range.middle() + (range.no_upper ? target : -target);
    }
    point.push_back(shorten(target, range, how));
    translator.bind(graph.number(point.back()));
  }
  return point;
}

std::optional<Rational> excess_at(const Formula& equation, const proof::Point& point) {
  Graph graph;
  Translator translator(graph);
  for (const Rational& value : point) translator.bind(graph.number(value));
  const NodeId left = translator.translate(equation.left);
  const Rational* excess = graph.rational(
      graph.binary(language::Op::subtract, left, translator.translate(equation.right)));
  return excess != nullptr ? std::optional(*excess) : std::nullopt;
}

// Rounding leaves a given equation; this returns to it along a variable in which it is linear.
void solve_for_one_variable(const Formula& equation, proof::Point& point,
                            std::set<std::size_t>& used) {
  const std::optional<Rational> excess = excess_at(equation, point);
  if (!excess || excess->is_zero()) return;
  for (std::size_t i = point.size(); i-- > 0;) {
    if (used.contains(i)) continue;
    proof::Point moved = point;
    moved[i] += 1;
    const std::optional<Rational> further = excess_at(equation, moved);
    if (!further || *further == *excess) continue;
    moved[i] = point[i] - *excess / (*further - *excess);
    if (excess_at(equation, moved) != Rational(0)) continue;
    point = std::move(moved);
    used.insert(i);
    return;
  }
}

void satisfy_equations(const Formula& given, proof::Point& point, std::set<std::size_t>& used) {
  if (given.kind == Formula::Kind::conjunction) {
    for (const Formula& part : given.parts) satisfy_equations(part, point, used);
  } else if (given.kind == Formula::Kind::comparison &&
             given.relation == language::Relation::equal) {
    solve_for_one_variable(given, point, used);
  }
}

}  // namespace

std::optional<proof::Proof> complete_refutation(const language::Claim& claim,
                                                proof::Proof refutation,
                                                const StopCondition& stop) {
  // Certificates must be able to hold the witness.
  const auto is_huge = [](const Rational& value) { return value.bit_length() > 9000; };
  if (std::ranges::any_of(refutation.witness.value(), is_huge)) return std::nullopt;
  const Options options{
      .stop = stop, .threads = 1, .box_limit = refutation.crossings.empty() ? 5000U : 100U};
  try {
    const claim_checker::Problem problem = claim_checker::cases_of(claim, refutation, stop);
    std::optional<proof::Proof> proof =
        search_tree(problem, options, kHardware, Repertoire::leaves, {}).proof;
    if (!proof) return std::nullopt;
    refutation.steps = std::move(proof->steps);
    return refutation;
  } catch (const std::runtime_error&) {
    return std::nullopt;  // it is too large, or its box is of no use
  }
}

std::optional<proof::Proof> refute_at(const language::Claim& claim, const proof::Point& point,
                                      const StopCondition& stop) {
  return complete_refutation(claim, {point}, stop);
}

std::optional<proof::Proof> refute_near(const language::Claim& claim,
                                        const claim_checker::Problem& problem, const Case& whole,
                                        const Suspect& suspect) {
  std::vector<Shortening> attempts{{1, false}, {3, false}};
  if (suspect.likely || suspect.pinned) {
    attempts.clear();
    for (const int digits : {1, 2, 3, 4, 6, 8, 12, 16, 24, 36, 60, 120}) {
      attempts.insert(attempts.end(), {{digits, false}, {digits, true}});
    }
  }
  attempts.push_back({kUnrounded, false});
  const StopCondition& stop = problem.graph.stop();
  std::set<proof::Point> tried;
  for (const Shortening how : attempts) {
    std::optional<proof::Point> point = candidate(claim, problem, whole, suspect.point, how);
    if (!point || !tried.insert(*point).second) continue;
    std::set<std::size_t> used;
    if (claim.given) satisfy_equations(*claim.given, *point, used);
    if (auto proof = refute_at(claim, *point, stop)) return proof;
  }
  for (const int digits : {2, 6, 24}) {
    if (!suspect.on_equations || (digits > 2 && !suspect.pinned && !suspect.likely)) break;
    const std::optional<proof::Point> point =
        candidate(claim, problem, whole, suspect.point, {digits, false});
    for (proof::Proof& box : point ? boxes_near(claim, *point) : std::vector<proof::Proof>{}) {
      if (auto proof = complete_refutation(claim, std::move(box), stop)) return proof;
    }
  }
  return std::nullopt;
}

}  // namespace eufl::prover
