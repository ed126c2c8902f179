#include "solver/search/root/phases.hpp"

#include <algorithm>
#include <limits>
#include <new>
#include <utility>

#include "solver/search/root/first_guess.hpp"
#include "solver/search/root/listed_search.hpp"
#include "solver/search/root/working_set.hpp"
#include "solver/search/solutions/clustering.hpp"
#include "solver/search/solutions/seeding.hpp"

namespace eufl::search {
namespace {

// So much of the winding up may come after a time limit, in seconds.
constexpr double kGrace = 0.5;

// Far enough inside the range of doubles for sums, and for 2^-50 of it.
bool is_moderate(double cost) {
  return cost > 0x1p-200 && cost < 0x1p200;
}

// Nothing has been timed yet, so this leaves a microsecond for each client.
StopCondition first_solution_stop(const Request& request) {
  const double spared = 1e-6 * static_cast<double>(request.instance.client_count());
  return request.options.stop.earlier_by(spared).no_sooner_than(
      request.tuning.first_solution_seconds);
}

// One attempt, with costs in one unit.
class Phases {
 public:
  Phases(const Request& request, const Rational& scale)
      : request_(request),
        instance_(request.instance),
        options_(request.options),
        first_stop_(first_solution_stop(request)),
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
      std::optional<Solution> solution = serve_clients(bounds_, sites, options_.threads);
      serving_seconds_ = watch.elapsed_seconds();
      if (solution && (!best || solution->rough_cost < best->rough_cost))
        best = std::move(solution);
    };
    if (!earlier.empty()) consider(earlier);
    if (may_need_working_set()) {
      points_.emplace(bounds_, options_.threads).set_factor(seeding_factor(bounds_));
      const Seeds seeds = seed(points_->scan());
      if (is_worth_clustering(count_of(seeds.solution, SiteRule::open))) {
        try {
          points_->scan().set_stop(first_stop_.earlier_by(-kGrace / 4));
          Options patient = options_;
          patient.stop = options_.stop.no_sooner_than(request_.tuning.first_solution_seconds / 3);
          consider(clustered(*points_, seeds, patient));
        } catch (const Stopped&) {
          // The seeds will do.
        }
      }
      // Also if clustering, in single precision, took a client just out of reach for served.
      if (!best) consider(seeds.solution);
      if (!best || pairs_that_matter(best->open.size()) > listed_pairs_) return best;
      points_.reset();
    } else if (instance_.open_limit()) {
      geometry::ClientScan scan(bounds_);
      scan.set_factor(seeding_factor(bounds_));
      consider(seed(scan).solution);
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
    options_.stop = options_.stop.earlier_by(std::max(0.0, wind_up_seconds(first) - kGrace));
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
  // Winding up assigns the clients once more, adds up their exact costs, and finds the digits of
  // the sum. Samples show what the costs take; the rest is about as much again.
  double wind_up_seconds(const Solution& solution) const {
    constexpr std::size_t kSample = 256;
    const std::size_t samples = instance_.client_count() / kSample;
    if (!options_.stop.limit_seconds() || samples < 32) return 0;
    double quickest = std::numeric_limits<double>::infinity();
    for (std::size_t first = 0; first < 3 * kSample; first += kSample) {
      const StopCondition watch;
      std::vector<SqrtSum> costs;
      for (std::size_t client = first; client < first + kSample; ++client) {
        costs.push_back(bounds_.exact_cost(solution.assignment[client], client));
      }
      SqrtSum::sum(std::move(costs));
      quickest = std::min(quickest, watch.elapsed_seconds());
    }
    return serving_seconds_ + 2 * quickest * static_cast<double>(samples);
  }

  // About how many have a cost below the multiplier, if that many sites open.
  std::size_t pairs_that_matter(std::size_t open) const {
    return 2 * instance_.client_count() * (count_of(rules_, SiteRule::free) / open);
  }

  // The search on lists finds better solutions if it has the time, but not better covers.
  bool is_worth_clustering(std::size_t open) const {
    const bool is_short_of_time =
        options_.stop.seconds_left() < request_.tuning.first_solution_seconds;
    return open > 0 && (pairs_that_matter(open) > listed_pairs_ || is_short_of_time ||
                        (instance_.max_distance() && instance_.client_count() >= 16 * open));
  }

  bool may_need_working_set() const {
    return instance_.has_points() && pairs_that_matter(1) > listed_pairs_;
  }

  Seeds seed(const geometry::ClientScan& scan) {
    Seeds seeds = seed_sites(scan, request_.start, first_stop_);
    price_ = seeds.price;
    return seeds;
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
  StopCondition first_stop_;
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
    const SqrtSum cost = exact_cost(phases.bounds(), *first, request.options.threads);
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
