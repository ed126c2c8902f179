#include "verify/search/extremum.hpp"

#include <algorithm>
#include <utility>

#include "interval/decimal.hpp"
#include "verify/checker/check.hpp"
#include "verify/checker/graph.hpp"
#include "verify/language/expand.hpp"
#include "verify/search/crossings.hpp"
#include "verify/search/evaluate.hpp"
#include "verify/search/margin.hpp"
#include "verify/search/witness.hpp"

namespace eufl::prover {
namespace {

using language::Relation;

// Works on the minimum of sign * expression.
class Minimiser {
 public:
  Minimiser(const language::Claim& region, const language::ExprPtr& expression, Sense sense,
            const Rational& width, const Options& options)
      : region_(region),
        expression_(expression),
        sign_(sense == Sense::minimum ? 1 : -1),
        width_(width),
        places_(1 - decimal_exponent(width)),
        options_(options),
        evaluator_({expression}, region.variables.size(), proof::kHighestPrecision) {
    options_.estimate_margin = false;
  }

  Extremum run() {
    try {
      find_first_point();
      if (upper_) look_for_undefined_point();
      if (upper_) try_estimate();
      if (upper_) narrow();
      if (is_narrow()) try_exact_value();
    } catch (const Stopped&) {
      result_.stuck = {Obstacle::time_limit, "the time ran out", {}};
    }
    if (is_narrow()) result_.stuck.reset();
    if (lower_) result_.bound = sign_ * *lower_;
    if (upper_) result_.reached = sign_ * *upper_;
    for (auto* entry : {&proof_of_lower_, &proof_of_upper_}) {
      if (*entry) result_.entries.push_back(std::move(**entry));
    }
    return std::move(result_);
  }

 private:
  language::Claim claim_beyond(const Rational& threshold, bool strict) const {
    language::Claim claim = region_;
    claim.id =
        std::string(sign_ > 0 ? "minimum" : "maximum") + (strict ? "_is_reached" : "_is_bounded");
    const Relation above = strict ? Relation::greater : Relation::greater_equal;
    const Relation below = strict ? Relation::less : Relation::less_equal;
    claim.show = make_comparison(expression_, sign_ > 0 ? above : below,
                                 language::make_number(sign_ * threshold));
    return claim;
  }

  Result ask(const language::Claim& claim, const Options& options) {
    Result answer = prove(claim, options);
    result_.boxes += answer.boxes;
    if (answer.stuck) result_.stuck = answer.stuck;
    if (!answer.witness_box.empty()) {
      adopt_box(answer.proof, answer.witness_box);
    } else if (answer.verdict == Verdict::refuted) {
      adopt(answer.witness);
    }
    return answer;
  }

  // A counterexample to "expression < expression" is any point at which it is defined.
  void find_first_point() {
    language::Claim claim = region_;
    claim.id = "region_is_empty";
    claim.show = make_comparison(expression_, Relation::less, expression_);
    Result answer = ask(claim, options_);
    result_.region_is_empty = answer.verdict == Verdict::proved;
    if (result_.region_is_empty) proof_of_lower_ = {std::move(claim), std::move(answer.proof)};
  }

  // Near a pole, ever larger values would be found instead.
  void look_for_undefined_point() {
    language::Claim claim = region_;
    claim.show = make_comparison(expression_, Relation::equal, expression_);
    Options briefly = options_;
    briefly.box_limit = std::min<std::size_t>(options_.box_limit, 20'000);
    const std::optional<Stuck> stuck = prove(claim, briefly).stuck;
    if (!stuck || stuck->obstacle != Obstacle::undefined) return;
    result_.stuck = stuck;
    gave_up_ = true;
  }

  void adopt(const proof::Point& point) {
    const std::optional<Range> range = evaluator_.enclose(point)[0];
    if (!range || abs(range->lower) > power_of_ten(900)) {
      result_.stuck = {Obstacle::too_large, "the expression's value is too large", {}};
      gave_up_ = true;
      return;
    }
    // The nearer end gives the value itself where that is a short decimal.
    const auto [least, most] = std::minmax({sign_ * range->lower, sign_ * range->upper});
    for (const Rational& end : {least, most}) {
      const Rational value = round_to_places(end, places_, Rounding::up);
      if (upper_ && value >= *upper_) return;
      if (is_reached(value, {point})) return;
    }
  }

  // The expression varies over the box, so the value at its middle is tried with growing room.
  void adopt_box(proof::Proof box, const std::vector<Range>& sides) {
    proof::Point middle;
    for (const Range& side : sides) middle.push_back((side.lower + side.upper) / 2);
    const std::optional<Range> range = evaluator_.enclose(middle)[0];
    std::vector<proof::Proof> boxes = boxes_near(language::expand(claim_beyond(0, true)), middle);
    boxes.push_back(std::move(box));
    for (Rational room = width_ / 16; range && room < 1000 * (width_ + abs(range->lower));
         room *= 16) {
      const Rational value = round_to_places(sign_ * range->lower + room, places_, Rounding::up);
      if (upper_ && value >= *upper_) break;
      if (std::ranges::any_of(boxes,
                              [&](const proof::Proof& one) { return is_reached(value, one); }))
        return;
    }
    result_.stuck = {
        Obstacle::too_tight, "no point of the region was found nearer to the bound", {}};
    gave_up_ = ++failures_ >= 4;
  }

  bool is_reached(const Rational& value, proof::Proof witness) {
    language::Claim claim = claim_beyond(value, true);
    std::optional<proof::Proof> proof =
        complete_refutation(language::expand(claim), std::move(witness), options_.stop);
    if (!proof || claim_checker::find_fault(claim, *proof, {1, options_.stop})) return false;
    upper_ = value;
    result_.point = proof->witness.value_or(proof::Point{});
    result_.box.clear();
    for (const auto& [lower, upper] : witness_box(*proof)) result_.box.push_back({lower, upper});
    proof_of_upper_ = {std::move(claim), std::move(*proof)};
    return true;
  }

  void try_threshold(const Rational& near, const Options& options) {
    const Rational threshold = round_to_places(near, places_, Rounding::down);
    if (gave_up_ || (lower_ && threshold <= *lower_) || threshold > upper_) return;
    language::Claim claim = claim_beyond(threshold, false);
    Result answer = ask(claim, options);
    if (answer.verdict == Verdict::proved) {
      lower_ = threshold;
      proof_of_lower_ = {std::move(claim), std::move(answer.proof)};
    } else if (answer.stuck) {
      // The threshold may be the minimum itself, so a few others deserve a try.
      unsettled_ = threshold;
      gave_up_ = ++failures_ >= 4 || answer.stuck->obstacle == Obstacle::undefined ||
                 options.stop.reached();
    }
  }

  void try_estimate() {
    const std::optional<Margin> margin =
        estimate_margin(language::expand(claim_beyond(0, false)), options_.stop);
    if (!margin) return;
    const Rational estimate = Rational::from_double(margin->slack);
    const Rational threshold = estimate + std::max(width_ / 4, abs(estimate) * power_of_ten(-12));
    if (threshold + width_ < upper_) try_threshold(threshold, options_);
  }

  // Alternates a safe step, which halves the gap, with a bold one, which may end the search.
  void narrow() {
    Rational stride = std::max(width_, abs(upper_.value_or(0)) / 64);
    for (int round = 0; upper_ && !is_narrow() && !gave_up_; ++round) {
      const Rational top = std::min(*upper_, unsettled_.value_or(*upper_));
      if (lower_ && round % 2 == 1 && failures_ < 2) {
        try_threshold(*upper_ - width_ * Rational(9 - 2 * failures_, 10), options_);
      } else if (!lower_) {
        try_threshold(top - stride, options_);
        stride *= power_of_two(std::min(round + 2, 64));
        gave_up_ = gave_up_ || stride > power_of_ten(900);
      } else if (top - *lower_ >= width_ / 4) {
        try_threshold((*lower_ + top) / 2, options_);
      } else {
        try_threshold((top + *upper_) / 2, options_);
      }
      gave_up_ = gave_up_ || round > 20'000;
    }
    if (!result_.stuck) result_.stuck = {Obstacle::too_large, "no bound was found", {}};
  }

  // The minimum may be a short decimal, or the value at the point, as at a corner.
  void try_exact_value() {
    Options briefly = options_;
    briefly.box_limit = std::min<std::size_t>(options_.box_limit, 2000);
    try_threshold(round_to_places(upper_.value_or(0), places_ - 2, Rounding::down), briefly);
    try_threshold(upper_.value_or(0), briefly);
  }

  bool is_narrow() const { return lower_ && upper_ && *upper_ - *lower_ <= width_; }

  const language::Claim& region_;
  const language::ExprPtr& expression_;
  int sign_;
  const Rational& width_;
  std::int64_t places_;  // every threshold is a decimal with this many
  Options options_;
  PointEvaluator evaluator_;
  std::optional<Rational> lower_;
  std::optional<Rational> upper_;
  std::optional<Rational> unsettled_;
  std::optional<proof::Entry> proof_of_lower_;
  std::optional<proof::Entry> proof_of_upper_;
  int failures_ = 0;
  bool gave_up_ = false;
  Extremum result_;
};

}  // namespace

Extremum enclose_extremum(const language::Claim& region, const language::ExprPtr& expression,
                          Sense sense, const Rational& width, const Options& options) {
  try {
    return Minimiser(region, expression, sense, width, options).run();
  } catch (const claim_checker::TooLarge& excess) {
    Extremum nothing;
    nothing.stuck = {
        Obstacle::too_large, std::string("the expression is too large: ") + excess.what(), {}};
    return nothing;
  }
}

}  // namespace eufl::prover
