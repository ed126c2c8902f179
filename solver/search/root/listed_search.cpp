#include "solver/search/root/listed_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/search/solutions/regions.hpp"

namespace eufl::search {
namespace {

constexpr Scaled kHorizonPenalty = 2;
constexpr std::size_t kRoundIterations = 60;
constexpr std::size_t kLargestRegion = 60;
constexpr Work kLargestRound = 64;  // in dives

// From the sites of the instance to those of a problem, and back.
template <class T>
std::vector<T> on_problem(const ReducedProblem& problem, const std::vector<T>& values) {
  std::vector<T> picked;
  for (const std::uint32_t site : problem.sites()) picked.push_back(values[site]);
  return picked;
}

template <class T>
std::vector<T> on_instance(const ReducedProblem& problem, const std::vector<T>& values,
                           std::vector<T> others) {
  for (std::size_t site = 0; site < values.size(); ++site)
    others[problem.sites()[site]] = values[site];
  return others;
}

Rational exact_cost_of_open_sites(const Instance& instance, const States& states) {
  Rational sum;
  for (std::size_t site = 0; site < states.size(); ++site) {
    if (states[site] == SiteRule::open) sum += instance.opening_cost(site);
  }
  return sum;
}

}  // namespace

ListedSearch::ListedSearch(const Context& context, Standing& standing, SiteLists& lists,
                           const States& rules, Iterate start)
    : context_(context),
      scaling_(context.scaling),
      options_(context.options),
      standing_(standing),
      best_(standing.best()),
      lists_(lists),
      rules_(rules),
      region_size_(context.tuning.first_region_size),
      root_problem_(
          lists.make_problem(scaling_, rules, std::vector(start.multipliers.size(), kCeiling))),
      forced_cost_(cost_of_open_sites(scaling_, rules)),
      iterate_(std::move(start)) {
  iterate_.openings = on_problem(root_problem_, iterate_.openings);
  root_ = evaluate(root_problem_, States(root_problem_.site_count(), SiteRule::free),
                   round_multipliers(root_problem_, iterate_.multipliers, 0));
}

void ListedSearch::run() {
  standing_.offer_bound(forced_cost_ + root_.bound, root_.dual);
  bool lists_suffice = work_at_root();
  for (std::size_t pairs = context_.tuning.first_problem_pairs;
       lists_suffice && !standing_.should_end() && !grow_tree(pairs); pairs *= 4) {
    lists_suffice = pairs < lists_.pair_limit();
  }
}

Scaled ListedSearch::root_gap() const {
  return best_.upper() - forced_cost_ - root_.bound;
}

// Goes on while the bound or the solution is still gaining much of the gap. False if the lists
// may not grow as long as the bound needs them.
bool ListedSearch::work_at_root() {
  std::optional<AscentFactory> factory;
  std::unique_ptr<Ascent> ascent;
  Growth growth = Growth::grown;
  for (std::size_t round = 0; !standing_.should_end(); round += growth == Growth::grown ? 0 : 1) {
    if (growth == Growth::grown) {
      ascent = factory.emplace(context_, root_problem_, iterate_.multipliers).make();
      ascent->start(States(root_problem_.site_count(), SiteRule::free), iterate_);
    }
    const Work work_before = ascent->reading().work;
    climb_at_root(*ascent, kRoundIterations * std::min<std::size_t>(round + 1, 4));
    const Reading reading = ascent->reading();
    const Scaled cost_before = best_.cost();
    search_at_root(reading.work - work_before);
    const bool large = root_problem_.arc_count() > context_.tuning.region_pairs;
    const bool regions_tried = large && round > 0 && search_regions();
    standing_.report();
    if (standing_.should_end()) break;

    growth = grow_root_lists();
    if (growth == Growth::grown) continue;
    const auto gap = static_cast<double>(root_gap());
    const double gain = std::max(std::abs(reading.estimate - reading.bound),
                                 static_cast<double>(cost_before - best_.cost()));
    const bool gaining = gain >= gap / 8 && gap >= 0x1p-17 * reading.size;
    const bool hopeful = gaining || ((regions_tried || round == 0) && large && is_gap_wide());
    if (!hopeful || growth == Growth::refused || round + 1 >= context_.tuning.root_rounds) break;
  }
  return growth != Growth::refused;
}

// Whether the gap would pay for half a site. A tree can then fix next to nothing.
bool ListedSearch::is_gap_wide() const {
  const Wide open = best_.solution().open.size();
  return 2 * open * root_gap() >
         cost_of_open_sites(scaling_, best_.states()) + open * root_.dual.price;
}

void ListedSearch::climb_at_root(Ascent& ascent, std::size_t iterations) {
  const ReducedProblem& problem = root_problem_;
  const auto target = static_cast<double>(scaling_.target(standing_.cutoff()) - forced_cost_);
  const std::size_t limit = ascent.reading().iterations + iterations;
  do {
    ascent.burst(target);
    standing_.report();
  } while (ascent.reading().iterations < limit && ascent.reading().bound < target &&
           !options_.stop.reached());
  iterate_ = ascent.iterate();
  const double tolerance = std::abs(target - ascent.reading().bound) / 1024;
  Lagrangian lagrangian =
      evaluate(problem, States(problem.site_count(), SiteRule::free),
               round_multipliers(problem, ascent.best_multipliers(), tolerance));
  if (lagrangian.bound <= root_.bound) return;
  root_ = std::move(lagrangian);
  standing_.offer_bound(forced_cost_ + root_.bound, root_.dual);
}

LocalSearchPlan ListedSearch::plan_at_root() {
  return {.openings = iterate_.openings,
          .reduced_costs = root_.reduced_costs,
          .gap = root_gap(),
          .seed = searches_++,
          .price = iterate_.price,
          .horizon_penalty = kHorizonPenalty};
}

// First from the rounded relaxation, then with kicks from the best solution.
void ListedSearch::search_at_root(Work work) {
  const ReducedProblem& problem = root_problem_;
  const States rounded =
      round_openings(problem, States(problem.site_count(), SiteRule::free), iterate_.openings);
  for (const bool with_kicks : {false, true}) {
    if (!context_.tuning.use_local_search || standing_.should_end()) return;
    LocalSearchPlan plan = plan_at_root();
    plan.kick_work = with_kicks ? work : 0;
    const States start = with_kicks ? on_problem(problem, best_.states()) : rounded;
    Work spent = 0;
    best_.offer(
        on_instance(problem, search_locally(problem, start, plan, options_.stop, spent), rules_));
  }
}

// The regions grow once a pass gains little, until they are no longer a small part of the whole.
bool ListedSearch::search_regions() {
  const States start = on_problem(root_problem_, best_.states());
  const std::size_t open = count_of(start, SiteRule::open);
  if (!context_.tuning.use_local_search || region_size_ > std::min(open / 3, kLargestRegion) ||
      standing_.should_end()) {
    return false;
  }
  const LocalSearchPlan plan = plan_at_root();
  const Scaled before = best_.cost();
  best_.offer(on_instance(
      root_problem_,
      improve_regions(context_, root_problem_, start, iterate_, plan, region_size_, region_work_),
      rules_));
  if (before - best_.cost() < plan.gap / 8) region_size_ += region_size_ / 2;
  return true;
}

// A new problem costs much, so lists grow only when the multipliers stuck at their ends matter.
Growth ListedSearch::grow_root_lists() {
  const auto is_cut_short = [&](std::size_t client) {
    return root_problem_.fallback(client) == Service{scaling_.at_least(lists_.horizon(client))};
  };
  const double mean =
      static_cast<double>(root_.bound) / static_cast<double>(root_problem_.client_count());
  double stuck = 0;
  for (std::size_t client = 0; client < root_problem_.client_count(); ++client) {
    const auto horizon = static_cast<double>(root_problem_.fallback(client).cost);
    const bool at_horizon = iterate_.multipliers[client] >= (1 - 0x1p-20) * horizon;
    if (at_horizon && is_cut_short(client)) stuck += horizon + mean;
  }
  if (stuck < static_cast<double>(root_gap()) / 4) return Growth::not_needed;
  const Growth growth = lists_.grow(
      [&](std::size_t client) {
        const double multiplier = iterate_.multipliers[client] / scaling_.factor();
        return is_cut_short(client) && lists_.is_crowded(client, multiplier * (1 + 0x1p-20));
      },
      lists_.pair_limit(), options_.stop);
  if (growth != Growth::grown) return growth;
  root_problem_ = {};  // so that two are never held at once
  root_problem_ =
      lists_.make_problem(scaling_, rules_, std::vector(root_.dual.multipliers.size(), kCeiling));
  return growth;
}

ListedSearch::Remainder ListedSearch::fix_at_root(Slot& slot) {
  Remainder remainder{.cutoff = standing_.cutoff()};
  const Scaled target = scaling_.target(remainder.cutoff) - forced_cost_;
  States states(root_problem_.site_count(), SiteRule::free);
  slot = slot.write_fixings(fix_sites(root_problem_, root_, target, states), root_.dual);
  remainder.states = on_instance(root_problem_, states, rules_);
  remainder.paid = cost_of_open_sites(scaling_, remainder.states);
  for (const Scaled multiplier : root_.dual.multipliers) {
    remainder.limits.push_back(scaling_.round_up(multiplier + target - root_.bound));
  }
  return remainder;
}

// Lists the sites that are left, as far as a better solution could use them, if the limit allows.
// Nothing if the search must stop.
std::optional<ReducedProblem> ListedSearch::problem_of(const Remainder& remainder,
                                                       std::size_t pair_limit) {
  const auto falls_short = [&](const SiteLists& lists, std::size_t client, Scaled level) {
    const Scaled horizon = scaling_.at_least(lists.horizon(client));
    return horizon < level && horizon < lists.reach(scaling_, client, remainder.states);
  };
  const auto extend = [&](SiteLists& lists, const std::vector<Scaled>& levels, std::size_t limit) {
    const auto is_short = [&](std::size_t j) { return falls_short(lists, j, levels[j]); };
    Growth growth = Growth::grown;
    while (growth == Growth::grown && !options_.stop.reached()) {
      growth = lists.grow(is_short, limit, options_.stop);
    }
    return growth;
  };
  std::optional<SiteLists> fewer;
  const std::size_t closed =
      count_of(remainder.states, SiteRule::closed) - count_of(rules_, SiteRule::closed);
  if (extend(lists_, remainder.limits, 0) == Growth::refused &&
      2 * closed > root_problem_.site_count()) {
    extend(fewer.emplace(scaling_.bounds(), remainder.states, options_, context_.tuning),
           root_.dual.multipliers, lists_.pair_limit());
  }
  SiteLists& lists = fewer ? *fewer : lists_;
  extend(lists, remainder.limits, pair_limit);
  if (options_.stop.reached()) return std::nullopt;
  return lists.make_problem(scaling_, remainder.states, remainder.limits);
}

// False if the tree finished on a solution that leans on a horizon, which longer lists would move.
bool ListedSearch::grow_tree(std::size_t pair_limit) {
  Record record;
  Slot slot = standing_.slot(record);
  const Remainder remainder = fix_at_root(slot);
  std::optional<ReducedProblem> problem = problem_of(remainder, pair_limit);
  if (!problem) return true;
  const auto openings =
      on_instance(root_problem_, iterate_.openings, std::vector<float>(rules_.size()));
  Duals duals{
      root_.dual,
      {iterate_.multipliers, on_problem(*problem, openings), iterate_.price, iterate_.pace}};
  States solution = on_problem(*problem, best_.states());
  Tree tree(context_, std::move(*problem), std::move(duals), std::move(solution), slot);
  follow(tree, remainder);

  SqrtSum proved = scaling_.unscaled(remainder.paid + tree.lower_bound());
  if (tree.is_finished() && tree.incumbent().cost() < tree.cutoff()) {
    proved = std::min<SqrtSum>(
        scaling_.unscaled(remainder.paid + tree.cutoff()),
        tree.problem().exact_solution_cost(scaling_, tree.incumbent().solution()) +
            exact_cost_of_open_sites(scaling_.instance(), remainder.states));
  }
  if (standing_.would_raise(proved)) {
    tree.abandon();
    standing_.offer_proof(std::move(proved), std::move(record));
  }
  return !tree.is_finished() || standing_.is_settled();
}

void ListedSearch::follow(Tree& tree, const Remainder& remainder) {
  const Work dive_work = context_.tuning.dive_work;
  const auto adopt_incumbent = [&] {
    best_.offer(on_instance(tree.problem(), tree.incumbent().solution(), remainder.states));
    tree.lower_cutoff(std::min(remainder.cutoff, standing_.cutoff()) - remainder.paid);
  };
  adopt_incumbent();
  while (!tree.is_finished() && !options_.stop.reached() && spare_memory(options_) > 0) {
    const std::uint64_t improvements = tree.improvements();
    const Effort effort =
        tree.advance(std::clamp(tree_work_ / 4, dive_work, kLargestRound * dive_work));
    tree_work_ += effort.work;
    standing_.add_nodes(effort.nodes);
    const Scaled before = best_.cost();
    if (tree_work_ > 2 * region_work_ + 8 * dive_work) search_regions();
    if (tree.improvements() != improvements || best_.cost() != before) adopt_incumbent();
    standing_.report(remainder.paid + tree.lower_bound());
  }
}

}  // namespace eufl::search
