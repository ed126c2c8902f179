#include "verify/search/prove.hpp"

#include <algorithm>
#include <utility>

#include "verify/checker/check.hpp"
#include "verify/checker/induction.hpp"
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
  for (std::size_t i = 0; i < problem.values.size(); ++i) {
    if (!box[i].is_bounded()) return {};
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
  } else if (!std::ranges::all_of(impasse.goal.box, &claim_checker::Side::is_bounded)) {
    stuck.reason = "the two sides cannot be told apart toward infinity";
  } else {
    stuck.reason = "the two sides touch, or are too close to tell apart";
  }
  if (impasse.goal.about_definedness && stuck.obstacle != Obstacle::undefined) {
    stuck.reason += ", and an expression may be undefined";
  }
  return stuck;
}

void record(proof::Proof proof, Result& result) {
  result.stuck.reset();
  result.verdict = proof.witness ? Verdict::refuted : Verdict::proved;
  if (proof.crossings.empty()) result.witness = proof.witness.value_or(proof::Point{});
  for (auto& [lower, upper] : witness_box(proof))
    result.witness_box.push_back({std::move(lower), std::move(upper)});
  result.proof = std::move(proof);
}

class Attempts {
 public:
  Attempts(const language::Claim& claim, const Options& options)
      : claim_(claim),
        options_(options),
        problem_(claim_checker::cases_against(claim, options.stop)) {}

  // The rules of version 1 come first and briefly, since more checkers can follow their proofs.
  // Taking abs, min and max apart multiplies the cases, so that is brief too.
  Result settle() {
    constexpr std::size_t kBriefly = 2000;
    constexpr std::size_t kEffortOnBranches = 50'000;
    const std::optional<Problem> separated =
        uses_branches() ? with_separate_branches() : std::nullopt;
    const auto settles = [&](Repertoire repertoire, std::size_t effort, std::size_t on_branches) {
      return attempt(problem_, repertoire, effort) ||
             (separated && attempt(*separated, repertoire, on_branches));
    };
    if (!uses_additions(claim_) && settles(Repertoire::first_version, kBriefly, 4 * kBriefly))
      return std::move(result_);
    if (separated && settles(Repertoire::everything, 2 * kBriefly, kEffortOnBranches))
      return std::move(result_);
    if (!attempt(problem_, Repertoire::everything, options_.box_limit) && rewrote_) {
      attempt(problem_, Repertoire::leaves, options_.box_limit);
    }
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
  bool attempt(const Problem& problem, Repertoire repertoire, std::size_t box_limit) {
    Options limited = options_;
    limited.box_limit = std::min(box_limit, options_.box_limit);
    const Refuter refuter = [&](const Suspect& suspect, const Case& whole) {
      return refute_near(claim_, problem, whole, suspect);
    };
    // If the checker disagrees with hardware floats, search again in its own arithmetic.
    for (const unsigned precision : {kHardware, proof::kDefaultPrecision}) {
      SearchOutcome outcome = search_tree(problem, limited, precision, repertoire, refuter);
      rewrote_ = outcome.rewrote;
      result_.boxes += outcome.boxes;
      if (!outcome.proof) {
        result_.stuck = explain(problem, outcome.impasse);
        return options_.stop.reached();
      }
      outcome.proof->by_branches = &problem != &problem_ && !outcome.proof->witness;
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
    record(std::move(proof), result_);
    return true;
  }

  const language::Claim& claim_;
  const Options& options_;
  Problem problem_;
  Result result_;
  bool rewrote_ = false;
};

// A reversed range or an impossible `given` proves anything, which its author seldom means.
bool has_empty_region(language::Claim claim, Options options) {
  claim.show =
      make_comparison(language::make_number(1), language::Relation::less, language::make_number(0));
  options.box_limit = std::min<std::size_t>(options.box_limit, 20'000);
  return Attempts(claim, options).settle().verdict == Verdict::proved;
}

// A sum without a bound on its terms has no cases, but a part of the region may hold a
// counterexample.
std::optional<proof::Proof> refute_nearby(const language::Claim& claim, Options options) {
  using language::Op;
  language::Claim part = claim;
  for (language::Variable& variable : part.variables) {
    const language::ExprPtr length = language::make_number(
        is_infinite(variable.lower) == is_infinite(variable.upper) ? 500 : 1000);
    const bool has_lower = !is_infinite(variable.lower);
    if (is_infinite(variable.upper))
      variable.upper = has_lower ? make_operation(Op::add, {variable.lower, length}) : length;
    if (!has_lower)
      variable.lower = make_operation(Op::subtract, {variable.upper, language::make_number(1000)});
  }
  options.box_limit = std::min<std::size_t>(options.box_limit, 100'000);
  const Result found = Attempts(part, options).settle();
  if (found.verdict != Verdict::refuted) return std::nullopt;
  std::optional<proof::Proof> proof = complete_refutation(claim, found.proof, options.stop);
  return proof && !claim_checker::find_fault(claim, *proof, {options.threads, options.stop})
             ? proof
             : std::nullopt;
}

std::optional<proof::Proof> prove_by_induction(const language::Claim& claim, Options options) {
  options.box_limit = std::min<std::size_t>(options.box_limit, 20'000);
  for (std::size_t variable = 0; variable < claim.variables.size(); ++variable) {
    try {
      Result step = Attempts(claim_checker::by_induction(claim, variable), options).settle();
      step.proof.induction = variable;
      if (step.verdict == Verdict::proved &&
          !claim_checker::find_fault(claim, step.proof, {options.threads, options.stop}))
        return std::move(step.proof);
    } catch (const std::runtime_error&) {
      continue;  // it has no shape for that
    }
  }
  return std::nullopt;
}

Result settle(const language::Claim& claim, const Options& options) {
  try {
    return Attempts(claim, options).settle();
  } catch (const claim_checker::TooLarge&) {
    const auto is_unbounded = [](const language::Variable& variable) {
      return is_infinite(variable.lower) || is_infinite(variable.upper);
    };
    std::optional<proof::Proof> proof = prove_by_induction(claim, options);
    if (!proof && std::ranges::any_of(claim.variables, is_unbounded))
      proof = refute_nearby(claim, options);
    if (!proof) throw;
    Result result;
    record(std::move(*proof), result);
    return result;
  }
}

}  // namespace

std::string_view to_string(Verdict verdict) {
  return verdict == Verdict::proved    ? "proved"
         : verdict == Verdict::refuted ? "refuted"
                                       : "unknown";
}

Result prove(const language::Claim& claim, const Options& options) {
  Result result;
  std::optional<Stuck> interruption;
  try {
    const language::Claim expanded = language::expand(claim, {}, options.stop);
    result = settle(expanded, options);
    if (result.verdict == Verdict::proved && options.estimate_margin) {
      result.margin = estimate_margin(expanded, options.stop);
      result.region_is_empty = !(result.margin && result.margin->has_inner_sample) &&
                               has_empty_region(expanded, options);
      if (result.region_is_empty) result.margin.reset();
    }
  } catch (const claim_checker::TooLarge& excess) {
    interruption = {
        Obstacle::too_large, std::string("the claim is too large: ") + excess.what(), {}};
  } catch (const Stopped&) {
    interruption = {Obstacle::time_limit, "the time ran out", {}};
  } catch (const std::bad_alloc&) {
    interruption = {Obstacle::memory_limit, "the memory ran out", {}};
  }
  if (interruption && result.verdict == Verdict::unknown) result.stuck = std::move(interruption);
  // Sampling may stray just outside the region, but a proved claim has no negative slack.
  if (result.margin) result.margin->slack = std::max(0.0, result.margin->slack);
  return result;
}

}  // namespace eufl::prover
