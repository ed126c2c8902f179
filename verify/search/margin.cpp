#include "verify/search/margin.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <utility>

#include "verify/checker/enclosure.hpp"
#include "verify/checker/fast_interval.hpp"
#include "verify/search/task.hpp"

namespace eufl::prover {
namespace {

using claim_checker::kInfinity;
using claim_checker::NodeId;
using language::Formula;
using Place = std::vector<double>;  // in the unit cube

// A formula over the nodes of a graph.
struct Test {
  Formula::Kind kind = Formula::Kind::comparison;
  bool is_equation = false;
  NodeId larger = 0;
  NodeId smaller = 0;
  NodeId difference = 0;
  std::vector<Test> parts;
};

bool has_equation(const Test& test) {
  return test.parts.empty() ? test.is_equation
                            : std::any_of(test.parts.begin(), test.parts.end(), has_equation);
}

struct Tightness {
  double slack = kInfinity;
  std::optional<double> ratio;
  bool blurred = false;  // by rounding
};

struct Landscape {
  claim_checker::Problem problem;
  std::vector<NodeId> roots;
  std::vector<NodeId> lengths;  // of the variables' ranges
  std::optional<Test> given;
  Test show;

  bool has_reversed_range = false;

  Landscape(const language::Claim& claim, const StopCondition& stop)
      : problem{claim_checker::Graph(stop)} {
    claim_checker::Translator translator(problem.graph, claim.variables.size());
    for (const language::Variable& variable : claim.variables) {
      const claim_checker::Alternatives inside = add_coordinate(variable, problem, translator);
      has_reversed_range |= inside.empty();
      for (const auto& facts : inside) {
        for (const claim_checker::Fact& fact : facts) lengths.push_back(fact.node);
      }
    }
    roots = problem.values;
    roots.insert(roots.end(), lengths.begin(), lengths.end());
    if (claim.given) given = compile(*claim.given, translator);
    show = compile(claim.show, translator);
  }

  Test compile(const Formula& formula, claim_checker::Translator& translator) {
    Test test{formula.kind, formula.relation == language::Relation::equal};
    for (const Formula& part : formula.parts) test.parts.push_back(compile(part, translator));
    if (formula.kind != Formula::Kind::comparison) return test;
    test.larger = translator.translate(formula.left);
    test.smaller = translator.translate(formula.right);
    if (formula.relation < language::Relation::equal) std::swap(test.larger, test.smaller);
    test.difference = problem.graph.binary(language::Op::subtract, test.larger, test.smaller);
    roots.insert(roots.end(), {test.larger, test.smaller, test.difference});
    return test;
  }
};

template <class I>
double middle_of(const I& x) {
  return x.is_nonzero() ? x.lower_double() / 2 + x.upper_double() / 2 : 0;
}

// Joins the tightness of the parts of an `and` or an `or`.
Tightness join(const Tightness& a, const Tightness& b, bool needs_both) {
  Tightness result = (a.slack <= b.slack) == needs_both ? a : b;
  if (needs_both) {
    result.ratio = std::max(a.ratio, b.ratio);
  } else if (a.ratio && b.ratio) {
    result.ratio = std::min(a.ratio, b.ratio);
  }
  return result;
}

template <class I>
class Explorer {
 public:
  Explorer(const Landscape& landscape, Precision precision, std::size_t steps)
      : landscape_(landscape),
        box_(landscape.problem.box),
        enclosure_(landscape.problem.graph, box_.size(), precision),
        steps_(steps) {
    enclosure_.select(landscape.roots);
    for (std::size_t i = 0; i < box_.size(); ++i) {
      if (!box_[i].is_fixed()) free_.push_back(i);
      const claim_checker::Side side = near_part(box_[i]);
      ends_.emplace_back(I(side.lower, precision), I(side.upper, precision));
    }
  }

  // `hint` is a place to try besides the samples, and becomes the tightest place found.
  std::optional<Margin> explore(Place& hint) {
    hint = minimise([](const Tightness& t) { return t.slack; }, hint);
    const std::optional<Tightness> there = measure(hint);
    if (!there) return std::nullopt;
    blurred_ = there->blurred;
    Margin margin{there->slack, there->ratio, {}};
    for (const NodeId value : landscape_.problem.values) {
      margin.point.push_back(middle_of(enclosure_.range(value)));
    }
    margin.has_inner_sample = has_inner_sample_;
    if (!margin.ratio) return margin;
    const auto fullest =
        measure(minimise([](const Tightness& t) { return -t.ratio.value_or(0); }, hint));
    if (fullest) margin.ratio = std::max(margin.ratio, fullest->ratio);
    margin.ratio = std::min(margin.ratio.value_or(1), 1.0);
    return margin;
  }

  bool was_blurred() const { return blurred_; }

 private:
  Tightness judge(const Test& test) const {
    if (test.kind != Formula::Kind::comparison) {
      Tightness result = judge(test.parts[0]);
      for (std::size_t index = 1; index < test.parts.size(); ++index) {
        result = join(result, judge(test.parts[index]), test.kind == Formula::Kind::conjunction);
      }
      return result;
    }
    const I& difference = enclosure_.range(test.difference);
    Tightness result{middle_of(difference)};
    if (test.is_equation) result.slack = -std::abs(result.slack);
    const double blur = difference.upper_double() - difference.lower_double();
    result.blurred = !test.is_equation && !(blur <= 1e-4 * std::abs(result.slack));
    const double larger = middle_of(enclosure_.range(test.larger));
    const double smaller = middle_of(enclosure_.range(test.smaller));
    if (larger > 0 && smaller > 0 && std::isfinite(larger)) result.ratio = smaller / larger;
    return result;
  }

  // Nothing outside the closure of the region, or where the claim is not finite.
  std::optional<Tightness> measure(const Place& place) {
    enclosure_.graph().stop().throw_if_reached();
    coordinates_.clear();
    for (std::size_t i = 0; i < place.size(); ++i) {
      // An infinite end is stretched to about a thousand times as far.
      const double stretched = place[i] +
                               (box_[i].no_upper ? 1 / (1.001 - place[i]) - 1 / 1.001 : 0) -
                               (box_[i].no_lower ? 1 / (0.001 + place[i]) - 1 / 1.001 : 0);
      const auto exactly = [&](double value) {
        return I::from_doubles(value, value, enclosure_.precision());
      };
      const auto& [lower, upper] = ends_[i];
      I value = stretched == 1 ? upper : lower + exactly(stretched) * (upper - lower);
      coordinates_.push_back(box_[i].whole ? exactly(std::round(value.upper_double()))
                                           : std::move(value));
    }
    enclosure_.evaluate_ranges(coordinates_);
    for (const NodeId root : landscape_.roots) {
      if (!enclosure_.range(root).is_bounded()) return std::nullopt;
    }
    const double room = landscape_.given ? judge(*landscape_.given).slack : 1;
    bool is_inner = room > 0;
    for (const NodeId length : landscape_.lengths) {
      if (enclosure_.range(length).is_negative()) return std::nullopt;
      is_inner = is_inner && enclosure_.range(length).is_nonnegative();
    }
    if (room < 0) return std::nullopt;
    has_inner_sample_ |= is_inner;
    const Tightness result = judge(landscape_.show);
    return std::isfinite(result.slack) ? std::optional(result) : std::nullopt;
  }

  double random_share() { return static_cast<double>(random_() >> 11) * 0x1p-53; }

  template <class Cost>
  Place minimise(Cost cost, const Place& hint) {
    const auto cost_at = [&](const Place& place) {
      const std::optional<Tightness> tightness = measure(place);
      return tightness ? cost(*tightness) : kInfinity;
    };
    if (free_.empty()) return hint;
    // Corners first, since most claims are tightest at one; then points inside.
    const std::size_t corners = std::size_t{1} << std::min<std::size_t>(free_.size(), 6);
    std::vector<std::pair<double, Place>> samples{{cost_at(hint), hint}};
    for (std::size_t index = 0; index < corners + steps_ * free_.size(); ++index) {
      Place place(box_.size());
      for (std::size_t k = 0; k < free_.size(); ++k) {
        place[free_[k]] =
            index < corners ? static_cast<double>(index >> (k % 6) & 1U) : random_share();
      }
      samples.emplace_back(cost_at(place), std::move(place));
    }
    std::sort(samples.begin(), samples.end());
    samples.resize(std::min(samples.size(), 1 + free_.size() / 2));
    for (auto& sample : samples) refine(sample, cost_at);
    return std::min_element(samples.begin(), samples.end())->second;
  }

  // A random walk downhill, whose stride grows on success and shrinks on failure.
  template <class CostAt>
  void refine(std::pair<double, Place>& best, CostAt cost_at) {
    const std::size_t count = 2 * steps_ * free_.size();
    const double decay = std::pow(1e-6, 1 / static_cast<double>(count));
    double stride = 0.25;
    for (std::size_t step = 0; step < count; ++step) {
      Place place = best.second;
      const std::size_t alone = step % 2 == 0 ? free_[step / 2 % free_.size()] : box_.size();
      for (const std::size_t i : free_) {
        const bool inside = place[i] > 0 && place[i] < 1;
        if (i != alone && (alone != box_.size() || !inside)) continue;
        place[i] = std::clamp(place[i] + stride * (2 * random_share() - 1), 0.0, 1.0);
      }
      const double value = place == best.second ? kInfinity : cost_at(place);
      stride = value < best.first ? std::min(1.3 * stride, 0.5) : stride * decay;
      if (value < best.first) best = {value, std::move(place)};
    }
  }

  const Landscape& landscape_;
  const claim_checker::Box& box_;
  claim_checker::Enclosure<I> enclosure_;
  std::size_t steps_;  // for each free variable
  std::vector<std::size_t> free_;
  std::vector<std::pair<I, I>> ends_;
  std::vector<I> coordinates_;
  std::mt19937_64 random_;
  bool blurred_ = false;
  bool has_inner_sample_ = false;
};

}  // namespace

std::optional<Margin> estimate_margin(const language::Claim& claim, const StopCondition& stop) {
  const Landscape landscape(claim, stop);
  const claim_checker::Box& box = landscape.problem.box;
  if (landscape.has_reversed_range) return std::nullopt;
  // Samples miss a surface.
  if (landscape.given && has_equation(*landscape.given)) return std::nullopt;
  const bool is_costly = landscape.problem.graph.variables_of_integrals() != 0 ||
                         landscape.problem.graph.size() > 20'000;
  Place hint(box.size(), 0.5);
  {
    const RoundingScope upward(FE_UPWARD);
    Explorer<FastInterval> quick(landscape, FastInterval::precision(), is_costly ? 10 : 40);
    std::optional<Margin> margin = quick.explore(hint);
    if (is_costly || (margin && !quick.was_blurred())) return margin;
  }
  return Explorer<Interval>(landscape, 255, 4).explore(hint);
}

}  // namespace eufl::prover
