#include "verify/search/branching.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "verify/checker/enclosure.hpp"
#include "verify/checker/fast_interval.hpp"
#include "verify/search/simple_numbers.hpp"

namespace eufl::prover {
namespace {

using claim_checker::for_each_variable;

struct RawWeight {
  const Outline* outline;
  double ratio;  // to the least weight, leaving the shifts aside
};

std::vector<RawWeight> raw_weights(const Survey& survey, const Saddle& saddle) {
  std::vector<RawWeight> weights;
  double least = claim_checker::kInfinity;
  for (std::size_t index = 0; index < survey.undecided.size(); ++index) {
    const Outline& outline = survey.undecided[index];
    if (!(saddle.weights[index] > 1e-12) || std::abs(outline.shift) > 5000) continue;
    weights.push_back({&outline, saddle.weights[index] / outline.scale});
    least = std::min(least, weights.back().ratio);
  }
  for (RawWeight& weight : weights) weight.ratio = std::min(weight.ratio / least, 1e250);
  return weights;
}

proof::Term shifted_term(const Outline& outline, Rational weight) {
  if (outline.shift != 0) weight *= power_of_two(-outline.shift);
  return {outline.fact, std::move(weight)};
}

double log_width(const claim_checker::Side& side) {
  const double lower = approximate(side.lower);
  const double width = approximate(side.upper) - lower;
  if (width > 1e-9 * std::abs(lower) + 1e-300 && width < 1e300) return std::log2(width);
  if (side.is_fixed()) return -claim_checker::kInfinity;
  const Rational exact = side.upper - side.lower;
  return static_cast<double>(exact.numerator().bit_length()) -
         static_cast<double>(exact.denominator().bit_length());
}

}  // namespace

std::size_t least_shrunk(VariableSet variables, const std::vector<double>& shrunk) {
  std::size_t best = claim_checker::first_of(variables);
  for_each_variable(variables, [&](std::size_t i) {
    if (shrunk[i] > shrunk[best]) best = i;
  });
  return best;
}

Saddle saddle_of(const Survey& survey, std::size_t dimension) {
  std::vector<LinearBound> bounds;
  for (const Outline& outline : survey.undecided) {
    if (outline.bounded) bounds.push_back(outline.bound);
  }
  Saddle saddle =
      bounds.empty() ? Saddle{1, std::vector<double>(dimension), {}} : find_saddle(bounds);
  for (std::size_t index = 0; index < survey.undecided.size(); ++index) {
    if (survey.undecided[index].bounded) continue;
    saddle.weights.insert(saddle.weights.begin() + static_cast<std::ptrdiff_t>(index), 0);
  }
  return saddle;
}

Saddle tangent_saddle_of(Survey survey, std::size_t dimension) {
  for (Outline& outline : survey.undecided) {
    for (const double error : outline.error) outline.bound.constant -= error;
    outline.bound.constant -= outline.roughness + (outline.strict ? 1e-10 : 0);
  }
  return saddle_of(survey, dimension);
}

std::vector<proof::Term> rounded_terms(const Survey& survey, const Saddle& saddle, int bits) {
  std::vector<proof::Term> terms;
  for (const auto [outline, ratio] : raw_weights(survey, saddle)) {
    terms.push_back(
        shifted_term(*outline, Rational::from_double(std::round(std::ldexp(ratio, bits)))));
  }
  return terms;
}

std::vector<proof::Term> simplest_terms(const Survey& survey, const Saddle& saddle,
                                        double tolerance) {
  std::vector<proof::Term> terms;
  for (const auto [outline, ratio] : raw_weights(survey, saddle)) {
    const auto simple = simplest_between(ratio * (1 - tolerance), ratio * (1 + tolerance), 1e6);
    if (!simple) return {};
    terms.push_back(shifted_term(*outline, *simple));
  }
  return terms;
}

std::vector<double> shrinkage(const claim_checker::Box& box, const claim_checker::Box& whole) {
  std::vector<double> shrunk(box.size(), -claim_checker::kInfinity);
  for (std::size_t i = 0; i < box.size(); ++i) {
    if (box[i].is_fixed()) continue;
    if (whole[i].is_bounded()) {
      shrunk[i] = log_width(box[i]) - log_width(whole[i]);
      continue;
    }
    // Far out, only relative widths count.
    const double distance = log_width({0, 1 + abs(box[i].middle())});
    shrunk[i] =
        box[i].is_bounded() ? std::min(log_width(box[i]) - distance, 0.0) - 1 : -distance / 2;
  }
  return shrunk;
}

std::optional<std::size_t> choose_variable(const Survey& survey, const Saddle& saddle,
                                           const std::vector<double>& shrunk) {
  // Splitting cuts a bound's error. It only shares out its trend, which therefore counts less.
  constexpr double kTrendWeight = 0.25;
  // A fact outside the combination may be the one that closes the smaller boxes.
  constexpr double kLeastWeight = 0.25;
  std::vector<double> scores(shrunk.size());
  VariableSet candidates = 0;
  for (std::size_t index = 0; index < survey.undecided.size(); ++index) {
    const Outline& outline = survey.undecided[index];
    if (outline.variables == 0) continue;
    candidates |= outline.variables;
    const double weight = outline.bounded ? kLeastWeight + saddle.weights[index] : 0.5;
    const VariableSet rough = outline.variables & survey.rough_variables;
    scores[least_shrunk(rough != 0 ? rough : outline.variables, shrunk)] +=
        weight * (outline.bounded ? outline.roughness : 1);
    if (!outline.bounded) continue;
    for_each_variable(outline.variables, [&](std::size_t i) {
      scores[i] += weight * (outline.error[i] + kTrendWeight * outline.trend_weight *
                                                    std::abs(outline.bound.trend[i]));
    });
  }
  if (candidates == 0) return std::nullopt;
  std::size_t best = least_shrunk(candidates, shrunk);
  for_each_variable(candidates, [&](std::size_t i) {
    if (scores[i] > scores[best]) best = i;
  });
  return best;
}

}  // namespace eufl::prover
