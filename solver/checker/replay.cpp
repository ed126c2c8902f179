#include "solver/checker/replay.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "solver/certificate/spool.hpp"

namespace eufl::solution_checker {
namespace {

using certificate::BoundStep;
using certificate::BranchStep;
using certificate::ExactStep;
using certificate::FixStep;
using certificate::SplitStep;
using certificate::Step;

Value lesser(Value a, Value b) {
  return !a || (b && *b < *a) ? std::move(b) : std::move(a);
}

// The tree is walked with a stack of its own, since a file may nest steps without limit.
class Replay {
 public:
  Replay(const Instance& instance, const certificate::Proof& proof, Floors floors,
         const Settings& settings)
      : instance_(instance),
        proof_(proof),
        stop_(settings.stop),
        costs_(instance, proof.scale),
        sites_(costs_, Side::sites, settings),
        scaled_(costs_, sites_, floors, settings),
        exact_(costs_, sites_, stop_),
        subproblem_(instance) {}

  Value root_value(const StepSource& steps) {
    demand(proof_.granularity.is_zero() || divides_all_costs(proof_.granularity, costs_, stop_),
           "some cost is not a multiple of the granularity");
    for (std::size_t number = 1; std::optional<Step> step = steps(); ++number) {
      stop_.throw_if_reached();
      try {
        if (!advance(std::move(*step))) continue;
      } catch (const std::invalid_argument& fault) {
        throw std::invalid_argument(fmt::format("step {}: {}", number, fault.what()));
      }
      demand(!steps(), "steps are left over after the proof");
      return value_of(frames_.back());
    }
    throw std::invalid_argument("the proof lacks a step");
  }

 private:
  // A step whose children are being replayed.
  struct Frame {
    std::unique_ptr<Step> step;  // the subproblem points into a split
    std::size_t finished_children = 0;
    Value least;                  // the least of the cases so far, unless it is a split
    std::vector<SqrtSum> pieces;  // a split's summands so far
    bool has_infinite_piece = false;
  };

  // Takes the next step, and moves to the subproblem of the one after. True if the root is done.
  bool advance(Step step) {
    begin(frames_.emplace_back(Frame{std::make_unique<Step>(std::move(step))}));
    while (frames_.back().finished_children == child_count(*frames_.back().step)) {
      if (frames_.size() == 1) return true;
      Value value = value_of(frames_.back());
      frames_.pop_back();
      finish_child(frames_.back(), std::move(value));
    }
    enter_child(frames_.back());
    return false;
  }

  void begin(Frame& frame) {
    Step& step = *frame.step;
    if (const auto* bound = std::get_if<BoundStep>(&step)) {
      frame.least = in_cost(scaled_.evaluate(subproblem_, bound->multipliers));
    } else if (const auto* exact = std::get_if<ExactStep>(&step)) {
      frame.least = exact_.lagrangian(subproblem_, *exact);
    } else if (std::holds_alternative<certificate::NearestStep>(step)) {
      frame.least = exact_.nearest_sum(subproblem_, subproblem_.clients());
    } else if (auto* fix = std::get_if<FixStep>(&step)) {
      // Whether the sites are free is demanded on entering the child.
      const Units ruled_out = scaled_.evaluate(subproblem_, std::exchange(fix->multipliers, {}),
                                               fix->opened, fix->closed);
      if (!fix->opened.empty() || !fix->closed.empty()) frame.least = in_cost(ruled_out);
    } else if (const auto* split = std::get_if<SplitStep>(&step)) {
      add_piece(frame, exact_.nearest_sum(subproblem_, subproblem_.clients_left_by(*split)));
    } else {
      demand(std::holds_alternative<BranchStep>(step), "it is of no known kind");
    }
  }

  void enter_child(const Frame& frame) {
    if (const auto* fix = std::get_if<FixStep>(frame.step.get())) {
      subproblem_.fix(fix->opened, SiteRule::open);
      subproblem_.fix(fix->closed, SiteRule::closed);
    } else if (const auto* branch = std::get_if<BranchStep>(frame.step.get())) {
      subproblem_.fix({&branch->site, 1},
                      frame.finished_children == 0 ? SiteRule::open : SiteRule::closed);
    } else {
      subproblem_.enter(std::get<SplitStep>(*frame.step).pieces[frame.finished_children]);
    }
  }

  void finish_child(Frame& frame, Value value) {
    if (const auto* fix = std::get_if<FixStep>(frame.step.get())) {
      subproblem_.release(fix->opened);
      subproblem_.release(fix->closed);
      add_case(frame, std::move(value), fix->opened);
    } else if (const auto* branch = std::get_if<BranchStep>(frame.step.get())) {
      subproblem_.release({&branch->site, 1});
      add_case(frame, std::move(value), {&branch->site, frame.finished_children == 0 ? 1U : 0U});
    } else {
      subproblem_.leave();
      add_piece(frame, std::move(value));
    }
    ++frame.finished_children;
  }

  void add_case(Frame& frame, Value value, std::span<const std::uint32_t> opened) const {
    if (!value) return;
    Rational paid = 0;
    for (const std::uint32_t site : opened) paid += instance_.opening_cost(site);
    frame.least = lesser(std::move(frame.least), std::move(*value += paid));
  }

  static void add_piece(Frame& frame, Value value) {
    if (value) {
      frame.pieces.push_back(std::move(*value));
    } else {
      frame.has_infinite_piece = true;
    }
  }

  Value value_of(Frame& frame) const {
    if (frame.has_infinite_piece) return std::nullopt;
    Value value = std::holds_alternative<SplitStep>(*frame.step)
                      ? SqrtSum::sum(std::move(frame.pieces))
                      : std::move(frame.least);
    if (!value || proof_.granularity.is_zero()) return value;
    return Rational(-floor(-*value / proof_.granularity)) * proof_.granularity;
  }

  SqrtSum in_cost(Units units) const {
    return Rational(Integer::from_int128(units)) / proof_.scale;
  }

  const Instance& instance_;
  const certificate::Proof& proof_;
  const StopCondition& stop_;
  CostBounds costs_;
  BallTree sites_;
  ScaledBound scaled_;
  ExactBound exact_;
  Subproblem subproblem_;
  std::vector<Frame> frames_;
};

}  // namespace

StepSource steps_of(const certificate::Proof& proof) {
  return [&steps = proof.steps, next = std::size_t{0}]() mutable -> std::optional<Step> {
    if (next == steps.size()) return std::nullopt;
    return certificate::unspooled(steps[next++]);
  };
}

Value proved_bound(const Instance& instance, const certificate::Proof& proof,
                   const StepSource& steps, Floors floors, const Settings& settings) {
  demand(proof.scale.sign() > 0, "the scale is not positive");
  demand(proof.granularity.sign() >= 0, "the granularity is negative");
  Value bound = Replay(instance, proof, floors, settings).root_value(steps);
  Rational forced = 0;
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (instance.rule(site) == SiteRule::open) forced += instance.opening_cost(site);
  }
  if (bound) *bound += forced;
  return bound;
}

}  // namespace eufl::solution_checker
