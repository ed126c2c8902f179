#include "verify/checker/series/series.hpp"

#include <algorithm>
#include <utility>

namespace eufl::claim_checker {

SeriesRing::SeriesRing(NormalForm& forms, const std::vector<Rational>& reaches, std::size_t order,
                       Precision precision)
    : forms_(forms), scales_(forms, reaches, precision), order_(order), precision_(precision) {}

Series SeriesRing::constant(const Coefficient& value) {
  return value.is_zero() ? Series{} : Series{{{}, value}};
}

Series SeriesRing::sum(Series a, const Series& b, const Rational& factor) {
  for (const SeriesTerm& term : b) {
    a.push_back({term.scale, factor == 1 ? term.coefficient : term.coefficient * number(factor)});
  }
  return tidy(std::move(a));
}

Series SeriesRing::product(const Series& a, const Series& b) {
  Series terms;
  for (const SeriesTerm& left : a) {
    for (const SeriesTerm& right : b) {
      terms.push_back(
          {scales_.product(left.scale, right.scale), left.coefficient * right.coefficient});
    }
  }
  return tidy(std::move(terms));
}

Series SeriesRing::scaled(Series u, const Scale& scale) const {
  for (SeriesTerm& term : u) term.scale = scales_.product(std::move(term.scale), scale);
  return u;
}

// Adds the term to the head's coefficient, if the ratio of their scales is bounded.
bool SeriesRing::take_in(SeriesTerm& head, const SeriesTerm& term) {
  const Scale ratio = scales_.quotient(term.scale, head.scale);
  if (ratio.growth.empty() && !ratio.powers.is_bounded()) return false;
  const Interval range = scales_.range(ratio);
  if (!range.is_bounded()) return false;
  head.coefficient = somewhere_in(head.coefficient.range() + term.coefficient.range() * range);
  return true;
}

Series SeriesRing::tidy(Series terms) {
  Series sorted;
  for (SeriesTerm& term : terms) {
    const auto same = std::ranges::find_if(sorted, [&](const SeriesTerm& known) {
      return scales_.are_equal(known.scale, term.scale);
    });
    if (same != sorted.end()) {
      same->coefficient = same->coefficient + term.coefficient;
      continue;
    }
    const auto lighter = std::ranges::find_if(sorted, [&](const SeriesTerm& known) {
      return scales_.outweighs(term.scale, known.scale);
    });
    sorted.insert(lighter, std::move(term));
  }
  Series kept;
  for (SeriesTerm& term : sorted) {
    if (term.coefficient.is_zero()) continue;
    forms_.algebra().spend(kept.size() / 4);
    const auto takes_it = [&](SeriesTerm& head) {
      return !head.coefficient.exact() && take_in(head, term);
    };
    if (std::any_of(kept.rbegin(), kept.rend(), takes_it)) continue;
    const auto is_heavier = [&](const SeriesTerm& head) {
      const Scale ratio = scales_.quotient(term.scale, head.scale);
      return !ratio.growth.empty() || ratio.powers.is_bounded();
    };
    if (static_cast<std::size_t>(std::ranges::count_if(kept, is_heavier)) >= order_) {
      term.coefficient = somewhere_in(term.coefficient.range());
    }
    kept.push_back(std::move(term));
  }
  if (kept.size() > 64) throw TooLarge("a series has too many terms");
  return kept;
}

Series SeriesRing::heads(const Series& u) {
  Series found;
  for (const SeriesTerm& term : u) {
    if (std::ranges::none_of(found, [&](SeriesTerm& head) { return take_in(head, term); }))
      found.push_back(term);
  }
  return found;
}

Interval SeriesRing::range(const Series& u) {
  const auto termwise = [&](const Series& terms) {
    Interval total(0, precision_);
    for (const SeriesTerm& term : terms)
      total += term.coefficient.range() * scales_.range(term.scale);
    return total;
  };
  const Interval plain = termwise(u);
  return intersect(plain, termwise(heads(u))).value_or(plain);
}

bool SeriesRing::has_sign(const Series& u, int sign, bool may_vanish) {
  bool is_strict = false;
  for (const SeriesTerm& head : heads(u)) {
    const Interval size = sign > 0 ? head.coefficient.range() : -head.coefficient.range();
    if (!size.is_nonnegative()) return false;
    is_strict = is_strict || size.is_positive();
  }
  return is_strict || may_vanish;
}

}  // namespace eufl::claim_checker
