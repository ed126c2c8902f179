#include "solver/search/tree/dive.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/search/bounds/exact_bound.hpp"
#include "solver/search/solutions/local_search.hpp"
#include "solver/search/tree/split.hpp"

namespace eufl::search {
namespace {

constexpr double kRootPatience = 8;  // the root's fixings serve the whole tree
constexpr double kLocalPatience = 4;
constexpr double kDensePatience = 1;
constexpr double kTieTolerance = 0x1p-17;
constexpr std::size_t kFewFreeSites = 2;  // quicker to enumerate than to solve a relaxation

std::size_t count_free(const States& states) {
  return count_of(states, SiteRule::free);
}

// Whether the limit leaves the free sites no choice: all must close, or all must open.
bool leaves_no_choice(const ReducedProblem& problem, const States& states) {
  const std::optional<OpenLimit> left = limit_left(problem.limit(), states);
  return left && (left->count == 0 || (left->exact && left->count == count_free(states)));
}

bool is_nearly_integral(std::span<const float> openings) {
  float distance = 0;
  for (const float opening : openings) distance += std::min(opening, 1 - opening);
  return distance < 1;
}

}  // namespace

Dive::Dive(const Tree& tree, std::uint64_t number)
    : tree_(tree),
      context_(tree.context()),
      scaling_(context_.scaling),
      problem_(tree.problem()),
      number_(number),
      incumbent_(tree.incumbent()) {}

Scaled Dive::threshold() const {
  return std::min(tree_.cutoff(), incumbent_.upper());
}

bool Dive::offer(const States& candidate) {
  const bool better = incumbent_.offer(candidate);
  improved_ = improved_ || better;
  return better;
}

void Dive::run(Task task, Work budget) {
  stack_.push_back(std::move(task));
  while (!stack_.empty() && effort_.work <= budget && !context_.options.stop.reached()) {
    Task next = std::move(stack_.back());
    stack_.pop_back();
    if (next.bound >= target()) {
      next.abandon();
    } else if (next.split) {
      resume_split(std::move(next), budget - effort_.work);
    } else {
      visit(std::move(next));
    }
  }
  ascent_.reset();
}

void Dive::resume_split(Task task, Work budget) {
  effort_ += task.split->advance(budget, threshold());
  effort_.work += problem_.arc_count();
  offer(task.split->solution());
  if (task.split->is_solved()) return;
  task.bound = task.split->lower_bound();
  stack_.push_back(std::move(task));
}

void Dive::visit(Task task) {
  ++effort_.nodes;
  Outcome outcome = Outcome::again;
  while (outcome == Outcome::again) outcome = tighten(task);
  if (outcome == Outcome::closed) return;
  if (context_.options.stop.reached() || try_split(task)) {
    stack_.push_back(std::move(task));
    return;
  }
  std::vector<float> scores = ascent_->branching_scores();
  if (is_near_tie(task)) {
    if (try_exact_bound(task, scores)) return;
  } else if (tree_.ascents().is_local()) {
    Duals duals = *task.duals;
    effort_.work += probe_branches(context_, *ascent_, task.states, duals.iterate,
                                   static_cast<double>(target()), duals.probes, scores);
    task.duals = std::make_shared<Duals>(std::move(duals));
  }
  branch(std::move(task), scores);
}

// Asks for another pass only after fixing a site or improving the incumbent.
Dive::Outcome Dive::tighten(Task& task) {
  if (count_free(task.states) == 0) {
    offer(task.states);
    task.slot.write([] { return certificate::NearestStep{}; });
    return Outcome::closed;
  }
  if (leaves_no_choice(problem_, task.states)) return settle(task);
  const Climb end = climb_at(task);
  const Lagrangian lagrangian = confirm(task, end);
  if (lagrangian.bound >= target()) {
    task.slot.write_bound(lagrangian.dual);
    return Outcome::closed;
  }
  const bool higher = lagrangian.bound > task.bound;
  if (higher) task.bound = lagrangian.bound;
  task.duals = std::make_shared<Duals>(
      Duals{higher ? lagrangian.dual : task.duals->proved, ascent_->iterate(), task.duals->probes});
  const bool improved = look_for_solutions(task, task.duals->iterate, lagrangian);
  if (task.bound >= target()) {
    task.abandon();
    return Outcome::closed;
  }

  certificate::FixStep fixings = fix_sites(problem_, lagrangian, target(), task.states);
  const bool fixed = !fixings.opened.empty() || !fixings.closed.empty();
  task.slot = task.slot.write_fixings(std::move(fixings), lagrangian.dual);
  if (count_free(task.states) == 0 || leaves_no_choice(problem_, task.states))
    return Outcome::again;
  if (context_.options.stop.reached()) return Outcome::open;
  return improved || (fixed && end == Climb::fixable) ? Outcome::again : Outcome::open;
}

// With each client's multiplier at what it will pay, the bound is the cost of the one solution
// left. Only a tie within the rounding needs more: the price fixes every site.
Dive::Outcome Dive::settle(Task& task) {
  const States only = round_openings(problem_, task.states, std::vector<float>(task.states.size()));
  offer(only);
  std::vector<Scaled> paid(problem_.client_count());
  for (std::size_t client = 0; client < paid.size(); ++client) {
    paid[client] = problem_.least_cost(client, only, SiteRule::open);
  }
  const Lagrangian lagrangian = evaluate(problem_, task.states, std::move(paid));
  effort_.work += 2 * problem_.arc_count();
  if (lagrangian.bound >= target()) {
    task.slot.write_bound(lagrangian.dual);
    return Outcome::closed;
  }
  task.slot = task.slot.write_fixings(fix_sites(problem_, lagrangian, target(), task.states),
                                      lagrangian.dual);
  return Outcome::again;
}

Climb Dive::climb_at(const Task& task) {
  if (!ascent_) ascent_ = tree_.ascents().make();
  ascent_->start(task.states, task.duals->iterate);
  const bool at_root = task.depth == 0;
  const double patience = tree_.ascents().is_local() ? kLocalPatience : kDensePatience;
  const Climb end =
      climb(*ascent_, static_cast<double>(target()), at_root ? kRootPatience : patience,
            context_.tuning.node_iterations * (at_root ? 3 : 1), context_.options.stop);
  effort_.work += ascent_->reading().work + problem_.arc_count();
  return end;
}

// Tries coarse multipliers first, since they shorten the proof.
Lagrangian Dive::confirm(const Task& task, Climb end) {
  const std::vector<double> proposal = ascent_->best_multipliers();
  const double distance = std::abs(static_cast<double>(target()) - ascent_->reading().bound);
  const double tolerance = end == Climb::reached ? distance : distance / 4;
  Lagrangian coarse =
      evaluate(problem_, task.states, round_multipliers(problem_, proposal, tolerance));
  if (end != Climb::reached || coarse.bound >= target()) return coarse;
  return evaluate(problem_, task.states, round_multipliers(problem_, proposal, distance / 64));
}

bool Dive::look_for_solutions(const Task& task, const Iterate& iterate,
                              const Lagrangian& lagrangian) {
  const bool search = context_.tuning.use_local_search && !searched_locally_ &&
                      number_ % (tree_.ascents().is_local() ? 16 : 4) == 0;
  if (!search && !is_nearly_integral(iterate.openings)) return false;
  const States rounded = round_openings(problem_, task.states, iterate.openings);
  if (!search || is_nearly_integral(iterate.openings)) return offer(rounded);
  searched_locally_ = true;
  const LocalSearchPlan plan{.openings = iterate.openings,
                             .reduced_costs = lagrangian.reduced_costs,
                             .gap = target() - lagrangian.bound,
                             .kick_work = ascent_->reading().work / 2,
                             .seed = number_,
                             .price = iterate.price};
  return offer(search_locally(problem_, rounded, plan, context_.options.stop, effort_.work));
}

// A single piece is worth its own tree too, if it is much smaller than the problem.
bool Dive::try_split(Task& task) {
  if (problem_.limit()) return false;  // it ties all sites together
  const bool cheap_nodes = !tree_.ascents().is_local() && task.depth > 0;
  if (cheap_nodes && task.depth % 4 != 0 && !is_near_tie(task)) return false;
  const Partition partition(problem_, scaling_, task.states, task.duals->proved.multipliers,
                            target() - task.bound);
  effort_.work += 2 * problem_.arc_count();
  std::size_t tied = 0;
  std::size_t largest = 0;
  for (const Members& piece : partition.pieces()) {
    tied += piece.sites.size();
    largest = std::max(largest, piece.sites.size());
  }
  const bool shrinks = 2 * partition.arc_count() < problem_.arc_count();
  const bool pays = cheap_nodes ? tied - largest > 1 + tied / 8 : tied > largest || shrinks;
  if (!pays && tied > 0) return false;
  task.split = std::make_shared<Split>(tree_, task, partition, incumbent_.solution());
  task.bound = task.split->lower_bound();
  task.duals.reset();
  effort_.work += 4 * partition.arc_count();
  return true;
}

// Whether the gap is too small for floating point, and no granularity will bridge it.
bool Dive::is_near_tie(const Task& task) const {
  const auto rounding = static_cast<double>(incumbent_.upper() - incumbent_.cost());
  const double tolerance = kTieTolerance * ascent_->reading().size + 4 * rounding + 1;
  return static_cast<double>(threshold() - task.bound) <= tolerance &&
         count_free(task.states) > kFewFreeSites;
}

// If the node stays open, `scores` then favours the sites that are truly fractional.
bool Dive::try_exact_bound(const Task& task, std::vector<float>& scores) {
  std::optional<ExactBound> exact = exact_bound(context_, problem_, task.states);
  effort_.work += 1'000'000 + 1'000 * problem_.arc_count();
  if (!exact) return false;
  offer(round_openings(problem_, task.states, exact->openings));
  if (exact->is_integral || exact->value >= SqrtSum(scaling_.unscaled(threshold())) ||
      exact->value >= problem_.exact_solution_cost(scaling_, incumbent_.solution())) {
    task.slot.write([&] {
      return certificate::ExactStep{std::move(exact->multipliers), std::move(exact->price)};
    });
    return true;
  }
  std::transform(exact->openings.begin(), exact->openings.end(), scores.begin(),
                 [](float opening) { return opening * (1 - opening); });
  return false;
}

void Dive::branch(Task task, const std::vector<float>& scores) {
  std::size_t chosen = scores.size();
  for (std::size_t site = 0; site < scores.size(); ++site) {
    if (task.states[site] != SiteRule::free) continue;
    if (chosen == scores.size() || scores[site] > scores[chosen]) chosen = site;
  }
  const Slot slot = task.slot;
  slot.write([&] { return certificate::BranchStep{problem_.sites()[chosen]}; });
  ++task.depth;
  for (const SiteRule state : {SiteRule::closed, SiteRule::open}) {
    task.states[chosen] = state;
    task.slot = slot.child(state == SiteRule::open ? 0 : 1);
    stack_.push_back(task);
  }
}

}  // namespace eufl::search
