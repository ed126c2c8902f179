#include "solver/search/solve.hpp"

#include <algorithm>
#include <utility>

#include "solver/instance/reductions.hpp"
#include "solver/search/root/phases.hpp"

namespace eufl::search {
namespace {

Result infeasible(Result result, const Options& options) {
  if (options.record_proof) result.proof = {.steps = {certificate::NearestStep{}}};
  return result;
}

// So few sites may open that even a feasible solution takes a search: that for a smallest cover.
Result solve_through_cover(const Instance& instance, const Options& options, const Tuning& tuning) {
  const Instance covering = covering_instance(instance);
  const std::size_t most = instance.open_limit()->count;
  Options exact = options;
  exact.gap = 0;
  Result cover = *search_in_phases({covering, exact, tuning, covering.data().site_rules, most});
  if (cover.open.size() <= most) {
    States start = instance.data().site_rules;
    for (const std::size_t site : cover.open) start[site] = SiteRule::open;
    return *search_in_phases({instance, options, tuning, std::move(start)});
  }
  if (cover.lower_bound <= most) return {.status = Status::unknown, .ending = cover.ending};
  if (cover.proof) cover.proof->covering = true;
  return {.obstacle = Obstacle::cover_too_large,
          .sites_needed = static_cast<std::size_t>(floor(cover.lower_bound).to_int64().value_or(0)),
          .nodes = cover.nodes,
          .proof = std::move(cover.proof)};
}

Result solve_distinct(const Instance& instance, const Options& options, const Tuning& tuning) {
  if (const auto client = unservable_client(instance)) {
    return infeasible({.unservable_client = *client}, options);
  }
  std::optional<Result> result =
      search_in_phases({instance, options, tuning, instance.data().site_rules});
  return result ? std::move(*result) : solve_through_cover(instance, options, tuning);
}

// From the merged points back to the user's rows.
Result unmerged(Result result, const Merged& merged) {
  if (result.proof) result.proof->merged = true;
  const std::vector<std::uint32_t>& groups = merged.client_group;
  if (result.status == Status::infeasible && result.obstacle == Obstacle::unservable_client) {
    result.unservable_client = static_cast<std::size_t>(
        std::find(groups.begin(), groups.end(), result.unservable_client) - groups.begin());
  }
  if (result.assignment.empty()) return result;
  for (std::size_t& site : result.open) site = merged.site_origin[site];
  std::sort(result.open.begin(), result.open.end());
  std::vector<std::size_t> assignment(groups.size());
  for (std::size_t client = 0; client < groups.size(); ++client) {
    assignment[client] = merged.site_origin[result.assignment[groups[client]]];
  }
  result.assignment = std::move(assignment);
  return result;
}

}  // namespace

Result solve(const Instance& instance, const Options& options) {
  return solve(instance, options, Tuning{});
}

Result solve(const Instance& instance, Options options, const Tuning& tuning) {
  if (options.memory_limit == 0) options.memory_limit = default_memory_limit();
  if (const std::optional<OpenLimit>& limit = instance.open_limit()) {
    const States& rules = instance.data().site_rules;
    if (count_of(rules, SiteRule::open) > limit->count) {
      return infeasible({.obstacle = Obstacle::too_many_forced}, options);
    }
    if (limit->exact && rules.size() - count_of(rules, SiteRule::closed) < limit->count) {
      return infeasible({.obstacle = Obstacle::too_few_sites}, options);
    }
  }
  const auto merged = options.merge_equal_points ? merge_equal_points(instance) : std::nullopt;
  if (!merged) return solve_distinct(instance, options, tuning);
  return unmerged(solve_distinct(merged->instance, options, tuning), *merged);
}

}  // namespace eufl::search
