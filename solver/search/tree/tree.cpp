#include "solver/search/tree/tree.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

#include "solver/search/bounds/lagrangian.hpp"
#include "solver/search/tree/dive.hpp"
#include "solver/search/tree/split.hpp"

namespace eufl::search {
namespace {

constexpr std::size_t kPoolBytes = std::size_t{256} << 20U;

}  // namespace

void Task::abandon() const {
  if (split) {
    split->abandon();
  } else {
    slot.write_bound(duals->proved);
  }
}

std::size_t Task::bytes() const {
  return split ? split->bytes() : 256 + 16 * duals->proved.multipliers.size() + 13 * states.size();
}

Tree::Tree(const Context& context, ReducedProblem problem, Duals duals, States solution, Slot slot)
    : context_(context),
      problem_(std::move(problem)),
      ascents_(context, problem_, duals.iterate.multipliers),
      incumbent_(problem_, context.scaling, std::move(solution)) {
  States states(problem_.site_count(), SiteRule::free);
  Lagrangian start = evaluate(problem_, states, std::move(duals.proved.multipliers));
  duals.proved = std::move(start.dual);
  pool_.push_back(
      {start.bound, slot, 0, std::move(states), std::make_shared<Duals>(std::move(duals))});
  tidy_pool();
}

void Tree::lower_cutoff(Scaled cutoff) {
  if (cutoff >= cutoff_) return;
  cutoff_ = cutoff;
  tidy_pool();
}

Scaled Tree::lower_bound() const {
  const Scaled finished = std::min(cutoff_, incumbent_.cost());
  if (pool_.empty()) return finished;
  return std::min(finished, context_.scaling.round_up(pool_.back().bound));
}

std::size_t Tree::bytes() const {
  return pool_bytes_ + ascents_.bytes() + sizeof(Arc) * problem_.arc_count() +
         64 * problem_.client_count();
}

Effort Tree::advance(Work budget) {
  // A long pool is a sign of a long search, in which longer dives leave fewer tasks behind.
  const Work least = context_.tuning.dive_work * std::min<Work>(1 + pool_.size() / 512, 8);
  std::vector<Task> tasks = take_tasks(std::max<Work>(budget / least, 1));
  std::vector<std::optional<Dive>> dives(tasks.size());
  context_.workers.for_each(tasks.size(), [&](std::size_t index) {
    dives[index].emplace(*this, dives_ + index).run(std::move(tasks[index]), budget / tasks.size());
  });
  dives_ += dives.size();

  Effort effort;
  for (std::optional<Dive>& dive : dives) {
    if (!dive) continue;
    effort += dive->effort();
    if (dive->has_improved() && incumbent_.offer(dive->incumbent().solution())) ++improvements_;
    std::move(dive->open_tasks().begin(), dive->open_tasks().end(), std::back_inserter(pool_));
  }
  tidy_pool();
  return effort;
}

// Those of least bound; but once the pool is too large, those that are nearest to being finished.
std::vector<Task> Tree::take_tasks(std::size_t count) {
  const bool crowded = pool_bytes_ > std::min(kPoolBytes, context_.options.memory_limit / 8);
  const auto taken = static_cast<std::ptrdiff_t>(std::min(count, pool_.size()));
  const auto first = crowded ? pool_.begin() : pool_.end() - taken;
  std::vector<Task> tasks(std::make_move_iterator(first), std::make_move_iterator(first + taken));
  pool_.erase(first, first + taken);
  return tasks;
}

void Tree::tidy_pool() {
  const auto higher = [](const Task& a, const Task& b) { return a.bound > b.bound; };
  const auto unsorted = std::is_sorted_until(pool_.begin(), pool_.end(), higher);
  std::stable_sort(unsorted, pool_.end(), higher);
  std::inplace_merge(pool_.begin(), unsorted, pool_.end(), higher);

  const Scaled target = context_.scaling.target(std::min(cutoff_, incumbent_.upper()));
  auto open = pool_.begin();
  for (; open != pool_.end() && open->bound >= target; ++open) open->abandon();
  pool_.erase(pool_.begin(), open);
  pool_bytes_ = 0;
  for (const Task& task : pool_) pool_bytes_ += task.bytes();
}

void Tree::abandon() {
  for (const Task& task : pool_) task.abandon();
}

}  // namespace eufl::search
