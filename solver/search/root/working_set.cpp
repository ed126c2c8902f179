#include "solver/search/root/working_set.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>
#include <utility>

#include "solver/search/bounds/tiled_ascent.hpp"
#include "solver/search/problem/site_lists.hpp"
#include "solver/search/solutions/candidate_problem.hpp"
#include "solver/search/solutions/local_search.hpp"
#include "solver/search/solutions/recentring.hpp"

namespace eufl::search {
namespace {

constexpr float kPace = 0.1F;
constexpr float kAscentStretch = 0.5F;  // see `horizons`
constexpr float kSearchStretch = 1;
constexpr std::size_t kMostIterations = 80;  // between two pricings
constexpr std::size_t kMostIdleRounds = 1;
constexpr std::size_t kNewcomers = 3;  // in a round, for each open site
constexpr Work kWorkPerListedPair = 2000;

}  // namespace

WorkingSet::WorkingSet(const Context& context, Standing& standing, const PointProblem& points,
                       double price)
    : context_(context),
      standing_(standing),
      points_(points),
      forced_cost_(cost_of_open_sites(context.scaling, points.instance().data().site_rules)),
      pricing_(context, points),
      price_(price) {
  const Lanes guesses = even_guesses(points, static_cast<double>(standing.best().cost()));
  best_ =
      price_sites(points, points.chosen_sites(standing.best().states()), guesses, solution_work_);
}

std::optional<Narrowed> WorkingSet::run() {
  polish(PointSolution(best_));
  start_multipliers();
  for (; !must_stop(); ++round_) {
    price_sample();
    const double hope = pricing_.hoped_bound();
    if (try_to_certify()) {
      if (standing_.is_settled()) break;
      if (std::optional<Narrowed> narrowed = narrow(pairs_worth_listing())) return narrowed;
      if (has_stalled(0.01)) break;
    }
    multipliers_ = pricing_.multipliers();
    renew_members(pricing_.relieved());
    if (!ascend()) break;
    last_letdown_ *= 0.8;
    if (is_time_for_solutions(hope)) search_solutions();
    standing_.report(0, forced_cost_ + static_cast<Scaled>(std::min(best_.cost, 0x1p52)));
  }
  return std::nullopt;
}

// The solution and the bound each get work in proportion to their part of the gap.
bool WorkingSet::is_time_for_solutions(double hope) const {
  const double excess = best_.cost - estimate_;
  const double shortfall = std::max(estimate_ - hope, 0.0) + last_letdown_;
  const auto spent = static_cast<double>(solution_work_);
  const auto others = static_cast<double>(work() - solution_work_);
  return round_ > 0 && spent * shortfall < 2 * others * excess && spent < 3 * others;
}

// Lists should cost no more than has been spent without them, unless there is no other way on.
std::size_t WorkingSet::pairs_worth_listing() const {
  const std::size_t room = affordable_pairs(context_.options, context_.tuning) / 4;
  if (has_stalled(0.01)) return room;
  const std::size_t earned = std::min<std::size_t>(room, work() / kWorkPerListedPair);
  return has_stalled(0.1) ? earned : std::min(earned / 2, context_.tuning.listed_pairs);
}

// About the bound, without the forced sites, that would end the search.
double WorkingSet::enough() const {
  const auto forced = static_cast<double>(forced_cost_);
  return (1 - context_.options.gap.to_double()) * (best_.cost + forced) - forced;
}

// Halfway to the second site, but no more than a fair share of the first one's cost.
void WorkingSet::start_multipliers() {
  const Nearest& nearest = best_.nearest;
  std::vector<double> sizes(best_.sites.size());
  const auto share_of = [&](std::size_t k) { return points_.weight(k) + 1e-3; };
  for (std::size_t k = 0; k < points_.lane_count(); ++k) {
    if (nearest.place[k] != geometry::kNoPoint) sizes[nearest.place[k]] += share_of(k);
  }
  multipliers_ = lowest_ = nearest.first;
  double surplus = 0;
  for (std::size_t k = 0; k < points_.lane_count(); ++k) {
    const std::uint32_t place = nearest.place[k];
    if (place == geometry::kNoPoint) continue;
    const double cost = static_cast<double>(context_.scaling.opening(best_.sites[place])) + price_;
    const double share = std::clamp(3 * cost * share_of(k) / sizes[place], 0.0,
                                    (lane(nearest.second, k) - lane(nearest.first, k)) / 2.0);
    lane(multipliers_, k) =
        std::min(lane(nearest.first, k) + static_cast<float>(share), lane(nearest.second, k));
    surplus += share;
  }
  for (const std::uint32_t site : best_.sites) {
    members_.push_back({site, 1});
    surplus -= static_cast<double>(context_.scaling.opening(site));
  }
  if (price_ > 0) price_ = std::max(price_, surplus / static_cast<double>(open_count()));
}

// How far each multiplier may rise: by a multiple of how far it stands above the cheapest member.
Lanes WorkingSet::horizons(float stretch) const {
  double spread = 0;
  for (std::size_t k = 0; k < points_.lane_count(); ++k) {
    spread += std::max(0.0F, lane(multipliers_, k) - lane(lowest_, k));
  }
  const auto mean = static_cast<float>(std::max(spread, best_.cost / 1000) /
                                       static_cast<double>(points_.lane_count()));
  const bool may_be_weightless = points_.instance().max_distance().has_value();
  Lanes horizons = multipliers_;
  for (std::size_t k = 0; k < points_.lane_count(); ++k) {
    float& horizon = lane(horizons, k);
    const float own = std::max(0.0F, horizon - lane(lowest_, k));
    const float common = mean * std::max(points_.weight(k), may_be_weightless ? 0.1F : 0.0F);
    horizon =
        std::min(horizon + stretch * (0.7F * own + 0.3F * common), lane(points_.ceilings(), k));
  }
  return horizons;
}

// False if memory does not suffice.
bool WorkingSet::ascend() {
  std::vector<std::uint32_t> sites;
  Iterate iterate{std::vector<double>(points_.lane_count()), {}, price_};
  for (const Member& member : members_) {
    sites.push_back(member.site);
    iterate.openings.push_back(member.opening);
  }
  for (std::size_t k = 0; k < points_.lane_count(); ++k)
    iterate.multipliers[k] = lane(multipliers_, k);
  const std::optional<Tiles> tiles = tile_points(
      points_, context_.scaling, sites, horizons(kAscentStretch), spare_memory(context_.options));
  if (!tiles) return false;
  const TileKernels kernels = available_tile_kernels().front();
  const auto ascent = make_tiled_ascent(*tiles, kPace, kernels);
  ascent->start(States(sites.size(), SiteRule::free), iterate);
  const auto iterations = std::min<std::size_t>(30 + 10 * round_, kMostIterations);
  while (ascent->reading().iterations < iterations && !must_stop())
    ascent->burst(std::numeric_limits<double>::max());
  last_ascent_work_ = 8 * ascent->reading().work + 40 * tiles->costs.size();
  ascent_work_ += last_ascent_work_;
  iterate = ascent->iterate();

  estimate_ = ascent->reading().estimate;
  // Where the openings are whole, the price is loose, and one far too low would ruin the
  // multipliers.
  price_ = price_ > best_.cost * 1e-9 ? std::max(iterate.price, price_ / 2) : iterate.price;
  for (std::size_t k = 0; k < points_.lane_count(); ++k) {
    const double multiplier = iterate.multipliers[k];
    lane(multipliers_, k) =
        multiplier > 0 ? std::min(static_cast<float>(multiplier), lane(points_.ceilings(), k)) : 0;
  }
  lowest_ = tiles->fallbacks;
  for (std::size_t k = 0; k < members_.size(); ++k) {
    members_[k].opening = iterate.openings[k];
    members_[k].idle_rounds = iterate.openings[k] > 0 ? 0 : members_[k].idle_rounds + 1;
    const Row row = tiles->row(k);
    kernels.minimise({&row, 1}, lowest_.data());
  }
  return true;
}

// The sites of the best solution always belong, so that the set can serve everyone.
void WorkingSet::renew_members(std::span<const std::uint32_t> newcomers) {
  std::unordered_map<std::uint32_t, Member> known;
  std::vector<std::uint32_t> sites = best_.sites;
  for (const Member& member : members_) {
    if (member.idle_rounds > kMostIdleRounds) continue;
    known.emplace(member.site, member);
    sites.push_back(member.site);
  }
  std::size_t room = kNewcomers * open_count() + 16;
  for (const std::uint32_t site : newcomers) {
    if (const auto found = known.find(site); found != known.end()) {
      found->second.idle_rounds = 0;
    } else if (room > 0) {
      sites.push_back(site);
      --room;
    }
  }
  points_.sort_by_place(sites);
  members_.clear();
  for (const std::uint32_t site : sites)
    members_.push_back(known.try_emplace(site, Member{site}).first->second);
}

void WorkingSet::offer(PointSolution solution) {
  if (!(solution.cost < best_.cost)) return;
  best_ = std::move(solution);
  standing_.propose(points_.with_sites(best_.sites));
}

// Where a site has few rivals, snapping loses more than recentring gains on a local optimum.
void WorkingSet::polish(const PointSolution& solution) {
  offer(solution);
  const double rivals =
      static_cast<double>(points_.free_sites().size()) / static_cast<double>(open_count());
  if (round_ > 0 && rivals < 200) return;
  Clustering clustering = as_clustering(points_, solution);
  const double tolerance = std::clamp(0.01 / rivals, 1e-6, 1e-3) * solution.cost;
  recentre(points_, clustering, tolerance, solution_work_);
  std::vector<std::uint32_t> sites = nearest_free_sites(points_, clustering);
  // There is no time to price them, and they are all but surely better than the first solution.
  if (round_ == 0 && must_stop()) standing_.propose(points_.with_sites(sites));
  offer(price_sites(points_, std::move(sites), solution.nearest.second, solution_work_));
}

// From the rounded relaxation, then with kicks from the best solution.
void WorkingSet::search_solutions() {
  if (must_stop()) return;
  std::vector<std::uint32_t> sites;
  std::vector<float> openings;
  renew_members({});
  std::vector<bool> is_best(points_.instance().site_count());
  for (const std::uint32_t site : best_.sites) is_best[site] = true;
  for (const Member& member : members_) {
    if (member.opening == 0 && !is_best[member.site]) continue;
    sites.push_back(member.site);
    openings.push_back(member.opening);
  }
  Lanes sight = horizons(kSearchStretch);
  for (std::size_t k = 0; k < points_.lane_count(); ++k) {
    lane(sight, k) = std::max(lane(sight, k), std::min(1.001F * lane(best_.nearest.second, k) + 1,
                                                       lane(points_.ceilings(), k)));
  }
  const auto problem = candidate_problem(points_, context_.scaling, sites, std::move(sight),
                                         spare_memory(context_.options));
  if (!problem) return;
  solution_work_ += 30 * problem->arc_count();
  const std::vector<Scaled> reduced_costs(sites.size());
  LocalSearchPlan plan{
      .openings = openings, .reduced_costs = reduced_costs, .seed = round_, .price = price_};
  for (const bool with_kicks : {false, true}) {
    if (must_stop()) return;
    States start = round_openings(*problem, States(sites.size(), SiteRule::free), openings);
    if (with_kicks) {
      std::fill(is_best.begin(), is_best.end(), false);
      for (const std::uint32_t site : best_.sites) is_best[site] = true;
      for (std::size_t k = 0; k < sites.size(); ++k)
        start[k] = is_best[sites[k]] ? SiteRule::open : SiteRule::closed;
      if (!problem->admits(start) || count_of(start, SiteRule::open) < best_.sites.size()) return;
      plan.kick_work = last_ascent_work_;
    }
    std::vector<std::uint32_t> found =
        open_sites(search_locally(*problem, start, plan, context_.options.stop, solution_work_));
    for (std::uint32_t& site : found) site = sites[site];
    const PointSolution solution =
        price_sites(points_, std::move(found), best_.nearest.second, solution_work_);
    if (solution.sites != best_.sites) polish(solution);
  }
}

void WorkingSet::price_sample() {
  sample_size_ =
      std::max<std::size_t>(last_ascent_work_ / pricing_.site_work(), 8 * open_count() + 64);
  for (std::size_t tries = 0;; ++tries) {
    pricing_.start(multipliers_, price_);
    pricing_.price_sample(sample_size_);
    // A first guess at the price that overloads hardly any site would leave the members no rivals.
    const bool has_rivals = 2 * pricing_.relieved().size() >= open_count();
    if (round_ > 0 || price_ <= 0 || has_rivals || tries == 16) return;
    price_ *= 0.75;
  }
}

// Whether the time limit leaves room for a better bound now, but maybe not after another round.
bool WorkingSet::is_last_chance() {
  const double round_seconds = std::exchange(round_watch_, StopCondition()).elapsed_seconds();
  const double left = context_.options.stop.seconds_left();
  const double needed = pricing_.all_sites_seconds();
  const double proved = proved_ ? static_cast<double>(proved_->bound - forced_cost_) : 0;
  return pricing_.hoped_bound() > proved && 2 * left > needed &&
         left < 2 * (needed + round_seconds);
}

// All sites are priced when that adds little to the work since the last time, when the bound
// may end the search, or when time is running out. Ever larger samples come first: they are quick
// to dash a false hope, and relieving them spares most other sites a second look.
bool WorkingSet::try_to_certify() {
  const Work cost = pricing_.all_sites_work();
  const bool is_due = is_last_chance() || (round_ > 1 && work() - certified_at_ >
                                                             (proved_ ? 3 : 1) * cost + work() / 8);
  for (std::size_t size = 4 * sample_size_;; size *= 4) {
    if (!is_due && pricing_.hoped_bound() - last_letdown_ < enough()) return false;
    if (4 * size * pricing_.site_work() > cost) break;
    pricing_.price_sample(size);
  }
  const double hope = pricing_.hoped_bound();
  Lagrangian bound = pricing_.price_all();
  certified_at_ = work();
  last_letdown_ = std::max(0.0, hope - static_cast<double>(bound.bound - forced_cost_));
  if (!proved_ || bound.bound > proved_->bound) {
    standing_.offer_bound(bound.bound, bound.dual);
    proved_ = std::move(bound);
  }
  const double gap = best_.cost - static_cast<double>(proved_->bound - forced_cost_);
  gaps_.emplace_back(work(), std::max(0.0, gap));
  return true;
}

// Whether the later half of the work has closed less than that part of the gap.
bool WorkingSet::has_stalled(double share) const {
  const auto earlier = std::find_if(gaps_.rbegin(), gaps_.rend(),
                                    [&](const auto& entry) { return 2 * entry.first <= work(); });
  return round_ >= 8 && earlier != gaps_.rend() &&
         gaps_.back().second >= (1 - share) * earlier->second;
}

std::optional<Narrowed> WorkingSet::narrow(std::size_t pair_limit) {
  const Scaled gap = context_.scaling.target(standing_.cutoff()) - proved_->bound;
  Narrowed narrowed{points_.instance().data().site_rules};
  certificate::FixStep step;
  for (const std::uint32_t site : free_sites(narrowed.rules)) {
    if (proved_->reduced_costs[site] < gap || standing_.best().states()[site] == SiteRule::open)
      continue;
    narrowed.rules[site] = SiteRule::closed;
    step.closed.push_back(site);
  }
  const std::size_t left = points_.free_sites().size() - step.closed.size();
  const std::size_t clients = points_.instance().client_count();
  const std::size_t pairs = clients * std::min(left, 2 * left / open_count());
  if (pairs > pair_limit) return std::nullopt;
  standing_.narrow(std::move(step), proved_->dual);
  narrowed.iterate = {{proved_->dual.multipliers.begin(), proved_->dual.multipliers.end()},
                      std::vector<float>(narrowed.rules.size()),
                      price_};
  for (const Member& member : members_) narrowed.iterate.openings[member.site] = member.opening;
  return narrowed;
}

}  // namespace eufl::search
