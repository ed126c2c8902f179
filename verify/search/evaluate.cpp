#include "verify/search/evaluate.hpp"

#include <limits>

#include "verify/checker/rules.hpp"
#include "verify/language/expand.hpp"

namespace eufl::prover {

using claim_checker::NodeId;

struct PointEvaluator::State {
  claim_checker::Graph graph;
  std::vector<NodeId> roots;
  // For each root, the facts under which it is undefined. The graph alone would lose 0 * (1 / x).
  std::vector<claim_checker::Alternatives> undefined;
  std::optional<claim_checker::Enclosure<Interval>> enclosure;
  // If a sum's ends depend on the variables, these are compiled anew for each point.
  std::vector<language::ExprPtr> uncompiled;
  unsigned precision = 0;

  // The variables stand for the point's numbers if there is one, and for coordinates otherwise.
  void compile(const std::vector<language::ExprPtr>& expressions, std::size_t variable_count,
               const proof::Point* point) {
    enclosure.reset();
    graph = claim_checker::Graph();
    roots.clear();
    undefined.clear();
    std::vector<NodeId> needed;
    for (const language::ExprPtr& expression : expressions) {
      claim_checker::Translator translator(graph, variable_count);
      for (std::size_t index = 0; index < variable_count; ++index) {
        translator.bind(point != nullptr ? graph.number(point->at(index)) : graph.variable(index));
      }
      roots.push_back(translator.translate(language::expand(expression)));
      needed.push_back(roots.back());
      for (const auto& facts : undefined.emplace_back(translator.take_undefined())) {
        for (const claim_checker::Fact& fact : facts) needed.push_back(fact.node);
      }
    }
    // Integrals gain little from more, and take long.
    const unsigned bits =
        graph.variables_of_integrals() != 0 ? std::min(precision, 63U) : precision;
    enclosure.emplace(graph, variable_count, bits).select(needed);
  }
};

PointEvaluator::PointEvaluator(const std::vector<language::ExprPtr>& expressions,
                               std::size_t variable_count, unsigned precision)
    : state_(std::make_unique<State>()) {
  state_->precision = precision;
  try {
    state_->compile(expressions, variable_count, nullptr);
  } catch (const claim_checker::TooLarge&) {
    state_->uncompiled = expressions;
  }
}

PointEvaluator::PointEvaluator(PointEvaluator&&) noexcept = default;
PointEvaluator::~PointEvaluator() = default;

std::vector<std::optional<Range>> PointEvaluator::enclose(const proof::Point& point) {
  try {
    if (!state_->uncompiled.empty()) state_->compile(state_->uncompiled, point.size(), &point);
  } catch (const claim_checker::TooLarge&) {
    return std::vector<std::optional<Range>>(state_->uncompiled.size());
  }
  claim_checker::Enclosure<Interval>& enclosure = state_->enclosure.value();
  std::vector<Interval> coordinates;
  coordinates.reserve(point.size());
  for (const Rational& value : point) coordinates.emplace_back(value, enclosure.precision());
  coordinates.resize(enclosure.dimension(), Interval(0, 1, enclosure.precision()));
  enclosure.evaluate_ranges(coordinates);

  const auto fails = [&](const claim_checker::Fact& fact) {
    return claim_checker::contradicts(enclosure.range(fact.node), fact.strict);
  };
  const auto is_excluded = [&](const auto& facts) {
    return std::any_of(facts.begin(), facts.end(), fails);
  };
  std::vector<std::optional<Range>> ranges(state_->roots.size());
  for (std::size_t index = 0; index < ranges.size(); ++index) {
    const claim_checker::Alternatives& undefined = state_->undefined[index];
    if (!std::all_of(undefined.begin(), undefined.end(), is_excluded)) continue;
    Interval value = enclosure.range(state_->roots[index]);
    // An end too near zero to be written as a rational moves outward.
    if (!value.lower_rational() || !value.upper_rational()) {
      value += Interval(-power_of_two(-8192), power_of_two(-8192), value.precision());
    }
    const auto lower = value.lower_rational();
    const auto upper = value.upper_rational();
    if (lower && upper) ranges[index] = Range{*lower, *upper};
  }
  return ranges;
}

std::vector<double> PointEvaluator::estimate(const proof::Point& point) {
  std::vector<double> middles;
  for (const std::optional<Range>& range : enclose(point)) {
    middles.push_back(range ? ((range->lower + range->upper) / 2).to_double()
                            : std::numeric_limits<double>::quiet_NaN());
  }
  return middles;
}

}  // namespace eufl::prover
