// One box of the search, with the coordinates in which it is written.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "verify/checker/cases.hpp"

namespace eufl::prover {

using claim_checker::Case;
using claim_checker::VariableSet;

inline constexpr unsigned kHardware = 0;  // in place of a precision

/// A problem's own coordinates, or those that a rewriting step made of another chart's.
struct Chart {
  std::shared_ptr<const claim_checker::Graph> graph;
  claim_checker::Box whole;  // before any split
  std::shared_ptr<const Chart> parent;
  std::optional<std::pair<std::size_t, claim_checker::NodeId>> replaced;
  std::size_t rewrites = 0;
  std::size_t cuts = 0;
  VariableSet cut_coordinates = 0;
};

struct Task {
  Case goal;
  std::shared_ptr<const Chart> chart;
  std::size_t origin = 0;  // which of the problem's cases it is part of
  unsigned precision = kHardware;
  std::size_t depth = 0;
  bool is_new_chart = true;
  std::uint64_t settled = 0;  // a bit for each of the first facts that holds on the whole box
  // Algebra, series and exact witnesses are costly, so after each failure a branch waits longer.
  std::size_t patience = 0;
  std::size_t next_attempt = 0;  // a depth
  std::size_t failed_series = 0;
  std::size_t next_series = 0;  // a depth
  std::shared_ptr<const proof::Step>
      planned;  // a series that closes the box, once its ends are open

  unsigned checked_precision() const { return std::max(precision, proof::kDefaultPrecision); }
};

/// Applies a step with two subtrees. The task becomes the first, and the second is returned.
Task divide(Task& task, const proof::Step& step);

/// A point of the box, given by numbers in [-1, 1]. On an unbounded side, 0 is well inside.
proof::Point point_in(const claim_checker::Box& box, const std::vector<double>& relative);

/// The same point, or one very near it, in the problem's own coordinates.
std::optional<proof::Point> in_first_chart(const Chart& chart, proof::Point point);
/// A box of the problem's own coordinates that holds this one.
claim_checker::Box in_first_chart(const Chart& chart, claim_checker::Box box);

/// A bounded part of the side, next to its finite end.
claim_checker::Side near_part(const claim_checker::Side& side);

}  // namespace eufl::prover
