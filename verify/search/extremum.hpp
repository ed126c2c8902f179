// Encloses the minimum or maximum of an expression over a region. It only asks prove() whether the
// expression stays beyond one threshold after another, so each end of the answer is a checked
// verdict: a proof on one side, and a point of the region on the other.
#pragma once

#include <optional>
#include <vector>

#include "verify/certificate/format.hpp"
#include "verify/search/prove.hpp"

namespace eufl::prover {

enum class Sense { minimum, maximum };

struct Extremum {
  /// For a minimum: the expression is defined and at least this on the whole region.
  std::optional<Rational> bound;
  /// For a minimum: the expression is at most this at `point`.
  std::optional<Rational> reached;
  proof::Point point;
  /// If not empty, the point is somewhere in this box, and `point` is only a corner of it.
  std::vector<Range> box;
  bool region_is_empty = false;
  std::optional<Stuck> stuck;         // if the two are missing or further apart than was asked
  std::vector<proof::Entry> entries;  // a certificate for all the above
  std::size_t boxes = 0;
};

/// The `show` of `region` is ignored. `width` is positive. The limits on boxes and memory apply to
/// each threshold.
Extremum enclose_extremum(const language::Claim& region, const language::ExprPtr& expression,
                          Sense sense, const Rational& width, const Options& options = {});

}  // namespace eufl::prover
