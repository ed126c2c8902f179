#include "verify/checker/series/scale.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <tuple>
#include <utility>

namespace eufl::claim_checker {
namespace {

constexpr long kLargestPowerOfDistance = 1'000'000 * Powers::kUnit;

Powers combined(Powers a, const Powers& b, long sign) {
  for (std::size_t i = 0; i < kMostDistances; ++i) {
    a.of_distance[i] += sign * b.of_distance[i];
    a.of_logarithm[i] += sign * b.of_logarithm[i];
    if (std::max(std::labs(a.of_distance[i]), std::labs(a.of_logarithm[i])) >
        kLargestPowerOfDistance) {
      throw TooLarge("a series has too high a power");
    }
  }
  return a;
}

void add_term(std::map<Powers, Coefficient>& sum, const Powers& powers,
              const Coefficient& coefficient) {
  const auto [place, is_new] = sum.try_emplace(powers, coefficient);
  if (!is_new) place->second = place->second + coefficient;
  if (place->second.is_zero()) sum.erase(place);
}

const std::pair<const Powers, Coefficient>& heaviest(const std::map<Powers, Coefficient>& sum) {
  return *std::ranges::min_element(
      sum, [](const auto& a, const auto& b) { return a.first.outweighs(b.first); });
}

// Two exponentials cancel only if their operands are known to be equal.
Scale with_exact_growth(Scale scale) {
  for (const auto& term : scale.growth) {
    if (!term.second.exact()) throw TooLarge("an exponent in a series is too long");
  }
  return scale;
}

}  // namespace

Powers Powers::distance(std::size_t i, long exponent) {
  Powers powers;
  powers.of_distance.at(i) = exponent * kUnit;
  return powers;
}

Powers Powers::logarithm(std::size_t i) {
  Powers powers;
  powers.of_logarithm.at(i) = kUnit;
  return powers;
}

bool Powers::is_bounded() const {
  for (std::size_t i = 0; i < kMostDistances; ++i) {
    if (of_distance[i] < 0 || (of_distance[i] == 0 && of_logarithm[i] > 0)) return false;
  }
  return true;
}

bool Powers::outweighs(const Powers& other) const {
  const auto rank = [](const Powers& powers) {
    const auto total = [](const auto& exponents) {
      return std::accumulate(exponents.begin(), exponents.end(), 0L);
    };
    return std::tuple(total(powers.of_distance), -total(powers.of_logarithm), powers);
  };
  return rank(*this) < rank(other);
}

Scales::Scales(NormalForm& forms, const std::vector<Rational>& reaches, Precision precision)
    : forms_(forms), precision_(precision) {
  for (const Rational& reach : reaches)
    least_logarithms_.push_back(-log(Interval(reach, precision)));
}

Scale Scales::product(Scale a, const Scale& b) const {
  forms_.algebra().spend(1);
  a.powers = combined(a.powers, b.powers, 1);
  for (const auto& [powers, coefficient] : b.growth) add_term(a.growth, powers, coefficient);
  return with_exact_growth(std::move(a));
}

Scale Scales::quotient(const Scale& a, const Scale& b) const {
  Scale result{combined(a.powers, b.powers, -1), a.growth};
  for (const auto& [powers, coefficient] : b.growth) {
    add_term(result.growth, powers, coefficient * Coefficient(forms_, -1, precision_));
  }
  return with_exact_growth(std::move(result));
}

std::optional<Scale> Scales::power(Scale base, const Rational& exponent) const {
  for (auto* exponents : {&base.powers.of_distance, &base.powers.of_logarithm}) {
    for (long& units : *exponents) {
      const Rational raised = exponent * units;
      if (!raised.is_integer() || abs(raised) > kLargestPowerOfDistance) return std::nullopt;
      units = raised.numerator().to_int64().value_or(0);
    }
  }
  for (auto& term : base.growth)
    term.second = term.second * Coefficient(forms_, exponent, precision_);
  return with_exact_growth(std::move(base));
}

bool Scales::are_equal(const Scale& a, const Scale& b) const {
  return a.powers == b.powers && a.growth.size() == b.growth.size() &&
         (a.growth.empty() || quotient(a, b).is_one());
}

bool Scales::outweighs(const Scale& a, const Scale& b) const {
  if (a.growth.empty() && b.growth.empty()) return a.powers.outweighs(b.powers);
  Scale ratio = quotient(a, b);
  if (ratio.growth.empty()) return a.powers.outweighs(b.powers);
  for (std::size_t i = 0; i < least_logarithms_.size(); ++i) {
    add_term(ratio.growth, Powers::logarithm(i),
             {forms_, Rational(-ratio.powers.of_distance[i], Powers::kUnit), precision_});
  }
  if (ratio.growth.empty()) return false;
  const Interval& lead = heaviest(ratio.growth).second.range();
  return lead.lower_double() + lead.upper_double() > 0;
}

std::map<Powers, Coefficient> Scales::logarithm(const Scale& scale) {
  std::map<Powers, Coefficient> sum = scale.growth;
  for (std::size_t i = 0; i < least_logarithms_.size(); ++i) {
    add_term(sum, Powers::logarithm(i),
             {forms_, Rational(-scale.powers.of_distance[i], Powers::kUnit), precision_});
    if (scale.powers.of_logarithm[i] == 0) continue;
    // As a multiple of the root of L. That ratio rises to 2/e at e^2, and then falls toward 0.
    const Interval& least = least_logarithms_[i];
    Interval ratio = hull(log(least) / sqrt(least), Interval(0, precision_));
    if (!(least - Interval(8, precision_)).is_positive())
      ratio = hull(ratio, Interval(Rational(3, 4), precision_));
    Powers root;
    root.of_logarithm[i] = Powers::kUnit / 2;
    add_term(sum, root,
             {forms_, std::nullopt,
              ratio * Interval(Rational(scale.powers.of_logarithm[i], Powers::kUnit), precision_)});
  }
  return sum;
}

Interval Scales::range(const Scale& scale) {
  if (scale.growth.empty()) return range(scale.powers);
  const std::map<Powers, Coefficient> exponent = logarithm(scale);
  if (exponent.empty()) return {1, precision_};
  const Powers& lead = heaviest(exponent).first;
  Interval factor(0, precision_);
  for (const auto& [powers, coefficient] : exponent)
    factor += coefficient.range() * range(combined(powers, lead, -1));
  return exp(factor * range(lead));
}

const Interval& Scales::range(const Powers& powers) {
  const auto [place, is_new] = ranges_.try_emplace(powers, 1, precision_);
  for (std::size_t i = 0; is_new && i < least_logarithms_.size(); ++i) {
    forms_.algebra().spend(4 + static_cast<std::size_t>(precision_) / 16);
    place->second *= range_in_one(i, powers.of_distance[i], powers.of_logarithm[i]);
  }
  return place->second;
}

// As a function of L it is exp(-a L) L^b, whose only turning point is at L = b/a.
Interval Scales::range_in_one(std::size_t i, long of_distance, long of_logarithm) const {
  if (of_distance == 0 && of_logarithm == 0) return {1, precision_};
  const Interval a(Rational(of_distance, Powers::kUnit), precision_);
  const Interval b(Rational(of_logarithm, Powers::kUnit), precision_);
  const auto at = [&](const Interval& logarithm) {
    return exp(b * log(logarithm) - a * logarithm);
  };
  Interval values = at(least_logarithms_[i]);
  if (!values.is_defined()) throw TooLarge("a side is too long for a series");
  if ((b / a).is_positive() && !(b / a - least_logarithms_[i]).is_negative())
    values = hull(values, at(b / a));
  const bool vanishes = of_distance > 0 || (of_distance == 0 && of_logarithm < 0);
  return vanishes ? hull(values, Interval(0, precision_))
                  : values + Interval::from_doubles(0, kInfinity, precision_);
}

}  // namespace eufl::claim_checker
