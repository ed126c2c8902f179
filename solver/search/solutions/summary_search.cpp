#include "solver/search/solutions/summary_search.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>
#include <random>
#include <utility>

#include "support/workers.hpp"

namespace eufl::search {
namespace {

constexpr Work kWorkPerClient = 500;
constexpr std::size_t kTrialsAtOnce = 4;
constexpr double kSettled = 1e-4;  // a step of Lloyd's method gains less than this part of the cost
constexpr std::size_t kCrowdedSteps = 8;  // before the surplus centres go

// One change to a clustering: more centres, then fewer.
class Trial {
 public:
  Trial(const PointProblem& points, Clustering start, std::uint64_t seed)
      : points_(points),
        dimension_(points.bounds().dimension()),
        clustering_(std::move(start)),
        random_(seed) {}

  // It ends with between `fewest` and `most` centres.
  Clustering run(std::size_t fewest, std::size_t most, Work& work) {
    const std::size_t before = count();
    const std::size_t added = 1 + random_() % (2 + before / 4);
    const std::size_t stray = (added + 1) / 2;
    const std::size_t after =
        std::clamp(before + random_() % 3 * stray, fewest + stray, most + stray) - stray;
    const double tolerance = kSettled * clustering_.nearest.cost;
    add_centres(added);
    reassign(false, work);
    recentre(points_, clustering_, tolerance, work, kCrowdedSteps);
    while (count() > after) {
      reassign(true, work);
      drop_centres(count() - after);
    }
    reassign(false, work);
    recentre(points_, clustering_, tolerance, work);
    return std::move(clustering_);
  }

 private:
  std::size_t count() const { return clustering_.centres.size() / dimension_; }

  void reassign(bool with_second, Work& work) {
    Nearest& nearest = clustering_.nearest;
    nearest =
        find_nearest(points_, places_of(points_, clustering_), nearest.first, with_second, work);
  }

  // At clients that are drawn by what they pay.
  void add_centres(std::size_t added) {
    std::vector<double> paid(points_.lane_count());
    double sum = 0;
    for (std::size_t k = 0; k < paid.size(); ++k)
      paid[k] = sum += lane(clustering_.nearest.first, k);
    for (; added > 0 && sum > 0; --added) {
      const double due = sum * static_cast<double>(1 + random_() % (1U << 30U)) * 0x1p-30;
      const auto drawn = std::lower_bound(paid.begin(), paid.end(), due) - paid.begin();
      const std::span<const double> image =
          points_.bounds().client_image(points_.scan().clients()[static_cast<std::size_t>(drawn)]);
      clustering_.centres.insert(clustering_.centres.end(), image.begin(), image.end());
    }
  }

  // Of two neighbours either may be spared, but not both, so this may leave some excess.
  void drop_centres(std::size_t excess) {
    const Nearest& nearest = clustering_.nearest;
    std::vector<std::pair<double, std::size_t>> losses(count());
    for (std::size_t k = 0; k < losses.size(); ++k) losses[k].second = k;
    for (std::size_t k = 0; k < points_.lane_count(); ++k) {
      if (nearest.place[k] == geometry::kNoPoint) continue;
      losses[nearest.place[k]].first += lane(nearest.second, k) - lane(nearest.first, k);
    }
    std::sort(losses.begin(), losses.end());
    const std::vector<const double*> places = places_of(points_, clustering_);
    enum class Fate { undecided, dropped, needed };
    std::vector<Fate> fates(places.size());
    for (std::size_t k = 0; k < losses.size() && excess > 0; ++k) {
      const std::size_t centre = losses[k].second;
      if (fates[centre] != Fate::undecided) continue;
      fates[centre] = Fate::dropped;
      --excess;
      std::pair<double, std::size_t> heir{std::numeric_limits<double>::infinity(), centre};
      for (std::size_t other = 0; other < places.size(); ++other) {
        if (fates[other] == Fate::dropped) continue;
        const Magnitude apart =
            points_.bounds().separation({places[centre], dimension_}, {places[other], dimension_});
        heir = std::min(heir, {apart.lower, other});
      }
      if (heir.second != centre) fates[heir.second] = Fate::needed;
    }
    std::vector<double> kept;
    for (std::size_t k = 0; k < places.size(); ++k) {
      if (fates[k] != Fate::dropped) kept.insert(kept.end(), places[k], places[k] + dimension_);
    }
    clustering_.centres = std::move(kept);
  }

  const PointProblem& points_;
  std::size_t dimension_;
  Clustering clustering_;
  std::mt19937_64 random_;
};

}  // namespace

Clustering search_summary(const PointProblem& whole, const PointProblem& summary,
                          const PointSolution& start, const Options& options) {
  const std::size_t count = start.sites.size();
  const double opening = (start.cost - start.nearest.cost) / static_cast<double>(count);
  const std::optional<OpenLimit> limit = whole.limit();
  const std::size_t most = std::min(limit ? limit->count : 2 * count, whole.free_sites().size());
  const std::size_t fewest = (limit && limit->exact) || opening == 0 ? count : 1;
  const auto cost_of = [&](const Clustering& clustering) {
    const std::size_t centres = clustering.centres.size() / whole.bounds().dimension();
    return clustering.nearest.cost + opening * static_cast<double>(centres);
  };

  Work work = 0;
  Clustering best = as_clustering(whole, {start.sites});
  best.nearest = find_nearest(summary, places_of(summary, best),
                              even_guesses(summary, start.nearest.cost), false, work);
  recentre(summary, best, kSettled * best.nearest.cost, work);
  const Workers workers(options.threads);
  for (std::uint64_t round = 0;
       work < kWorkPerClient * whole.lane_count() && !options.stop.reached(); ++round) {
    std::array<Clustering, kTrialsAtOnce> results;
    std::array<Work, kTrialsAtOnce> works{};
    workers.for_each(kTrialsAtOnce, [&](std::size_t k) {
      results[k] = Trial(summary, best, round * kTrialsAtOnce + k).run(fewest, most, works[k]);
    });
    work += std::accumulate(works.begin(), works.end(), Work{0});
    for (Clustering& result : results) {
      if (cost_of(result) < cost_of(best)) best = std::move(result);
    }
  }
  return best;
}

}  // namespace eufl::search
