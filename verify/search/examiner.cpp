#include "verify/search/examiner.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "interval/decimal.hpp"
#include "verify/checker/exact.hpp"
#include "verify/checker/fast_interval.hpp"
#include "verify/checker/rules.hpp"
#include "verify/search/branching.hpp"
#include "verify/search/rewriting.hpp"
#include "verify/search/simple_numbers.hpp"

namespace eufl::prover {
namespace {

using Kind = Decision::Kind;
using proof::Rule;

constexpr std::size_t kShallow = 4;
constexpr std::size_t kDeepestAtFirst = 100;
constexpr std::size_t kDeepestBox = 1500;
constexpr std::size_t kLongestEnd = 8000;    // bits
constexpr unsigned kHighestForBoxes = 1023;  // a point may go on to proof::kHighestPrecision
constexpr unsigned kHighestForIntegrals = 255;
constexpr double kSmallBox = -10;  // see shrinkage(); few claims with room get there

// Hardware floats, then 255, 1023 and 4095 bits.
unsigned next_precision(const Task& task) {
  return 4 * task.checked_precision() + 3;
}

std::size_t effort_of_box(const Task& task, unsigned precision) {
  const claim_checker::Graph& graph = *task.chart->graph;
  const std::size_t size = 1 + graph.size() * (task.goal.box.size() + 1) / 1000;
  const std::size_t pieces = graph.variables_of_integrals() != 0 ? 20 : 1;
  return size * pieces * (precision == kHardware ? 1 : 4 + precision / 32);
}

proof::Step leaf(const Task& task, Rule rule, std::vector<proof::Term> terms) {
  return {rule, task.checked_precision(), 0, {}, std::move(terms), {}};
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
  if (survey.undecided.size() < 2 || saddle.value > (survey.has_models ? 0.02 : 0))
    return std::nullopt;
  // Short weights keep the certificate small.
  for (const int bits : {2, 8, 30}) {
    std::vector<proof::Term> terms = rounded_terms(survey, saddle, bits);
    if (const auto rule = terms.size() >= 2 ? surveyor.refutes(task.goal, terms) : std::nullopt) {
      return leaf(task, *rule, std::move(terms));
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

// Peels the ends of the planned series that are still closed, and then takes it.
Decision follow_plan(const Task& task, Decision decision) {
  for (const proof::Move& end : task.planned->moves) {
    if (task.goal.box[end.variable].is_open(end.to_upper)) continue;
    proof::Step step{Rule::peel};
    step.moves = {end};
    return with(std::move(decision), Kind::divided, std::move(step));
  }
  return with(std::move(decision), Kind::closed, *task.planned);
}

// An open end is no part of the region.
std::vector<double> within(const claim_checker::Box& box, std::vector<double> place) {
  for (std::size_t i = 0; i < box.size(); ++i) {
    if (std::abs(place[i]) == 1 && box[i].is_open(place[i] > 0)) place[i] /= 2;
  }
  return place;
}

bool may_have_double_root(const Survey& survey) {
  return survey.undecided.size() == 1 && std::has_single_bit(survey.undecided[0].variables);
}

// Large expressions in many variables seldom yield to series or identities, which are slow on them.
bool is_modest(const Task& task) {
  const auto free = std::ranges::count_if(
      task.goal.box, [](const claim_checker::Side& side) { return !side.is_fixed(); });
  return free <= 2 || task.chart->graph->size() < 150 + 50 * task.chart->rewrites;
}

// Each term that a sum may or may not have would be a symbol of its own.
bool has_open_terms(const Task& task, const Survey& survey) {
  bool found = false;
  claim_checker::for_each_variable(survey.rough_variables,
                                   [&](std::size_t i) { found |= task.goal.box[i].whole; });
  return found;
}

std::optional<Suspect> suspect_in(const Task& task, Surveyor& surveyor, const Saddle& saddle,
                                  Probe probe, bool is_small) {
  const claim_checker::Box& box = task.goal.box;
  const bool tries_corner = is_small && probe > Probe::borderline;
  std::vector<double> place = tries_corner ? simplest_corner(box) : saddle.point;
  if (task.goal.about_definedness || probe == Probe::borderline)
    place = within(box, std::move(place));
  const Probe there = place == saddle.point ? probe : surveyor.probe(task.goal, place);
  if (there <= Probe::borderline) return Suspect{point_in(box, place), there == Probe::holds};
  if (halves_of_equations(task, surveyor.latest()) < surveyor.latest().undecided.size())
    return std::nullopt;
  return Suspect{point_in(box, saddle.point)};
}

Decision split_box(Task& task, std::size_t variable, bool upper_first, const EndAdvice& advice,
                   Decision decision) {
  const claim_checker::Side& side = task.goal.box[variable];
  if (abs(side.middle()).bit_length() > kLongestEnd) return with(std::move(decision), Kind::stuck);
  proof::Step step{Rule::split};
  step.variable = variable;
  step.at = choose_split(side);
  decision.upper_first = side.is_bounded() ? upper_first : side.no_upper;
  if (advice.suspect && advice.suspect->variable == variable) {
    // The counterexample is next to that end, maybe very close.
    const bool to_upper = decision.upper_first = advice.suspect->to_upper;
    if (side.is_bounded() && side.upper - side.lower < Rational(1, 16)) {
      const Rational length = side.end(!to_upper) - side.end(to_upper);
      step.at = side.end(to_upper) + length * power_of_ten(decimal_exponent(length) / 2);
    }
  }
  if (step.at) task.next_attempt = 0;
  return with(std::move(decision), Kind::divided, std::move(step));
}

}  // namespace

Examiner::Tools& Examiner::tools_for(const Task& task) {
  const std::shared_ptr<const claim_checker::Graph>& graph = task.chart->graph;
  if (tools_.size() >= 16 && !tools_.contains(graph.get())) tools_.clear();
  Tools& tools = tools_[graph.get()];
  if (!tools.graph) tools.graph = graph;
  return tools;
}

Surveyor& Examiner::surveyor_for(const Task& task) {
  std::unique_ptr<Surveyor>& surveyor = tools_for(task).surveyors[task.precision];
  if (!surveyor)
    surveyor = Surveyor::create(*task.chart->graph, task.goal.box.size(), task.precision);
  return *surveyor;
}

claim_checker::Enclosure<Interval>& Examiner::enclosure_for(const Task& task) {
  const unsigned precision = task.checked_precision();
  return tools_for(task)
      .enclosures.try_emplace(precision, *task.chart->graph, task.goal.box.size(), precision)
      .first->second;
}

Decision Examiner::examine(Task& task, bool uses_models) {
  Decision decision;
  decision.effort = effort_of_box(task, task.precision);
  if (task.planned) return follow_plan(task, std::move(decision));
  const RoundingScope upward(FE_UPWARD);
  const Survey& survey = surveyor_for(task).survey(task.goal, task.settled);
  task.settled = survey.settled;
  if (uses_models && !survey.false_fact) surveyor_for(task).add_models(task.goal);
  if (survey.false_fact) {
    return with(
        std::move(decision), Kind::closed,
        leaf(task, survey.is_false_by_model ? Rule::model : Rule::enclose, {{*survey.false_fact}}));
  }
  if (survey.undecided.empty()) {
    decision.suspect = {point_in(task.goal.box, std::vector<double>(task.goal.box.size())), true};
    return with(std::move(decision), Kind::hopeless);
  }
  return decide(task, survey, std::move(decision));
}

Decision Examiner::decide(Task& task, const Survey& survey, Decision decision) {
  Surveyor& surveyor = surveyor_for(task);
  const claim_checker::Box& box = task.goal.box;
  const Saddle saddle = saddle_of(survey, box.size());
  if (auto step = combine(task, surveyor, survey, saddle)) {
    return with(std::move(decision), Kind::closed, std::move(step));
  }

  const std::vector<double> shrunk = shrinkage(box, task.chart->whole);
  std::optional<std::size_t> variable = choose_variable(survey, saddle, shrunk);
  const Probe probe = surveyor.probe(task.goal, saddle.point);
  const bool is_small = !variable || shrunk[*variable] < kSmallBox;
  const bool is_close = probe != Probe::fails || is_small || facts_may_cancel(task, survey, saddle);
  const bool is_blurred = !variable || (is_close && surveyor.is_blurred(task.goal));
  if ((is_close || is_fresh(task)) && (task.depth >= task.next_attempt || is_blurred)) {
    task.patience = std::min<std::size_t>(2 * task.patience + 1, 64);
    task.next_attempt = task.depth + task.patience;
    if (probe != Probe::holds && !has_open_terms(task, survey) &&
        close_at_equality(task, is_small, decision))
      return decision;
    decision.suspect = suspect_in(task, surveyor, saddle, probe, is_small);
    if (decision.suspect) {
      decision.suspect->pinned = is_blurred;
      decision.suspect->on_equations = halves_of_equations(task, survey) > 0;
    }
  }
  if (task.depth >= (repertoire_ == Repertoire::first_version ? kDeepestAtFirst : kDeepestBox))
    return with(std::move(decision), Kind::stuck);

  if (auto step =
          repertoire_ == Repertoire::everything ? choose_rewrite(task, surveyor) : std::nullopt) {
    return with(std::move(decision), Kind::divided, std::move(step));
  }

  const bool has_ends = repertoire_ != Repertoire::first_version && is_modest(task);
  const bool is_wary = probe != Probe::fails || task.goal.about_definedness ||
                       !std::ranges::all_of(survey.undecided, &Outline::bounded);
  if (std::optional<proof::Step> step = surveyor.move_to_face(task.goal, is_wary)) {
    step->precision = task.checked_precision();
    task.next_attempt = task.next_series = task.settled = 0;
    return with(std::move(decision), Kind::changed, std::move(step));
  }
  const EndAdvice advice = has_ends ? advice_on_ends(task, decision) : EndAdvice{};
  if (advice.step) {
    if (advice.step->rule == Rule::cut)
      return with(std::move(decision), Kind::divided, advice.step);
    task.planned = std::make_shared<const proof::Step>(*advice.step);
    return follow_plan(task, std::move(decision));
  }
  if (is_blurred) {
    const bool integrates = task.chart->graph->variables_of_integrals() != 0;
    const unsigned highest = integrates ? kHighestForIntegrals
                             : variable ? kHighestForBoxes
                                        : proof::kHighestPrecision;
    if (next_precision(task) > highest) return with(std::move(decision), Kind::stuck);
    task.precision = next_precision(task);
    task.next_series = 0;
    return with(std::move(decision), Kind::changed);
  }
  const std::size_t side =
      advice.to_split != 0 ? least_shrunk(advice.to_split, shrunk) : variable.value_or(0);
  return split_box(task, side, saddle.point[side] > 0, advice, std::move(decision));
}

EndAdvice Examiner::advice_on_ends(Task& task, Decision& decision) {
  Surveyor& surveyor = surveyor_for(task);
  if (task.depth < task.next_series || !has_critical_end(task, surveyor)) return {};
  EndAdvice advice =
      examine_ends(task, surveyor, enclosure_for(task), repertoire_ == Repertoire::everything);
  decision.effort += advice.effort;
  if (!advice.suspect)
    task.next_series = task.depth + 1 + std::min<std::size_t>(task.failed_series++ / 4, 32);
  return advice;
}

// Where the sides meet may be far from any probe, so algebra gets a try on whole and unbounded
// boxes.
bool Examiner::is_fresh(const Task& task) const {
  const bool is_whole =
      task.is_new_chart && repertoire_ != Repertoire::first_version && is_modest(task);
  return is_whole || !std::ranges::all_of(task.goal.box, &claim_checker::Side::is_bounded);
}

// Tries the rules that can close a box on which the two sides of the claim meet. If they fail, the
// task's survey is as it was.
bool Examiner::close_at_equality(const Task& task, bool is_small, Decision& decision) {
  constexpr std::size_t kMostTriedAlone = 6;
  Surveyor& surveyor = surveyor_for(task);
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
  surveyor.survey(task.goal, task.settled);
  return false;
}

// Forgets the other facts, and follows this one down to a leaf without splitting.
bool Examiner::close_alone(const Task& task, std::size_t fact, bool is_small, Decision& decision) {
  Surveyor& surveyor = surveyor_for(task);
  Task alone = task;
  alone.goal.facts = {task.goal.facts[fact]};
  while (true) {
    decision.effort += effort_of_box(task, task.precision);
    const Survey& survey = surveyor.survey(alone.goal);
    if (survey.false_fact) {
      decision.steps.push_back(leaf(task, Rule::enclose, {{0}}));
      break;
    }
    const Probe probe = surveyor.probe(alone.goal, saddle_of(survey, alone.goal.box.size()).point);
    // At a jump, the value that touches is only a limit, which no probe sees.
    const bool touches =
        probe == Probe::fails
            ? (is_small && (survey.rough_variables != 0 || may_have_double_root(survey))) ||
                  is_fresh(task)
            : probe != Probe::holds;
    if (touches && close_exactly(alone, {{0}}, decision)) break;
    std::optional<proof::Step> step =
        touches ? surveyor.move_to_face(alone.goal, false) : std::nullopt;
    if (!step) {
      decision.steps.clear();
      return false;
    }
    step->precision = task.checked_precision();
    decision.steps.push_back(std::move(*step));
  }
  decision.steps.front().terms[0].fact = fact;
  return true;
}

bool Examiner::close_exactly(const Task& task, std::vector<proof::Term> terms, Decision& decision) {
  const RoundingScope as_in_the_checker(FE_TONEAREST);
  claim_checker::Enclosure<Interval>& enclosure = enclosure_for(task);
  claim_checker::evaluate_facts(task.goal, terms, enclosure);
  decision.effort += effort_of_box(task, task.checked_precision());
  const bool strict = claim_checker::has_strict_fact(task.goal, terms);
  const auto closes = [&](Rule rule) {
    // An identity shows at the root. Further down, a smaller box is cheaper than much algebra.
    const bool is_first = task.depth < 2 && rule == Rule::exact;
    claim_checker::Algebra algebra(claim_checker::kAlgebraBudget /
                                   (is_first                              ? 1
                                    : task.depth < 2 || task.is_new_chart ? 10
                                                                          : 40));
    bool holds = false;
    try {
      holds =
          contradicts_exactly(task.goal, terms, strict, enclosure, algebra, rule == Rule::algebra);
    } catch (const claim_checker::TooLarge&) {
      holds = false;
    }
    decision.effort += algebra.spent() / 16;
    if (holds) decision.steps.push_back(leaf(task, rule, std::move(terms)));
    return holds;
  };
  return closes(Rule::exact) || (repertoire_ != Repertoire::first_version &&
                                 (task.depth < 2 || is_modest(task)) && closes(Rule::algebra));
}

}  // namespace eufl::prover
