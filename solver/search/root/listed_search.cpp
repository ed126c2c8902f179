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

Scaled cost_of_open_sites(const Scaling& scaling, const States& states) {
  Wide sum = 0;
  for (std::size_t site = 0; site < states.size(); ++site) {
    if (states[site] == SiteRule::open) sum += scaling.opening(site);
  }
  return saturate(sum);
}

Rational exact_cost_of_open_sites(const Instance& instance, const States& states) {
  Rational sum;
  for (std::size_t site = 0; site < states.size(); ++site) {
    if (states[site] == SiteRule::open) sum += instance.opening_cost(site);
  }
  return sum;
}

}  // namespace

ListedSearch::ListedSearch(const Context& context, SiteLists& lists, const States& rules,
                           States solution, std::vector<double> multipliers)
    : context_(context),
      scaling_(context.scaling),
      options_(context.options),
      lists_(lists),
      rules_(rules),
      best_(lists, scaling_, std::move(solution)),
      region_size_(context.tuning.first_region_size),
      forced_cost_(cost_of_open_sites(scaling_, rules_)) {
  root_problem_ = lists_.make_problem(scaling_, rules_, std::vector(multipliers.size(), kCeiling));
  for (double& multiplier : multipliers) {
    multiplier = std::min(multiplier * scaling_.factor(), static_cast<double>(kCeiling));
  }
  iterate_ = {std::move(multipliers), std::vector<float>(root_problem_.site_count())};
  root_ = evaluate(root_problem_, States(root_problem_.site_count(), SiteRule::free),
                   round_multipliers(root_problem_, iterate_.multipliers, 0));
}

Result ListedSearch::run() {
  bool lists_suffice = work_at_root();
  ++effort_.nodes;
  Slot(&record_).write_bound(root_.multipliers);
  proved_ = scaling_.unscaled(scaling_.round_up(forced_cost_ + root_.bound));
  std::size_t pair_limit = std::min(context_.tuning.first_problem_pairs, options_.pair_limit);
  while (lists_suffice && !should_end() && !grow_tree(pair_limit)) {
    lists_suffice = pair_limit < options_.pair_limit;
    pair_limit = pair_limit > options_.pair_limit / 4 ? options_.pair_limit : 4 * pair_limit;
  }
  return conclude();
}

// A bound this high ends the search.
Scaled ListedSearch::cutoff() const {
  if (options_.gap.sign() <= 0) return best_.upper();
  const Rational enough = std::max<Rational>(1 - options_.gap, 0) * best_.upper();
  return scaling_.round_up(ceil(enough).to_int64().value_or(best_.upper()));
}

bool ListedSearch::should_end() const {
  return options_.stop.reached() || forced_cost_ + root_.bound >= scaling_.target(cutoff());
}

void ListedSearch::report(Scaled bound) const {
  if (!options_.on_progress) return;
  const Scaled lower = std::min(bound, best_.cost());
  const auto gap = static_cast<double>(best_.cost() - lower);
  options_.on_progress({scaling_.unscaled(lower).to_double(),
                        scaling_.unscaled(best_.cost()).to_double(),
                        gap > 0 ? gap / static_cast<double>(best_.cost()) : 0, effort_.nodes});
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
  for (std::size_t round = 0; !should_end(); round += growth == Growth::grown ? 0 : 1) {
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
    report(forced_cost_ + root_.bound);
    if (should_end()) break;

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
  const Wide open = std::count(best_.solution().begin(), best_.solution().end(), SiteRule::open);
  return 2 * open * root_gap() > cost_of_open_sites(scaling_, best_.solution());
}

void ListedSearch::climb_at_root(Ascent& ascent, std::size_t iterations) {
  const ReducedProblem& problem = root_problem_;
  const auto target = static_cast<double>(scaling_.target(cutoff()) - forced_cost_);
  const std::size_t limit = ascent.reading().iterations + iterations;
  do {
    ascent.burst(target);
    report(forced_cost_ + root_.bound);
  } while (ascent.reading().iterations < limit && ascent.reading().bound < target &&
           !options_.stop.reached());
  iterate_ = ascent.iterate();
  const double tolerance = std::abs(target - ascent.reading().bound) / 1024;
  Lagrangian lagrangian =
      evaluate(problem, States(problem.site_count(), SiteRule::free),
               round_multipliers(problem, ascent.best_multipliers(), tolerance));
  if (lagrangian.bound > root_.bound) root_ = std::move(lagrangian);
}

LocalSearchPlan ListedSearch::plan_at_root() {
  return {.openings = iterate_.openings,
          .reduced_costs = root_.reduced_costs,
          .gap = root_gap(),
          .seed = searches_++,
          .horizon_penalty = kHorizonPenalty};
}

// First from the rounded relaxation, then with kicks from the best solution.
void ListedSearch::search_at_root(Work work) {
  const ReducedProblem& problem = root_problem_;
  const States rounded =
      round_openings(States(problem.site_count(), SiteRule::free), iterate_.openings);
  for (const bool with_kicks : {false, true}) {
    if (!context_.tuning.use_local_search || should_end()) return;
    LocalSearchPlan plan = plan_at_root();
    plan.kick_work = with_kicks ? work : 0;
    const States start = with_kicks ? on_problem(problem, best_.solution()) : rounded;
    Work spent = 0;
    best_.offer(
        on_instance(problem, search_locally(problem, start, plan, options_.stop, spent), rules_));
  }
}

// The regions grow once a pass gains little, until they are no longer a small part of the whole.
bool ListedSearch::search_regions() {
  const States start = on_problem(root_problem_, best_.solution());
  const auto open =
      static_cast<std::size_t>(std::count(start.begin(), start.end(), SiteRule::open));
  if (!context_.tuning.use_local_search || region_size_ > std::min(open / 3, kLargestRegion) ||
      should_end()) {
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
      options_.pair_limit, options_.stop);
  if (growth != Growth::grown) return growth;
  root_problem_ = {};  // so that two are never held at once
  root_problem_ =
      lists_.make_problem(scaling_, rules_, std::vector(root_.multipliers.size(), kCeiling));
  return growth;
}

ListedSearch::Remainder ListedSearch::fix_at_root(Slot& slot) {
  Remainder remainder{.cutoff = cutoff()};
  const Scaled target = scaling_.target(remainder.cutoff) - forced_cost_;
  States states(root_problem_.site_count(), SiteRule::free);
  slot = slot.write_fixings(fix_sites(root_problem_, root_, target, states), root_.multipliers);
  remainder.states = on_instance(root_problem_, states, rules_);
  remainder.paid = cost_of_open_sites(scaling_, remainder.states);
  for (const Scaled multiplier : root_.multipliers) {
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
  const auto closed =
      std::count(remainder.states.begin(), remainder.states.end(), SiteRule::closed);
  if (extend(lists_, remainder.limits, 0) == Growth::refused &&
      2 * static_cast<std::size_t>(closed) > rules_.size()) {
    extend(fewer.emplace(scaling_.bounds(), remainder.states, options_, context_.tuning),
           root_.multipliers, options_.pair_limit);
  }
  SiteLists& lists = fewer ? *fewer : lists_;
  extend(lists, remainder.limits, pair_limit);
  if (options_.stop.reached()) return std::nullopt;
  return lists.make_problem(scaling_, remainder.states, remainder.limits);
}

// False if the tree finished on a solution that leans on a horizon, which longer lists would move.
bool ListedSearch::grow_tree(std::size_t pair_limit) {
  Record record;
  Slot slot(options_.record_proof ? &record : nullptr);
  const Remainder remainder = fix_at_root(slot);
  std::optional<ReducedProblem> problem = problem_of(remainder, pair_limit);
  if (!problem) return true;
  const auto openings =
      on_instance(root_problem_, iterate_.openings, std::vector<float>(rules_.size()));
  Duals duals{root_.multipliers,
              {iterate_.multipliers, on_problem(*problem, openings), iterate_.pace}};
  States solution = on_problem(*problem, best_.solution());
  Tree tree(context_, std::move(*problem), std::move(duals), std::move(solution), slot);
  follow(tree, remainder);

  SqrtSum proved = scaling_.unscaled(remainder.paid + tree.lower_bound());
  if (tree.is_finished() && tree.incumbent().cost() < tree.cutoff()) {
    proved = std::min<SqrtSum>(
        scaling_.unscaled(remainder.paid + tree.cutoff()),
        tree.problem().exact_solution_cost(scaling_, tree.incumbent().solution()) +
            exact_cost_of_open_sites(scaling_.instance(), remainder.states));
  }
  if (proved > proved_) {
    tree.abandon();
    proved_ = std::move(proved);
    record_ = std::move(record);
  }
  return !tree.is_finished() || proved_ >= best_.priced().objective * (1 - options_.gap);
}

void ListedSearch::follow(Tree& tree, const Remainder& remainder) {
  const Work dive_work = context_.tuning.dive_work;
  const auto adopt_incumbent = [&] {
    best_.offer(on_instance(tree.problem(), tree.incumbent().solution(), remainder.states));
    tree.lower_cutoff(std::min(remainder.cutoff, cutoff()) - remainder.paid);
  };
  adopt_incumbent();
  while (!tree.is_finished() && !options_.stop.reached()) {
    const std::uint64_t improvements = tree.improvements();
    effort_ += tree.advance(std::clamp(effort_.work / 4, dive_work, kLargestRound * dive_work));
    const Scaled before = best_.cost();
    if (effort_.work > 2 * region_work_ + 8 * dive_work) search_regions();
    if (tree.improvements() != improvements || best_.cost() != before) adopt_incumbent();
    report(std::max(forced_cost_ + root_.bound, remainder.paid + tree.lower_bound()));
  }
}

Result ListedSearch::conclude() {
  PricedSolution priced = best_.priced();
  Result result{.open = std::move(priced.open),
                .assignment = std::move(priced.assignment),
                .objective = std::move(priced.objective),
                .lower_bound = proved_,
                .nodes = effort_.nodes};
  judge(result, options_);
  if (options_.record_proof) {
    result.proof = {scaling_.scale(),
                    scaling_.is_exact() ? scaling_.unscaled(scaling_.granule()) : Rational(0),
                    in_preorder(std::move(record_))};
  }
  return result;
}

void judge(Result& result, const Options& options) {
  result.status = Status::feasible;
  if (result.lower_bound >= result.objective) {
    result.lower_bound = result.objective;
    result.status = Status::optimal;
    result.ending = Ending::finished;
  } else if (result.lower_bound >= result.objective * (1 - options.gap)) {
    result.ending = Ending::gap_reached;
  } else if (options.stop.reached()) {
    result.ending = options.stop.interrupted() ? Ending::interrupted : Ending::time_limit;
  } else {
    result.ending = Ending::memory_limit;
  }
}

}  // namespace eufl::search
