#include "verify/search/survey.hpp"

#include <cmath>
#include <numeric>
#include <type_traits>

#include "verify/checker/fast_interval.hpp"
#include "verify/checker/models.hpp"
#include "verify/checker/rules.hpp"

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
  SurveyorIn(const claim_checker::Graph& graph, std::size_t dimension, Precision precision)
      : over_box_(graph, dimension, precision), at_point_(over_box_) {}

  const Survey& survey(const Case& goal, std::uint64_t settled) override {
    const auto bit = [](std::size_t index) { return index < 64 ? std::uint64_t{1} << index : 0; };
    roots_.clear();
    for (std::size_t index = 0; index < goal.facts.size(); ++index) {
      if ((settled & bit(index)) == 0) roots_.push_back(goal.facts[index].node);
    }
    survey_.settled = settled;
    over_box_.select(roots_);
    over_box_.set_box(goal.box);
    over_box_.evaluate();
    survey_.false_fact.reset();
    survey_.has_models = survey_.is_false_by_model = false;
    survey_.undecided.clear();
    survey_.rough_variables = over_box_.rough_variables();
    for (std::size_t index = 0; index < goal.facts.size(); ++index) {
      if ((settled & bit(index)) != 0) continue;
      const auto [node, strict] = goal.facts[index];
      const I range = over_box_.trimmed_range(node);
      if (claim_checker::contradicts(range, strict)) {
        survey_.false_fact = index;
        break;
      }
      if (surely_holds(range, strict)) {
        survey_.settled |= bit(index);
      } else {
        survey_.undecided.push_back(outline(goal, index, range));
      }
    }
    return survey_;
  }

  const Survey& latest() const override { return survey_; }

  void add_models(const Case& goal) override {
    if constexpr (std::is_same_v<I, FastInterval>) {
      if (!models_) models_.emplace(over_box_.graph());
      survey_.has_models = models_->evaluate(over_box_, goal.box);
      for (Outline& outline : survey_.undecided) {
        if (!survey_.has_models || outline.variables == 0) continue;
        survey_.is_false_by_model = models_->contradicts(goal, {{outline.fact}});
        if (survey_.is_false_by_model) {
          survey_.false_fact = outline.fact;
          return;
        }
        if (outline.bounded) sharpen(outline, models_->of(goal.facts[outline.fact].node));
      }
    }
  }

  std::optional<proof::Rule> refutes(const Case& goal,
                                     const std::vector<proof::Term>& terms) override {
    if (claim_checker::contradicts_by_enclosure(goal, terms, over_box_))
      return proof::Rule::enclose;
    if (survey_.has_models && models_ && models_->contradicts(goal, terms))
      return proof::Rule::model;
    return std::nullopt;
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
    const bool is_outside = std::ranges::any_of(survey_.undecided, [&](const Outline& outline) {
      return at_point_.range(goal.facts[outline.fact].node).is_negative();
    });
    for (const Outline& outline : survey_.undecided) {
      const NodeId node = goal.facts[outline.fact].node;
      const I& value = at_point_.range(node);
      // Outside the region an expression may be undefined, which no precision mends.
      if (value.is_point() || (is_outside && has_singular_node(node))) continue;
      const double blur = span_of(value, outline.shift).radius();
      if (64 * blur >= span_of(over_box_.trimmed_range(node), outline.shift).radius()) return true;
    }
    return false;
  }

  bool is_critical(const Case& goal, std::size_t fact,
                   const std::vector<proof::Move>& ends) override {
    std::vector<double> place;
    for (std::size_t i = 0; i < goal.box.size(); ++i)
      place.push_back(0.2718 - 0.0577 * static_cast<double>(i % 16));
    for (const proof::Move& end : ends) {
      if (goal.box[end.variable].is_infinite(end.to_upper)) return true;
      place[end.variable] = end.to_upper ? 1 : -1;
    }
    evaluate_at(goal, place);
    const NodeId node = goal.facts[fact].node;
    return !at_point_.range(node).is_nonzero() || has_singular_node(node);
  }

  bool is_singular_at(const Case& goal, std::size_t fact, const proof::Point& point) override {
    vanishes_at(goal, fact, point);
    return has_singular_node(goal.facts[fact].node);
  }

  bool vanishes_at(const Case& goal, std::size_t fact, const proof::Point& point) override {
    coordinates_.clear();
    for (const Rational& value : point) coordinates_.emplace_back(value, over_box_.precision());
    at_point_.select({goal.facts[fact].node});
    at_point_.evaluate_ranges(coordinates_);
    return !at_point_.range(goal.facts[fact].node).is_nonzero();
  }

  std::optional<proof::Step> move_to_face(Case& goal, bool wary) override {
    // Slopes about the middle are narrower than derivatives, so they rule most boxes out cheaply.
    if (monotone_moves(goal, false).empty()) return std::nullopt;
    over_box_.differentiate();
    proof::Step step{proof::Rule::face};
    step.moves = monotone_moves(goal, wary);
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

  // The slopes still say how the coordinates share the error.
  void sharpen(Outline& outline, const claim_checker::Model& model) const {
    const double rest = models_.value().bound_of_rest(model) / outline.scale;
    if (!(rest < outline.bound.constant)) return;
    const double excess = rest - model.terms[0] / outline.scale;
    const double before =
        std::accumulate(outline.error.begin(), outline.error.end(), outline.roughness);
    const double share = before > excess ? excess / before : 1;
    outline.bound.constant = rest;
    outline.roughness *= share;
    for_each_variable(outline.variables, [&](std::size_t i) {
      outline.bound.trend[i] = model.terms[models_.value().place_of(i)] / outline.scale;
      outline.error[i] *= share;
    });
    outline.trend_weight = share;
  }

  bool has_singular_node(NodeId node) const {
    const auto is_singular = [&](NodeId id) { return !at_point_.is_total(id); };
    return !at_point_.range(node).is_bounded() ||
           std::ranges::any_of(at_point_.schedule(), is_singular);
  }

  void evaluate_at(const Case& goal, const std::vector<double>& point) {
    const Precision precision = over_box_.precision();
    coordinates_.clear();
    for (std::size_t i = 0; i < point.size(); ++i) {
      if (!goal.box[i].is_bounded() || goal.box[i].whole) {
        coordinates_.emplace_back(point_in({goal.box[i]}, {point[i]})[0], precision);
        continue;
      }
      const I lower(goal.box[i].lower, precision);
      const I upper(goal.box[i].upper, precision);
      const I inside = over_box_.coordinate(i).centre + exactly(point[i] / 2) * (upper - lower);
      coordinates_.push_back(point[i] == 1 ? upper : point[i] == -1 ? lower : inside);
    }
    at_point_.select(roots_);
    at_point_.evaluate_ranges(coordinates_);
  }

  std::vector<proof::Move> monotone_moves(const Case& goal, bool wary) const {
    VariableSet used = 0;
    for (const Outline& outline : survey_.undecided) used |= outline.variables;
    std::vector<proof::Move> moves;
    for_each_variable(used, [&](std::size_t i) {
      const claim_checker::Side& side = goal.box[i];
      bool rises = !side.no_upper;
      bool falls = !side.no_lower;
      bool tightens = !goal.about_definedness;
      for (const Outline& outline : survey_.undecided) {
        const I& slope = over_box_.slope(goal.facts[outline.fact].node, i);
        rises = rises && slope.is_nonnegative();
        falls = falls && slope.is_nonpositive();
        tightens = tightens && (outline.strict || slope.is_nonzero() ||
                                (outline.variables & claim_checker::only(i)) == 0);
      }
      if (wary && !tightens && side.is_open(rises)) return;
      if (rises || falls) moves.push_back({i, rises});
    });
    return moves;
  }

  claim_checker::Enclosure<I> over_box_;
  claim_checker::Enclosure<I> at_point_;
  std::vector<NodeId> roots_;
  std::vector<I> coordinates_;
  std::optional<claim_checker::Models> models_;
  Survey survey_;
};

}  // namespace

std::unique_ptr<Surveyor> Surveyor::create(const claim_checker::Graph& graph, std::size_t dimension,
                                           unsigned precision) {
  if (precision != kHardware)
    return std::make_unique<SurveyorIn<Interval>>(graph, dimension, precision);
  return std::make_unique<SurveyorIn<FastInterval>>(graph, dimension, FastInterval::precision());
}

}  // namespace eufl::prover
