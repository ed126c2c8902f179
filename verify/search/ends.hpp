// Finds the ends of a box at which a fact touches zero or is singular, and tries a series there.
#pragma once

#include <cstddef>
#include <optional>

#include "verify/checker/enclosure.hpp"
#include "verify/search/survey.hpp"

namespace eufl::prover {

struct EndAdvice {
  /// A series that closes the box once its ends are open, or a cut after which one may.
  std::optional<proof::Step> step;
  VariableSet to_split = 0;  // otherwise: where a split would help the next series most
  /// An end next to which the fact holds.
  std::optional<proof::Move> suspect;
  std::size_t effort = 0;
};

/// The surveyor has just surveyed the task. `enclosure` is for the task's graph.
EndAdvice examine_ends(const Task& task, Surveyor& surveyor,
                       claim_checker::Enclosure<Interval>& enclosure, bool may_cut);

/// Whether examine_ends() would try anything.
bool has_critical_end(const Task& task, Surveyor& surveyor);

}  // namespace eufl::prover
