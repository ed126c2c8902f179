#include "verify/search/prove.hpp"

#include <algorithm>
#include <utility>

#include "verify/checker/check.hpp"
#include "verify/language/expand.hpp"
#include "verify/search/margin.hpp"
#include "verify/search/simple_numbers.hpp"
#include "verify/search/tree_search.hpp"
#include "verify/search/witness.hpp"

namespace eufl::prover {
namespace {

using claim_checker::Problem;

// The claim's variables over a box of coordinates; empty if they are not all bounded there.
std::vector<Range> variables_over(const Problem& problem, const claim_checker::Box& box) {
  claim_checker::Enclosure<Interval> enclosure(problem.graph, box.size(), 127);
  enclosure.select(problem.values);
  enclosure.set_box(box);
  enclosure.evaluate();
  std::vector<Range> ranges;
  for (std::size_t i = 0; i < box.size(); ++i) {
    const claim_checker::NodeId value = problem.values[i];
    auto lower = enclosure.trimmed_range(value).lower_rational();
    auto upper = enclosure.trimmed_range(value).upper_rational();
    if (problem.graph[value].op == language::Op::variable &&
        problem.graph[value].variables == claim_checker::only(i)) {
      lower = box[i].lower;
      upper = box[i].upper;
    } else if (const Rational* constant = problem.graph.rational(value)) {
      lower = upper = *constant;
    }
    if (!lower || !upper) return {};
    ranges.push_back(round_outward({*lower, *upper}));
  }
  return ranges;
}

Stuck explain(const Problem& problem, const Impasse& impasse) {
  Stuck stuck{impasse.obstacle, "", variables_over(problem, impasse.goal.box)};
  if (impasse.obstacle == Obstacle::time_limit) {
    stuck.reason = "the time ran out";
  } else if (impasse.obstacle == Obstacle::box_limit) {
    stuck.reason = "the limit on boxes was reached";
  } else if (impasse.obstacle == Obstacle::memory_limit) {
    stuck.reason = "the limit on memory was reached";
  } else if (impasse.goal.about_definedness) {
    stuck.obstacle = Obstacle::undefined;
    stuck.reason =
        impasse.facts_hold ? "an expression is undefined" : "an expression may be undefined";
  } else if (impasse.facts_hold) {
    stuck.reason = "it seems false, but no exact counterexample was found";
  } else {
    stuck.reason = "the two sides touch, or are too close to tell apart";
  }
  if (impasse.goal.about_definedness && stuck.obstacle != Obstacle::undefined) {
    stuck.reason += ", and an expression may be undefined";
  }
  return stuck;
}

class Attempts {
 public:
  Attempts(const language::Claim& claim, const Options& options)
      : claim_(claim), options_(options), problem_(claim_checker::cases_against(claim)) {}

  Result settle() {
    // Taking abs, min and max apart multiplies the cases, so it comes second and briefly.
    constexpr std::size_t kBriefly = 2000;
    constexpr std::size_t kEffortOnBranches = 50'000;
    if (uses_branches()) {
      if (attempt(problem_, kBriefly, false)) return std::move(result_);
      const std::optional<Problem> separated = with_separate_branches();
      if (separated && attempt(*separated, kEffortOnBranches, true)) return std::move(result_);
    }
    attempt(problem_, options_.box_limit, false);
    return std::move(result_);
  }

 private:
  bool uses_branches() const {
    for (claim_checker::NodeId id = 0; id < problem_.graph.size(); ++id) {
      if (has_branches(problem_.graph[id])) return true;
    }
    return false;
  }

  std::optional<Problem> with_separate_branches() const {
    try {
      Problem separated = problem_;
      separate_branches(separated);
      return separated;
    } catch (const claim_checker::TooLarge&) {
      return std::nullopt;
    }
  }

  // Whether nothing is left to try.
  bool attempt(const Problem& problem, std::size_t box_limit, bool by_branches) {
    Options limited = options_;
    limited.box_limit = std::min(box_limit, options_.box_limit);
    const Refuter refuter = [&](const Suspect& suspect, const Case& whole) {
      return refute_near(claim_, problem, whole, suspect);
    };
    // If the checker disagrees with hardware floats, search again in its own arithmetic.
    for (const unsigned precision : {kHardware, proof::kDefaultPrecision}) {
      SearchOutcome outcome = search_tree(problem, limited, precision, refuter);
      result_.boxes += outcome.boxes;
      if (!outcome.proof) {
        result_.stuck = explain(problem, outcome.impasse);
        return options_.stop.reached();
      }
      outcome.proof->by_branches = by_branches && !outcome.proof->witness;
      if (confirm(std::move(*outcome.proof)) || options_.stop.reached()) return true;
    }
    return false;
  }

  bool confirm(proof::Proof proof) {
    if (const auto fault =
            claim_checker::find_fault(claim_, proof, {options_.threads, options_.stop})) {
      result_.stuck =
          options_.stop.reached()
              ? Stuck{Obstacle::time_limit, "the time ran out while the proof was checked", {}}
              : Stuck{Obstacle::rejected, "the checker refused the proof: " + *fault, {}};
      return false;
    }
    result_.stuck.reset();
    result_.verdict = proof.witness ? Verdict::refuted : Verdict::proved;
    result_.witness = proof.witness.value_or(proof::Point{});
    result_.proof = std::move(proof);
    return true;
  }

  const language::Claim& claim_;
  const Options& options_;
  Problem problem_;
  Result result_;
};

}  // namespace

std::string_view to_string(Verdict verdict) {
  return verdict == Verdict::proved    ? "proved"
         : verdict == Verdict::refuted ? "refuted"
                                       : "unknown";
}

Result prove(const language::Claim& claim, const Options& options) {
  const language::Claim expanded = language::expand(claim);
  Result result;
  try {
    result = Attempts(expanded, options).settle();
    if (result.verdict == Verdict::proved && options.estimate_margin) {
      result.margin = estimate_margin(expanded);
    }
  } catch (const claim_checker::TooLarge& excess) {
    if (result.verdict == Verdict::unknown) {
      result.stuck = {
          Obstacle::too_large, std::string("the claim is too large: ") + excess.what(), {}};
    }
  }
  // Sampling may stray just outside the region, but a proved claim has no negative slack.
  if (result.margin) result.margin->slack = std::max(0.0, result.margin->slack);
  return result;
}

}  // namespace eufl::prover
