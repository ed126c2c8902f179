#include "solver/search/root/phases.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "solver/search/root/first_guess.hpp"
#include "solver/search/root/listed_search.hpp"
#include "solver/search/root/working_set.hpp"
#include "solver/search/solutions/seeding.hpp"

namespace eufl::search {
namespace {

// Winding up assigns the clients once more, and works out their exact costs. That takes about so
// many times as long as assigning them, and all but the grace, in seconds, comes off a time limit.
constexpr double kWindUp = 6;
constexpr double kGrace = 0.4;

// Far enough inside the range of doubles for sums, and for 2^-50 of it.
bool is_moderate(double cost) {
  return cost > 0x1p-200 && cost < 0x1p200;
}

// One attempt, with costs in one unit.
class Phases {
 public:
  Phases(const Request& request, const Rational& scale)
      : request_(request),
        instance_(request.instance),
        options_(request.options),
        rules_(instance_.data().site_rules),
        bounds_(instance_, scale),
        listed_pairs_(std::min(request.tuning.listed_pairs,
                               affordable_pairs(request.options, request.tuning) / 4)) {}

  const CostBounds& bounds() const { return bounds_; }

  // The best of what the quick heuristics find, and of an earlier attempt's solution.
  std::optional<Solution> first_solution(const States& earlier) {
    std::optional<Solution> best;
    const auto consider = [&](const States& sites) {
      const StopCondition watch;
      std::optional<Solution> solution = serve_clients(bounds_, sites);
      serving_seconds_ = watch.elapsed_seconds();
      if (solution && (!best || solution->rough_cost < best->rough_cost))
        best = std::move(solution);
    };
    if (!earlier.empty()) consider(earlier);
    if (may_need_working_set()) {
      consider(seed(points_.emplace(bounds_).scan()));
      if (!best || pairs_that_matter(best->open.size()) > listed_pairs_) return best;
      points_.reset();
    } else if (instance_.open_limit()) {
      geometry::ClientScan scan(bounds_);
      consider(seed(scan));
      if (!best) return std::nullopt;
    }
    SiteLists& lists = lists_.emplace(bounds_, rules_, options_, request_.tuning);
    lists.grow([](std::size_t) { return true; }, lists.pair_limit(),
               best ? options_.stop : StopCondition());
    if (best && options_.stop.reached()) return best;
    FirstGuess guess = first_guess(lists, rules_, price_, options_);
    multipliers_ = std::move(guess.multipliers);
    consider(guess.solution);
    return best;
  }

  Result search(Solution first, const Rational& granularity) {
    options_.stop = options_.stop.earlier_by(std::max(0.0, kWindUp * serving_seconds_ - kGrace));
    const Scaling scaling(bounds_, granularity, first.rough_cost);
    const Workers workers(options_.threads);
    const Context context{scaling, workers, options_, request_.tuning};
    Standing standing(context, std::move(first), request_.budget);
    try {
      if (points_) {
        search_many_points(context, standing);
      } else if (!multipliers_.empty()) {
        search_on_lists(context, standing);
      }
    } catch (const std::bad_alloc&) {
      // The standing is whole, and finds the ending by itself.
    } catch (const Stopped&) {
      // Likewise.
    }
    lists_.reset();
    points_.reset();
    return standing.conclude();
  }

 private:
  // About how many have a cost below the multiplier, if that many sites open.
  std::size_t pairs_that_matter(std::size_t open) const {
    return 2 * instance_.client_count() * (count_of(rules_, SiteRule::free) / open);
  }

  bool may_need_working_set() const {
    return instance_.has_points() && pairs_that_matter(1) > listed_pairs_;
  }

  States seed(geometry::ClientScan& scan) {
    Seeds seeds = seed_sites(scan, request_.start, options_.stop);
    price_ = seeds.price;
    return std::move(seeds.solution);
  }

  void search_many_points(const Context& context, Standing& standing) {
    if (standing.should_end()) return;
    points_->scan().set_stop(options_.stop);
    points_->set_factor(context.scaling.factor());
    std::optional<Narrowed> rest =
        WorkingSet(context, standing, *points_, price_ * context.scaling.factor()).run();
    points_.reset();
    if (!rest) return;
    SiteLists& lists = lists_.emplace(bounds_, rest->rules, options_, request_.tuning);
    const auto is_short = [&](std::size_t client) {
      return lists.horizon(client) * context.scaling.factor() <= rest->iterate.multipliers[client];
    };
    const StopCondition& stop = options_.stop;
    while (!stop.reached() && lists.grow(is_short, lists.pair_limit(), stop) == Growth::grown)
      continue;
    if (!stop.reached())
      ListedSearch(context, standing, lists, rest->rules, std::move(rest->iterate)).run();
  }

  void search_on_lists(const Context& context, Standing& standing) {
    const auto scaled = [&](double value) {
      constexpr auto kLargest = static_cast<double>(kCeiling);
      return std::clamp(value * context.scaling.factor(), -kLargest, kLargest);
    };
    std::transform(multipliers_.begin(), multipliers_.end(), multipliers_.begin(), scaled);
    Iterate start{std::move(multipliers_), std::vector<float>(rules_.size()), scaled(price_)};
    ListedSearch(context, standing, *lists_, rules_, std::move(start)).run();
  }

  const Request& request_;
  const Instance& instance_;
  Options options_;
  const States& rules_;
  CostBounds bounds_;
  std::size_t listed_pairs_;
  std::optional<PointProblem> points_;
  std::optional<SiteLists> lists_;
  double serving_seconds_ = 0;
  // In the units of the bounds.
  std::vector<double> multipliers_;
  double price_ = 0;
};

}  // namespace

// Costs are measured in granules if they have any. If a solution's cost is then out of the range
// of doubles, it becomes the unit, and the search starts again.
std::optional<Result> search_in_phases(const Request& request) {
  const Rational granularity = find_granularity(request.instance);
  Rational scale = granularity.is_zero() ? 1 : 1 / granularity;
  for (States earlier;;) {
    Phases phases(request, scale);
    std::optional<Solution> first = phases.first_solution(earlier);
    if (!first) return std::nullopt;
    if (is_moderate(first->rough_cost)) return phases.search(std::move(*first), granularity);
    const SqrtSum cost = exact_cost(phases.bounds(), *first);
    if (cost.is_zero()) {
      Result result{Status::optimal, Ending::finished, std::move(first->open),
                    std::move(first->assignment)};
      if (request.options.record_proof) result.proof = {.steps = {certificate::NearestStep{}}};
      return result;
    }
    earlier = as_states(request.instance, *first);
    scale = 1 / rational_bound(cost, Rounding::up, 2);
  }
}

}  // namespace eufl::search
