#include "solver/checker/replay.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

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
  Replay(const Instance& instance, const certificate::Proof& proof, Floors floors)
      : instance_(instance),
        proof_(proof),
        costs_(instance, proof.scale),
        finder_(costs_),
        scaled_(costs_, finder_, floors),
        exact_(costs_, finder_),
        subproblem_(instance) {}

  Value root_value() {
    demand(proof_.granularity.is_zero() || divides_all_costs(proof_.granularity, costs_),
           "some cost is not a multiple of the granularity");
    for (std::size_t next = 0; next < proof_.steps.size(); ++next) {
      try {
        if (!advance(proof_.steps[next])) continue;
      } catch (const std::invalid_argument& fault) {
        throw std::invalid_argument(fmt::format("step {}: {}", next + 1, fault.what()));
      }
      demand(next + 1 == proof_.steps.size(), "steps are left over after the proof");
      return value_of(frames_.back());
    }
    throw std::invalid_argument("the proof lacks a step");
  }

 private:
  // A step whose children are being replayed.
  struct Frame {
    const Step* step;
    std::size_t finished_children = 0;
    Value least;                  // the least of the cases so far, unless it is a split
    std::vector<SqrtSum> pieces;  // a split's summands so far
    bool has_infinite_piece = false;
  };

  // Takes the next step, and moves to the subproblem of the one after. True if the root is done.
  bool advance(const Step& step) {
    frames_.push_back(begin(step));
    while (frames_.back().finished_children == child_count(*frames_.back().step)) {
      if (frames_.size() == 1) return true;
      Value value = value_of(frames_.back());
      frames_.pop_back();
      finish_child(frames_.back(), std::move(value));
    }
    enter_child(frames_.back());
    return false;
  }

  Frame begin(const Step& step) {
    Frame frame{&step};
    if (const auto* bound = std::get_if<BoundStep>(&step)) {
      frame.least = in_cost(scaled_.evaluate(subproblem_, bound->multipliers));
    } else if (const auto* exact = std::get_if<ExactStep>(&step)) {
      frame.least = exact_.lagrangian(subproblem_, exact->multipliers);
    } else if (std::holds_alternative<certificate::NearestStep>(step)) {
      frame.least = exact_.nearest_sum(subproblem_, subproblem_.clients());
    } else if (const auto* fix = std::get_if<FixStep>(&step)) {
      frame.least = bound_on_cases_ruled_out(*fix);
    } else if (const auto* split = std::get_if<SplitStep>(&step)) {
      add_piece(frame, exact_.nearest_sum(subproblem_, subproblem_.clients_left_by(*split)));
    }
    return frame;
  }

  // Whether the sites are free is demanded on entering the child.
  Value bound_on_cases_ruled_out(const FixStep& fix) {
    const Units bound = scaled_.evaluate(subproblem_, fix.multipliers);
    if (fix.opened.empty() && fix.closed.empty()) return std::nullopt;
    Units least_rise = Units{1} << 120;
    const auto rule_out = [&](std::uint32_t site, int sign) {
      demand(site < instance_.site_count(), "it names a site that does not exist");
      least_rise = std::min(least_rise, std::max<Units>(0, sign * scaled_.reduced_cost(site)));
    };
    for (const std::uint32_t site : fix.opened) rule_out(site, -1);
    for (const std::uint32_t site : fix.closed) rule_out(site, 1);
    return in_cost(bound + least_rise);
  }

  void enter_child(const Frame& frame) {
    if (const auto* fix = std::get_if<FixStep>(frame.step)) {
      subproblem_.fix(fix->opened, SiteRule::open);
      subproblem_.fix(fix->closed, SiteRule::closed);
    } else if (const auto* branch = std::get_if<BranchStep>(frame.step)) {
      subproblem_.fix({&branch->site, 1},
                      frame.finished_children == 0 ? SiteRule::open : SiteRule::closed);
    } else {
      subproblem_.enter(std::get<SplitStep>(*frame.step).pieces[frame.finished_children]);
    }
  }

  void finish_child(Frame& frame, Value value) {
    if (const auto* fix = std::get_if<FixStep>(frame.step)) {
      subproblem_.release(fix->opened);
      subproblem_.release(fix->closed);
      add_case(frame, std::move(value), fix->opened);
    } else if (const auto* branch = std::get_if<BranchStep>(frame.step)) {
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
  CostBounds costs_;
  SiteFinder finder_;
  ScaledBound scaled_;
  ExactBound exact_;
  Subproblem subproblem_;
  std::vector<Frame> frames_;
};

}  // namespace

Value proved_bound(const Instance& instance, const certificate::Proof& proof, Floors floors) {
  demand(proof.scale.sign() > 0, "the scale is not positive");
  demand(proof.granularity.sign() >= 0, "the granularity is negative");
  Value bound = Replay(instance, proof, floors).root_value();
  Rational forced = 0;
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (instance.rule(site) == SiteRule::open) forced += instance.opening_cost(site);
  }
  if (bound) *bound += forced;
  return bound;
}

}  // namespace eufl::solution_checker
