#include "verify/search/survey.hpp"

#include <cmath>
#include <numeric>

#include "verify/checker/rules.hpp"
#include "verify/search/fast_interval.hpp"

namespace eufl::prover {
namespace {

using claim_checker::for_each_variable;
using claim_checker::NodeId;

struct Span {
  double lower;
  double upper;

  double middle() const { return lower / 2 + upper / 2; }
  double radius() const { return upper / 2 - lower / 2; }
};

// MPFR's numbers can leave the range of doubles, so they are read relative to a power of two.
long shift_for(const FastInterval& /*unused*/) {
  return 0;
}
long shift_for(const Interval& x) {
  const Interval size = abs(x);
  const long exponent = mpfr_regular_p(size.upper()) ? mpfr_get_exp(size.upper()) : 0;
  return std::abs(exponent) < 500 ? 0 : exponent;
}

Span span_of(const FastInterval& x, long /*unused*/) {
  return {x.lower_double(), x.upper_double()};
}
Span span_of(const Interval& x, long shift) {
  const auto read = [&](mpfr_srcptr end) {
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, end, MPFR_RNDN);
    return std::scalbln(mantissa, exponent - shift);
  };
  return {read(x.lower()), read(x.upper())};
}

template <class I>
bool surely_holds(const I& range, bool strict) {
  return strict ? range.is_positive() : range.is_nonnegative();
}

template <class I>
class SurveyorIn final : public Surveyor {
 public:
  SurveyorIn(const claim_checker::Problem& problem, Precision precision)
      : over_box_(problem.graph, problem.box.size(), precision), at_point_(over_box_) {}

  const Survey& survey(const Case& goal) override {
    roots_.clear();
    for (const auto& fact : goal.facts) roots_.push_back(fact.node);
    over_box_.select(roots_);
    over_box_.set_box(goal.box);
    over_box_.evaluate();
    survey_.false_fact.reset();
    survey_.undecided.clear();
    survey_.rough_variables = over_box_.rough_variables();
    for (std::size_t index = 0; index < goal.facts.size(); ++index) {
      const auto [node, strict] = goal.facts[index];
      const I range = over_box_.trimmed_range(node);
      if (claim_checker::contradicts(range, strict)) {
        survey_.false_fact = index;
        break;
      }
      if (!surely_holds(range, strict)) survey_.undecided.push_back(outline(goal, index, range));
    }
    return survey_;
  }

  const Survey& latest() const override { return survey_; }

  bool refutes(const Case& goal, const std::vector<proof::Term>& terms) override {
    return claim_checker::contradicts_by_enclosure(goal, terms, over_box_);
  }

  Probe probe(const Case& goal, const std::vector<double>& point) override {
    evaluate_at(goal, point);
    Probe result = Probe::holds;
    for (const Outline& outline : survey_.undecided) {
      const auto [node, strict] = goal.facts[outline.fact];
      const I& value = at_point_.range(node);
      if (value.is_negative()) return Probe::fails;
      if (value.is_positive()) continue;
      const bool fails = claim_checker::contradicts(value, strict);
      result = std::max(result, fails ? Probe::just_fails : Probe::borderline);
    }
    return result;
  }

  bool is_blurred(const Case& goal) override {
    // A little off the middle, where removable singularities like to sit.
    evaluate_at(goal, std::vector<double>(goal.box.size(), 0.125));
    for (const Outline& outline : survey_.undecided) {
      const NodeId node = goal.facts[outline.fact].node;
      const I& value = at_point_.range(node);
      if (value.is_point()) continue;
      const double blur = span_of(value, outline.shift).radius();
      if (64 * blur >= span_of(over_box_.trimmed_range(node), outline.shift).radius()) return true;
    }
    return false;
  }

  std::optional<proof::Step> move_to_face(Case& goal) override {
    // Slopes about the middle are narrower than derivatives, so they rule most boxes out cheaply.
    if (monotone_moves(goal).empty()) return std::nullopt;
    over_box_.differentiate();
    proof::Step step{proof::Rule::face};
    step.moves = monotone_moves(goal);
    if (step.moves.empty()) return std::nullopt;
    for (const Outline& outline : survey_.undecided) step.terms.push_back({outline.fact});
    std::optional<Case> face = claim_checker::move_to_face(goal, step, over_box_);
    if (!face) return std::nullopt;
    goal = std::move(*face);
    return step;
  }

 private:
  I exactly(double value) const { return I::from_doubles(value, value, over_box_.precision()); }

  Outline outline(const Case& goal, std::size_t fact, const I& range) const {
    const NodeId node = goal.facts[fact].node;
    Outline result{fact, goal.facts[fact].strict, over_box_.free_variables(node)};
    result.shift = shift_for(range);
    result.bound.trend.resize(goal.box.size());
    result.error.resize(goal.box.size());
    const Span centre = span_of(over_box_.centre(node), result.shift);
    double total = centre.radius();
    for_each_variable(result.variables, [&](std::size_t i) {
      const long size = shift_for(over_box_.offset(i));
      const double reach = span_of(over_box_.offset(i), size).radius();
      const Span slope = span_of(over_box_.slope(node, i), result.shift - size);
      result.bound.trend[i] = slope.middle() * reach;
      result.error[i] = slope.radius() * reach;
      total += std::abs(result.bound.trend[i]) + result.error[i];
    });
    result.bounded = total > 1e-290 && total < 1e290;
    if (!result.bounded) return result;
    result.scale = total;
    result.roughness = centre.radius() / total;
    for (double& trend : result.bound.trend) trend /= total;
    for (double& error : result.error) error /= total;
    result.bound.constant =
        std::accumulate(result.error.begin(), result.error.end(), centre.upper / total);
    return result;
  }

  void evaluate_at(const Case& goal, const std::vector<double>& point) {
    const Precision precision = over_box_.precision();
    coordinates_.clear();
    for (std::size_t i = 0; i < point.size(); ++i) {
      const I lower(goal.box[i].lower, precision);
      const I upper(goal.box[i].upper, precision);
      const I inside = over_box_.coordinate(i).centre + exactly(point[i] / 2) * (upper - lower);
      coordinates_.push_back(point[i] == 1 ? upper : point[i] == -1 ? lower : inside);
    }
    at_point_.select(roots_);
    at_point_.evaluate_ranges(coordinates_);
  }

  std::vector<proof::Move> monotone_moves(const Case& goal) const {
    VariableSet used = 0;
    for (const Outline& outline : survey_.undecided) used |= outline.variables;
    std::vector<proof::Move> moves;
    for_each_variable(used, [&](std::size_t i) {
      bool rises = true;
      bool falls = true;
      for (const Outline& outline : survey_.undecided) {
        const I& slope = over_box_.slope(goal.facts[outline.fact].node, i);
        rises = rises && slope.is_nonnegative();
        falls = falls && slope.is_nonpositive();
      }
      if (rises || falls) moves.push_back({i, rises});
    });
    return moves;
  }

  claim_checker::Enclosure<I> over_box_;
  claim_checker::Enclosure<I> at_point_;
  std::vector<NodeId> roots_;
  std::vector<I> coordinates_;
  Survey survey_;
};

}  // namespace

std::unique_ptr<Surveyor> Surveyor::create(const claim_checker::Problem& problem,
                                           unsigned precision) {
  if (precision != kHardware) return std::make_unique<SurveyorIn<Interval>>(problem, precision);
  return std::make_unique<SurveyorIn<FastInterval>>(problem, FastInterval::precision());
}

}  // namespace eufl::prover
