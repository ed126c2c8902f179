#include "verify/search/examiner.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "verify/checker/exact.hpp"
#include "verify/checker/rules.hpp"
#include "verify/search/branching.hpp"
#include "verify/search/fast_interval.hpp"
#include "verify/search/simple_numbers.hpp"

namespace eufl::prover {
namespace {

using Kind = Decision::Kind;
using proof::Rule;

constexpr std::size_t kShallow = 4;
constexpr std::size_t kDeepestBox = 1500;
constexpr unsigned kHighestForBoxes = 1023;  // a point may go on to proof::kHighestPrecision
constexpr double kSmallBox = -10;            // see shrinkage(); few claims with room get there

unsigned checked_precision(const Task& task) {
  return std::max(task.precision, proof::kDefaultPrecision);
}

// Hardware floats, then 255, 1023 and 4095 bits.
unsigned next_precision(const Task& task) {
  return 4 * checked_precision(task) + 3;
}

std::size_t effort_of_box(const claim_checker::Problem& problem, unsigned precision) {
  const std::size_t size = 1 + problem.graph.size() * (problem.box.size() + 1) / 1000;
  return size * (precision == kHardware ? 1 : 4 + precision / 32);
}

proof::Step leaf(const Task& task, Rule rule, std::vector<proof::Term> terms) {
  return {rule, checked_precision(task), 0, {}, std::move(terms), {}};
}

proof::Point point_in(const claim_checker::Box& box, const std::vector<double>& relative) {
  proof::Point point;
  for (std::size_t i = 0; i < box.size(); ++i) {
    const Rational share = (Rational::from_double(relative[i]) + 1) / 2;
    point.push_back(box[i].lower + share * (box[i].upper - box[i].lower));
  }
  return point;
}

// A claim with a jump may fail at one point only, to which no slope leads.
std::vector<double> simplest_corner(const claim_checker::Box& box) {
  std::vector<double> corner;
  corner.reserve(box.size());
  for (const claim_checker::Side& side : box) {
    corner.push_back(side.lower.bit_length() <= side.upper.bit_length() ? -1 : 1);
  }
  return corner;
}

std::optional<proof::Step> combine(const Task& task, Surveyor& surveyor, const Survey& survey,
                                   const Saddle& saddle) {
  if (survey.undecided.size() < 2 || saddle.value > 0) return std::nullopt;
  // Short weights keep the certificate small.
  for (const int bits : {2, 8, 30}) {
    std::vector<proof::Term> terms = rounded_terms(survey, saddle, bits);
    if (terms.size() >= 2 && surveyor.refutes(task.goal, terms)) {
      return leaf(task, Rule::enclose, std::move(terms));
    }
  }
  return std::nullopt;
}

bool facts_may_cancel(const Task& task, const Survey& survey, const Saddle& saddle) {
  if (survey.undecided.size() < 2) return false;
  // A `given` that guards a root is often the exact opposite of that root being undefined.
  const bool is_likely = task.depth < kShallow || task.goal.about_definedness;
  const double value =
      is_likely ? tangent_saddle_of(survey, task.goal.box.size()).value : saddle.value;
  return std::abs(value) < 1e-9;
}

Decision with(Decision decision, Kind kind, std::optional<proof::Step> step = std::nullopt) {
  decision.kind = kind;
  if (step) decision.steps.push_back(std::move(*step));
  return decision;
}

}  // namespace

Surveyor& Examiner::surveyor_for(unsigned precision) {
  std::unique_ptr<Surveyor>& surveyor = surveyors_[precision];
  if (!surveyor) surveyor = Surveyor::create(problem_, precision);
  return *surveyor;
}

Decision Examiner::examine(Task& task) {
  const RoundingScope upward(FE_UPWARD);
  Decision decision;
  decision.effort = effort_of_box(problem_, task.precision);
  const Survey& survey = surveyor_for(task.precision).survey(task.goal);
  if (survey.false_fact) {
    return with(std::move(decision), Kind::closed,
                leaf(task, Rule::enclose, {{*survey.false_fact}}));
  }
  if (survey.undecided.empty()) {
    decision.suspect = {point_in(task.goal.box, std::vector<double>(task.goal.box.size())), true};
    return with(std::move(decision), Kind::hopeless);
  }
  return decide(task, survey, std::move(decision));
}

Decision Examiner::decide(Task& task, const Survey& survey, Decision decision) {
  Surveyor& surveyor = surveyor_for(task.precision);
  const Saddle saddle = saddle_of(survey, task.goal.box.size());
  if (auto step = combine(task, surveyor, survey, saddle)) {
    return with(std::move(decision), Kind::closed, std::move(step));
  }

  const std::vector<double> shrunk = shrinkage(task.goal.box, problem_.cases[task.origin].box);
  const std::optional<std::size_t> variable = choose_variable(survey, saddle, shrunk);
  const Probe probe = surveyor.probe(task.goal, saddle.point);
  const bool is_small = !variable || shrunk[*variable] < kSmallBox;
  const bool is_close = probe != Probe::fails || is_small || facts_may_cancel(task, survey, saddle);
  const bool is_blurred = !variable || (is_close && surveyor.is_blurred(task.goal));
  if (is_close && (task.depth >= task.next_attempt || is_blurred)) {
    task.patience = std::min<std::size_t>(2 * task.patience + 1, 64);
    task.next_attempt = task.depth + task.patience;
    if (probe != Probe::holds && close_at_equality(task, is_small, decision)) return decision;
    const bool tries_corner = is_small && probe > Probe::borderline;
    const std::vector<double> place = tries_corner ? simplest_corner(task.goal.box) : saddle.point;
    const Probe there = tries_corner ? surveyor.probe(task.goal, place) : probe;
    if (there <= Probe::borderline) {
      decision.suspect = {point_in(task.goal.box, place), there == Probe::holds, is_blurred};
    }
  }

  if (task.depth >= kDeepestBox) return with(std::move(decision), Kind::stuck);
  if (std::optional<proof::Step> step = surveyor.move_to_face(task.goal)) {
    step->precision = checked_precision(task);
    task.next_attempt = 0;
    return with(std::move(decision), Kind::changed, std::move(step));
  }
  if (is_blurred) {
    const unsigned highest = variable ? kHighestForBoxes : proof::kHighestPrecision;
    if (next_precision(task) > highest) return with(std::move(decision), Kind::stuck);
    task.precision = next_precision(task);
    return with(std::move(decision), Kind::changed);
  }
  proof::Step step{Rule::split};
  step.variable = variable.value_or(0);
  step.at = choose_split(task.goal.box[step.variable]);
  if (step.at) task.next_attempt = 0;
  decision.upper_first = saddle.point[step.variable] > 0;
  return with(std::move(decision), Kind::divided, std::move(step));
}

// Tries the rules that can close a box on which the two sides of the claim meet. If they fail, the
// task's survey is as it was.
bool Examiner::close_at_equality(const Task& task, bool is_small, Decision& decision) {
  constexpr std::size_t kMostTriedAlone = 6;
  Surveyor& surveyor = surveyor_for(task.precision);
  const Survey survey = surveyor.latest();
  // The claim's own comparisons come last, and are the likeliest to fail alone.
  for (std::size_t tried = 0; tried < std::min(survey.undecided.size(), kMostTriedAlone); ++tried) {
    const Outline& outline = survey.undecided[survey.undecided.size() - 1 - tried];
    if (close_alone(task, outline.fact, is_small, decision)) return true;
  }
  const Saddle saddle = tangent_saddle_of(survey, task.goal.box.size());
  std::vector<proof::Term> last;
  for (const double tolerance : {1e-11, 0.2}) {
    std::vector<proof::Term> terms = simplest_terms(survey, saddle, tolerance);
    if (terms.size() >= 2 && terms != last && close_exactly(task, terms, decision)) return true;
    last = std::move(terms);
  }
  surveyor.survey(task.goal);
  return false;
}

// Forgets the other facts, and follows this one down to a leaf without splitting.
bool Examiner::close_alone(const Task& task, std::size_t fact, bool is_small, Decision& decision) {
  Surveyor& surveyor = surveyor_for(task.precision);
  Task alone = task;
  alone.goal.facts = {task.goal.facts[fact]};
  while (true) {
    decision.effort += effort_of_box(problem_, task.precision);
    const Survey& survey = surveyor.survey(alone.goal);
    if (survey.false_fact) {
      decision.steps.push_back(leaf(task, Rule::enclose, {{0}}));
      break;
    }
    const Probe probe = surveyor.probe(alone.goal, saddle_of(survey, alone.goal.box.size()).point);
    // At a jump, the value that touches is only a limit, which no probe sees.
    const bool touches =
        probe == Probe::fails ? is_small && survey.rough_variables != 0 : probe != Probe::holds;
    if (touches && close_exactly(alone, {{0}}, decision)) break;
    std::optional<proof::Step> step = touches ? surveyor.move_to_face(alone.goal) : std::nullopt;
    if (!step) {
      decision.steps.clear();
      return false;
    }
    step->precision = checked_precision(task);
    decision.steps.push_back(std::move(*step));
  }
  decision.steps.front().terms[0].fact = fact;
  return true;
}

bool Examiner::close_exactly(const Task& task, std::vector<proof::Term> terms, Decision& decision) {
  const RoundingScope as_in_the_checker(FE_TONEAREST);
  const unsigned precision = checked_precision(task);
  auto& enclosure =
      enclosures_.try_emplace(precision, problem_.graph, problem_.box.size(), precision)
          .first->second;
  claim_checker::evaluate_facts(task.goal, terms, enclosure);
  // An identity shows at the root. Further down, a smaller box is cheaper than much algebra.
  claim_checker::Algebra algebra(claim_checker::kAlgebraBudget / (task.depth < 2 ? 1 : 40));
  bool closes = false;
  try {
    const bool strict = claim_checker::has_strict_fact(task.goal, terms);
    closes = claim_checker::contradicts_exactly(task.goal, terms, strict, enclosure, algebra);
  } catch (const claim_checker::TooLarge&) {
    closes = false;
  }
  decision.effort += effort_of_box(problem_, precision) + algebra.spent() / 16;
  if (closes) decision.steps.push_back(leaf(task, Rule::exact, std::move(terms)));
  return closes;
}

}  // namespace eufl::prover
