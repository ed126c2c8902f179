#include "verify/coq/hint_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "interval/decimal.hpp"
#include "verify/coq/jets.hpp"
#include "verify/coq/notation.hpp"
#include "verify/search/multipliers.hpp"
#include "verify/search/simple_numbers.hpp"

namespace eufl::coq {
namespace {

// The search keeps this many bits in hand, for the Interval library's looser rounding.
constexpr Precision kSpareBits = 9;
constexpr Precision kHintPrecisions[] = {53 - kSpareBits, 128, 256, 512, 1024, 4096};
constexpr std::size_t kMostHalvings = 400;  // on one path
constexpr std::size_t kMostAnchors = 8;
constexpr std::size_t kMostWork = 30'000'000;  // nodes evaluated, for one clause

// The two ends of a variable's range in a box. Each encloses the end that Coq will arrive at.
struct Span {
  Interval lower;
  Interval upper;

  Interval at(Position position) const {
    if (position != Position::middle) return position == Position::lower ? lower : upper;
    return (lower + upper) * Interval::from_doubles(0.5, 0.5, lower.precision());
  }
  double width() const { return (upper - lower).upper_double(); }
  bool can_halve() const {
    const Interval middle = at(Position::middle);
    return (middle - lower).is_positive() && (upper - middle).is_positive();
  }
};
using Spans = std::vector<Span>;

using Weights = std::vector<double>;  // of the atoms

std::vector<Interval> whole_of(const Spans& box) {
  std::vector<Interval> sides;
  for (const Span& span : box) sides.push_back(hull(span.lower, span.upper));
  return sides;
}

double width_of(const Interval& x) {
  return differences(x).upper_double();
}

Interval end_of(const Interval& range, const std::optional<Rational>& end) {
  return end ? Interval(*end, range.precision()) : Interval::undefined(range.precision());
}

// Whether the sides of a weak inequality agree, to many digits, at an ordinary point of the region.
bool looks_like_identity(const Problem& problem) {
  constexpr Precision kBits = 4096;
  JetEvaluator jets(problem, kBits);
  std::vector<Interval> point(problem.dimension);
  for (const Problem::Range& range : problem.ranges) {
    jets.evaluate(point, point);
    const Interval& lower = jets.node(range.lower).at_x;
    const Interval share(Rational(3 * range.variable + 5, 7 * range.variable + 13), kBits);
    point[range.variable] = lower + share * (jets.node(range.upper).at_x - lower);
  }
  jets.evaluate(point, point);
  for (std::size_t atom = 0; atom < problem.atoms.size(); ++atom) {
    const Interval gap = jets.gap(atom).at_x;
    if (!problem.atoms[atom].strict && gap.contains(0) && !gap.is_nonnegative()) return true;
  }
  return false;
}

class HintSearch {
 public:
  HintSearch(const Problem& problem, Precision precision, std::size_t budget)
      : problem_(problem), precision_(precision), budget_(budget), jets_(problem, precision) {}

  std::optional<Hint> run() {
    first_box_ = first_box();
    do {
      tree_.clear();
      if (search(first_box_, 0)) return Hint{precision_ + kSpareBits, tree_, anchors_};
    } while (work() < budget_ && add_anchor());
    return std::nullopt;
  }

  std::size_t work() const { return jets_.work(); }

  // Sides tend to meet at simple fractions, and near them once rounding blurs the difference.
  std::vector<Snag> snags() const {
    std::vector<Snag> found;
    for (std::size_t i = 0; i < stuck_.size(); ++i) {
      const double whole = first_box_[i].width();
      if (!std::isnormal(whole) || !first_box_[i].can_halve()) continue;
      const double centre = stuck_[i].at(Position::middle).lower_double();
      const auto at = prover::simplest_between(centre - whole * 1e-5, centre + whole * 1e-5, 1e4);
      if (!at) continue;
      const Rational radius =
          round_to_digits(Rational::from_double(whole) / 128, 1, Rounding::down);
      found.push_back({i, *at, radius});
    }
    return found;
  }

 private:
  Spans first_box() {
    Spans box(problem_.dimension);
    for (const Problem::Range& range : problem_.ranges) {
      jets_.evaluate(whole_of(box), whole_of(box));
      Interval lower = jets_.node(range.lower).at_x;
      Interval upper = jets_.node(range.upper).at_x;
      const Interval both = hull(lower, upper);
      if (problem_.nodes[range.lower].varies || problem_.nodes[range.upper].varies) {
        lower = end_of(both, both.lower_rational());
        upper = end_of(both, both.upper_rational());
      }
      box[range.variable] = {min(lower, upper), max(lower, upper)};
    }
    return box;
  }

  bool search(const Spans& box, std::size_t depth) {
    const Positions middle(box.size(), Position::middle);
    const std::vector<Jet> gaps = gaps_about(box, middle);
    const Weights weights = best_weights(box, gaps);
    if (close_by_sum(box, gaps, weights) || close_by_slide(box)) return true;
    const bool may_go_on = depth < kMostHalvings && work() < budget_ && holds_at_centre(gaps);
    const std::optional<std::size_t> variable =
        may_go_on ? choose(box, gaps, weights) : std::nullopt;
    if (!variable) {
      stuck_ = box;
      return false;
    }
    Spans below = box;
    Spans above = box;
    below[*variable].upper = above[*variable].lower = box[*variable].at(Position::middle);
    tree_ += fmt::format("(Halve {} ", *variable);
    if (!search(below, depth + 1)) return false;
    tree_ += ' ';
    if (!search(above, depth + 1)) return false;
    tree_ += ')';
    return true;
  }

  std::vector<Jet> current_gaps() const {
    std::vector<Jet> gaps;
    for (std::size_t atom = 0; atom < problem_.atoms.size(); ++atom)
      gaps.push_back(jets_.gap(atom));
    return gaps;
  }

  std::vector<Jet> gaps_about(const Spans& box, const Positions& centre) {
    std::vector<Interval> point;
    for (std::size_t i = 0; i < box.size(); ++i) point.push_back(box[i].at(centre[i]));
    jets_.evaluate(whole_of(box), point);
    return current_gaps();
  }

  // Otherwise no smaller box around the centre will pass, unless two atoms meet there.
  static bool holds_at_centre(const std::vector<Jet>& gaps) {
    const auto is_near_zero = [](const Jet& gap) { return gap.at_y.contains(0); };
    return std::ranges::any_of(gaps, [](const Jet& gap) { return gap.at_y.is_nonnegative(); }) ||
           std::ranges::count_if(gaps, is_near_zero) > 1;
  }

  static Weights best_weights(const Spans& box, const std::vector<Jet>& gaps) {
    std::vector<prover::LinearBound> bounds;
    std::vector<std::pair<std::size_t, double>> scales;
    for (std::size_t atom = 0; atom < gaps.size(); ++atom) {
      prover::LinearBound bound{-gaps[atom].at_y.lower_double(), std::vector(box.size(), 0.0)};
      double scale = std::abs(bound.constant);
      for (std::size_t i = 0; i < gaps[atom].slopes.size(); ++i) {
        const std::optional<Interval>& slope = gaps[atom].slopes[i];
        if (!slope) continue;
        bound.trend[i] = -(slope->lower_double() + slope->upper_double()) * box[i].width() / 4;
        bound.constant += width_of(*slope) * box[i].width() / 4;
        scale += abs(*slope).upper_double() * box[i].width();
      }
      if (!std::isnormal(scale) || !std::isfinite(bound.constant)) continue;
      bound.constant /= scale;
      for (double& trend : bound.trend) trend /= scale;
      bounds.push_back(std::move(bound));
      scales.emplace_back(atom, scale);
    }
    Weights weights(gaps.size(), 0.0);
    if (bounds.empty()) return weights;
    const std::vector<double> shares = prover::find_saddle(bounds).weights;
    for (std::size_t i = 0; i < scales.size(); ++i) {
      if (shares[i] > 1e-9) weights[scales[i].first] = shares[i] / scales[i].second;
    }
    return weights;
  }

  using Combination = std::vector<std::pair<std::size_t, Integer>>;

  static Combination in_integers(const Weights& weights) {
    constexpr long kSmallestFactor = 1L << 36;
    Combination combination;
    double least = HUGE_VAL;
    for (const double weight : weights) least = weight > 0 ? std::min(least, weight) : least;
    for (std::size_t atom = 0; atom < weights.size(); ++atom) {
      if (!(weights[atom] > 0) || !std::isfinite(weights[atom] / least)) continue;
      combination.emplace_back(
          atom, floor(Rational::from_double(weights[atom] / least) * kSmallestFactor));
    }
    if (combination.size() == 1) combination[0].second = 1;
    return combination;
  }

  Jet sum_of(const std::vector<Jet>& gaps, const Combination& combination) const {
    Jet sum = constant_jet(Interval(0, precision_));
    for (const auto& [atom, factor] : combination) {
      sum = sum + constant_jet(Interval(factor, precision_)) * gaps[atom];
    }
    return sum;
  }

  // Tries each atom alone, then the weighted sum, then that sum about its lowest corner.
  bool close_by_sum(const Spans& box, const std::vector<Jet>& gaps, const Weights& weights) {
    Positions centre(box.size(), Position::middle);
    for (std::size_t atom = 0; atom < gaps.size(); ++atom) {
      if (try_sum(gaps[atom], {{atom, 1}}, centre)) return true;
    }
    const Combination combination = in_integers(weights);
    if (combination.empty()) return false;
    const Jet sum = sum_of(gaps, combination);
    if (try_sum(sum, combination, centre)) return true;
    for (std::size_t i = 0; i < sum.slopes.size(); ++i) centre[i] = downhill(sum.slopes[i]);
    return try_sum(sum_of(gaps_about(box, centre), combination), combination, centre);
  }

  static Position downhill(const std::optional<Interval>& slope) {
    if (!slope) return Position::middle;
    if (slope->is_nonnegative()) return Position::lower;
    return slope->is_nonpositive() ? Position::upper : Position::middle;
  }

  // `sum` comes from the last evaluation, which was about `centre`.
  bool try_sum(const Jet& sum, const Combination& combination, const Positions& centre) {
    const bool zero_suffices = std::ranges::any_of(
        combination, [this](const auto& term) { return !problem_.atoms[term.first].strict; });
    const Interval total = jets_.tightened(sum).at_x;
    if (!(zero_suffices ? total.is_nonnegative() : total.is_positive())) return false;
    std::vector<std::string> weights;
    for (const auto& [atom, factor] : combination) {
      weights.push_back(fmt::format("Weight {} {}", atom, factor.str()));
    }
    tree_ += fmt::format("(Sum [{}] {})", join(weights, "; "), positions_text(centre));
    return true;
  }

  bool close_by_slide(const Spans& box) {
    for (std::size_t i = 0; i < anchors_.size(); ++i) {
      if (spread(gap_towards(box, anchors_[i]), directions(anchors_[i])).is_nonnegative()) {
        tree_ += fmt::format("(Slide {})", i);
        return true;
      }
    }
    return false;
  }

  Jet gap_towards(const Spans& box, const Anchor& anchor) {
    const std::vector<Interval> whole = whole_of(box);
    std::vector<Interval> face = whole;
    jets_.evaluate(whole, whole);
    for (const Problem::Range& range : problem_.ranges) {
      const Position position = anchor.face[range.variable];
      if (position == Position::middle) continue;
      face[range.variable] =
          jets_.node(position == Position::lower ? range.lower : range.upper).at_x;
    }
    jets_.evaluate(whole, face);
    return jets_.gap(anchor.atom);
  }

  std::vector<Interval> directions(const Anchor& anchor) const {
    std::vector<Interval> steps;
    for (const Position position : anchor.face) {
      steps.push_back(Interval::from_doubles(position == Position::upper ? -HUGE_VAL : 0,
                                             position == Position::lower ? HUGE_VAL : 0,
                                             precision_));
    }
    return steps;
  }

  // The variable over which the gaps bend most, those of the weighted sum above all.
  std::optional<std::size_t> choose(const Spans& box, const std::vector<Jet>& gaps,
                                    const Weights& weights) {
    constexpr double kShareOfUnusedAtom = 0.02;
    jets_.evaluate(whole_of(box), whole_of(box));
    std::vector<double> scores(box.size(), 0.0);
    for (std::size_t atom = 0; atom < weights.size(); ++atom) {
      const Jet everywhere = jets_.gap(atom);  // its slopes treat all variables alike
      const Jet& gap = everywhere.at_x.is_defined() ? everywhere : gaps[atom];
      const double size = width_of(gap.at_x);
      const double weight = weights[atom] > 0 ? weights[atom] : kShareOfUnusedAtom / size;
      for (std::size_t i = 0; i < gap.slopes.size(); ++i) {
        const std::optional<Interval>& slope = gap.slopes[i];
        if (!slope || !box[i].can_halve()) continue;
        const double bend = weight * width_of(*slope) * box[i].width();
        scores[i] += std::isfinite(bend) ? bend : box[i].width() / first_box_[i].width();
      }
    }
    const auto best = std::ranges::max_element(scores);
    if (best == scores.end() || !(*best > 0)) return std::nullopt;
    const auto variable = static_cast<std::size_t>(best - scores.begin());
    // The weights are found in doubles, and cannot balance several atoms on a thinner box.
    const bool is_thin = box[variable].width() < 0x1p-30 * first_box_[variable].width();
    if (is_thin && in_integers(weights).size() > 1) return std::nullopt;
    return variable;
  }

  // Where the search stuck, a weak inequality may be tight on the bounds that the box touches.
  bool add_anchor() {
    const std::vector<Interval> whole = whole_of(stuck_);
    for (std::size_t atom = 0; atom < problem_.atoms.size(); ++atom) {
      if (problem_.atoms[atom].strict || anchors_.size() == kMostAnchors) continue;
      jets_.evaluate(whole, whole);
      const Anchor anchor{atom, touched_face(whole, jets_.gap(atom))};
      const bool moves = anchor.face != Positions(whole.size(), Position::middle);
      if (!moves || std::ranges::count(anchors_, anchor) > 0) continue;
      if (!gap_towards(stuck_, anchor).at_y.contains(0)) continue;
      // Coq will need the atom on the whole face, not only here.
      const Interval everywhere = gap_towards(first_box_, anchor).at_y;
      if (problem_.atoms.size() > 1 && everywhere.is_negative()) continue;
      anchors_.push_back(anchor);
      return true;
    }
    return false;
  }

  Positions touched_face(const std::vector<Interval>& whole, const Jet& gap) const {
    Positions face(whole.size(), Position::middle);
    for (const Problem::Range& range : problem_.ranges) {
      const std::size_t i = range.variable;
      if (i >= gap.slopes.size() || !gap.slopes[i]) continue;
      const bool at_lower = intersect(whole[i], jets_.node(range.lower).at_x).has_value();
      const bool at_upper = intersect(whole[i], jets_.node(range.upper).at_x).has_value();
      if (at_lower != at_upper) face[i] = at_lower ? Position::lower : Position::upper;
      if (at_lower && at_upper) face[i] = downhill(gap.slopes[i]);
    }
    return face;
  }

  const Problem& problem_;
  Precision precision_;
  std::size_t budget_;
  JetEvaluator jets_;
  Spans first_box_;
  Spans stuck_;
  std::vector<Anchor> anchors_;
  std::string tree_;
};

}  // namespace

HintResult find_hint(const Problem& problem) {
  HintResult result;
  if (looks_like_identity(problem)) return result;
  std::size_t budget = kMostWork;
  for (const Precision precision : kHintPrecisions) {
    HintSearch search(problem, precision, budget);
    result.hint = search.run();
    if (result.snags.empty()) result.snags = search.snags();
    if (result.hint || search.work() >= budget) break;
    budget = (budget - search.work()) / 8;  // Coq is that much slower with long numbers
  }
  return result;
}

}  // namespace eufl::coq
