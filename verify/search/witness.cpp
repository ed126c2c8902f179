#include "verify/search/witness.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "interval/decimal.hpp"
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
Rational shorten(const Rational& target, const claim_checker::Side& range, Shortening how) {
  const Rational scale = how.of_value && !target.is_zero() ? target : range.upper - range.lower;
  if (how.digits == kUnrounded || scale.is_zero()) return target;
  const std::int64_t places = how.digits - 1 - decimal_exponent(scale);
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
  Graph graph;
  Translator translator(graph);
  proof::Point point;
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    claim_checker::Side range = whole.box[i];
    Rational target = coordinates[i];
    const claim_checker::Node& value = problem.graph[problem.values[i]];
    if (value.op != language::Op::variable || value.variables != claim_checker::only(i)) {
      const auto lower = inner_bound(graph, translator.translate(claim.variables[i].lower), true);
      const auto upper = inner_bound(graph, translator.translate(claim.variables[i].upper), false);
      if (!lower || !upper) return std::nullopt;
      range = {*lower, *upper};
      target = *lower + target * (*upper - *lower);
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

std::optional<proof::Proof> refute_at(const language::Claim& claim, const proof::Point& point) {
  // Certificates must be able to hold the witness.
  const auto is_huge = [](const Rational& value) { return value.bit_length() > 9000; };
  if (std::any_of(point.begin(), point.end(), is_huge)) return std::nullopt;
  const claim_checker::Problem problem = claim_checker::cases_against(claim, point);
  Options options;
  options.threads = 1;
  std::optional<proof::Proof> proof = search_tree(problem, options, kHardware, {}).proof;
  if (proof) proof->witness = point;
  return proof;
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
  std::set<proof::Point> tried;
  for (const Shortening how : attempts) {
    std::optional<proof::Point> point = candidate(claim, problem, whole, suspect.point, how);
    if (!point || !tried.insert(*point).second) continue;
    std::set<std::size_t> used;
    if (claim.given) satisfy_equations(*claim.given, *point, used);
    if (auto proof = refute_at(claim, *point)) return proof;
  }
  return std::nullopt;
}

}  // namespace eufl::prover
