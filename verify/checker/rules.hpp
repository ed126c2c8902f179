// The inference rules. Each says: if this case has a point at which all its facts hold, so does one
// of the cases that the rule leaves. A leaf leaves none. Steps here are known to be well formed.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "verify/checker/enclosure.hpp"

namespace eufl::claim_checker {

/// Makes `goal` the part below the value, and returns the part above it.
inline Case split(Case& goal, std::size_t variable, const std::optional<Rational>& at) {
  Case above = goal;
  Side& side = goal.box[variable];
  const Rational value = at ? *at : side.middle();
  side.narrow(true, value, false);
  above.box[variable].narrow(false, value, side.whole);
  return above;
}

/// Makes `goal` the face at a finite end of a side, and returns the rest.
inline Case peel(Case& goal, const proof::Move& move) {
  Case rest = goal;
  const Rational end = goal.box[move.variable].end(move.to_upper);
  goal.box[move.variable] = {end, end};
  rest.box[move.variable].narrow(move.to_upper, end, true);
  return rest;
}

/// If so, the weighted sum of the facts is positive wherever they hold; otherwise at least zero.
inline bool has_strict_fact(const Case& goal, const std::vector<proof::Term>& terms) {
  return std::any_of(terms.begin(), terms.end(),
                     [&](const proof::Term& term) { return goal.facts[term.fact].strict; });
}

template <class I>
bool contradicts(const I& range, bool strict) {
  return strict ? range.is_nonpositive() : range.is_negative();
}

template <class I>
void select_facts(const Case& goal, const std::vector<proof::Term>& terms,
                  Enclosure<I>& enclosure) {
  std::vector<NodeId> roots;
  roots.reserve(terms.size());
  for (const proof::Term& term : terms) roots.push_back(goal.facts[term.fact].node);
  enclosure.select(roots);
  enclosure.set_box(goal.box);
}

template <class I>
void evaluate_facts(const Case& goal, const std::vector<proof::Term>& terms,
                    Enclosure<I>& enclosure) {
  select_facts(goal, terms, enclosure);
  enclosure.evaluate();
}

/// Sums the slopes before bounding them, so that opposite trends of the facts cancel.
template <class I>
bool contradicts_by_enclosure(const Case& goal, const std::vector<proof::Term>& terms,
                              const Enclosure<I>& enclosure) {
  const bool strict = has_strict_fact(goal, terms);
  if (terms.size() == 1) {
    return contradicts(enclosure.trimmed_range(goal.facts[terms[0].fact].node), strict);
  }
  I form = I::from_doubles(0, 0, enclosure.precision());
  std::vector<I> slopes(goal.box.size(), form);
  for (const proof::Term& term : terms) {
    const NodeId node = goal.facts[term.fact].node;
    const I weight(term.weight, enclosure.precision());
    form += weight * enclosure.centre(node);
    for_each_variable(enclosure.free_variables(node),
                      [&](std::size_t i) { slopes[i] += weight * enclosure.slope(node, i); });
  }
  for (std::size_t i = 0; i < slopes.size(); ++i) form += slopes[i] * enclosure.offset(i);
  return contradicts(form, strict);
}

/// The listed facts on the face, or nothing if a move might make one of them smaller. `enclosure`
/// has differentiated them.
template <class I>
std::optional<Case> move_to_face(const Case& goal, const proof::Step& step,
                                 const Enclosure<I>& enclosure) {
  Case face{goal.box, {}, goal.about_definedness};
  for (const proof::Term& term : step.terms) face.facts.push_back(goal.facts[term.fact]);
  for (const proof::Move& move : step.moves) {
    Side& side = face.box[move.variable];
    if (side.is_infinite(move.to_upper)) return std::nullopt;
    for (Fact& fact : face.facts) {
      const I& slope = enclosure.slope(fact.node, move.variable);
      if (!(move.to_upper ? slope.is_nonnegative() : slope.is_nonpositive())) return std::nullopt;
      // No point of the box lies on an open end, so there the fact has truly grown.
      if (slope.is_nonzero() && side.is_open(move.to_upper)) {
        fact.strict = true;
      }
    }
    const Rational end = side.end(move.to_upper);
    side = {end, end};
  }
  return face;
}

}  // namespace eufl::claim_checker
