// Settles one claim. The search runs in hardware floats and is not trusted: `proved` and `refuted`
// are returned only after the checker has accepted the proof. Unless the clock stops it, the
// result does not depend on the number of threads. Several threads may call prove() at once.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "interval/rational.hpp"
#include "support/stop_condition.hpp"
#include "verify/certificate/proof.hpp"
#include "verify/language/ast.hpp"

namespace eufl::prover {

struct Options {
  StopCondition stop;
  std::size_t threads = 0;  // 0: all that the machine has
  std::size_t box_limit = 2'000'000;
  std::size_t memory_limit = std::size_t{512} << 20;  // bytes of proof and waiting boxes
  bool estimate_margin = true;
};

enum class Verdict { proved, refuted, unknown };

/// "proved", "refuted" or "unknown".
std::string_view to_string(Verdict verdict);

/// How nearly a proved claim fails, at the tightest point found. This is an estimate for reports,
/// which nothing certifies.
struct Margin {
  /// The larger side minus the smaller; the least over `and`, the greatest over `or`.
  double slack = 0;
  /// The smaller side over the larger, in (0, 1], if the deciding comparison has positive sides.
  std::optional<double> ratio;
  std::vector<double> point;      // one value for each variable
  bool has_inner_sample = false;  // so the region is not empty
};

struct Range {
  Rational lower;
  Rational upper;
};

enum class Obstacle {
  undefined,  // an expression is undefined somewhere in the region, or not shown to be defined
  too_tight,  // no box or precision separates the two sides: they may touch
  too_large,  // too many cases or operations
  time_limit,
  box_limit,
  memory_limit,
  rejected,  // the checker refused the search's proof
};

struct Stuck {
  Obstacle obstacle = Obstacle::too_tight;
  std::string reason;      // a phrase for the user, without the box
  std::vector<Range> box;  // short decimals, one range for each variable; empty if there is no box
};

struct Result {
  Verdict verdict = Verdict::unknown;
  std::size_t boxes = 0;         // examined by the search
  proof::Proof proof;            // proved or refuted
  proof::Point witness;          // refuted: one exact value for each variable, as in the proof
  std::optional<Margin> margin;  // proved, if it was asked for and a point of the region was found
  std::optional<Stuck> stuck;    // unknown
  /// Refuted, with `witness` empty: a small box that holds a counterexample, one range a variable.
  std::vector<Range> witness_box;
  bool region_is_empty = false;  // proved for that reason; looked into if a margin was asked for
};

/// `claim` may be as parsed, or already expanded.
Result prove(const language::Claim& claim, const Options& options = {});

}  // namespace eufl::prover
