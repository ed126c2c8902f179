#include "solver/search/solutions/covering.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>
#include <utility>

#include "solver/search/solutions/cover_sample.hpp"

namespace eufl::search {
namespace {

constexpr std::size_t kTypicalPerSite = 40;
constexpr std::size_t kMovesPerSite = 30;  // in a round, between two looks at all clients
constexpr std::size_t kRecentringPasses = 3;
constexpr std::size_t kChoices = 8;  // of sites, for one move
constexpr std::size_t kNearCentres = 3;
constexpr double kPenaltiesPerSite = 200;  // what an open site and its clients cost
constexpr Work kWorkPerMove = 20'000;
constexpr Work kCoveringWorkPerClient = 100'000;

// A round that only finds more clients for the sample uses up one unit, any other in vain six.
constexpr std::size_t kPatience = 90;

class Covering {
 public:
  Covering(const PointProblem& points, const PointSolution& start, const StopCondition& stop)
      : points_(points),
        stop_(stop),
        bounds_(points.bounds()),
        stride_(points.lane_count() / (kTypicalPerSite * start.sites.size()) + 1),
        sample_(points, stride_),
        curve_(bounds_.floor_curve()),
        is_count_decided_(is_decided_by_reach(points, start)) {}

  // One round: closes that many sites, and moves the others until the sample is reached.
  PointSolution improve(const PointSolution& solution, std::size_t fewer) {
    sample_.adopt(solution);
    note_payers(solution);
    close_idlest(fewer);
    const std::size_t count = payers_.size();
    const std::size_t passes = is_count_decided_ ? 0 : kRecentringPasses;
    for (std::size_t k = 0; k < passes * count && !stop_.reached(); ++k) recentre(k % count);
    std::vector<std::size_t> spares;
    for (std::size_t k = 0; k < kMovesPerSite * count && !reaches_sample() && !is_spent(); ++k) {
      if (k % count == 0) spares = idlest(2 + count / 16);
      reach_someone(spares[random_() % spares.size()]);
      sample_.raise_penalties();
      work_ += kWorkPerMove + 3 * (count + sample_.left_out().size());
    }
    work_ += passes * count * kWorkPerMove / 4;
    return price_sites(points_, sample_.sites(), solution.nearest.second, work_);
  }

  bool reaches_sample() const { return sample_.left_out().empty(); }
  bool is_spent() const {
    return work_ > kCoveringWorkPerClient * points_.lane_count() || stop_.reached();
  }

 private:
  using Member = CoverSample::Member;

  // A typical member, which pays rate * shape(separation) to its centre, but no more than `most`.
  struct Payer {
    const double* image;
    double rate;
    double most;
  };

  struct Move {
    double change = 0;
    std::size_t centre = 0;
    std::uint32_t site = 0;
  };

  const double* place_of(std::size_t centre) const {
    return bounds_.site_image(sample_.sites()[centre]).data();
  }
  double shape(double apart) const {
    return curve_.shape == FloorCurve::Shape::square ? apart * apart : apart;
  }
  double uniform() { return static_cast<double>(random_() >> 11U) * 0x1p-53; }

  void note_payers(const PointSolution& solution) {
    double paid = solution.cost - solution.nearest.cost;
    for (std::size_t k = 0; k < points_.lane_count(); ++k)
      paid += is_missed(solution, k) ? 0 : lane(solution.nearest.first, k);
    unit_ = paid > 0 ? kPenaltiesPerSite * static_cast<double>(solution.sites.size()) / paid : 0;
    const double share = unit_ * static_cast<double>(stride_);
    payers_.assign(solution.sites.size(), {});
    for (const Member& member : sample_.members()) {
      const std::uint32_t centre = solution.nearest.place[member.lane];
      if (!member.is_typical || centre == geometry::kNoPoint) continue;
      const double rate = share * curve_.factor * points_.scan().factor() *
                          bounds_.step_cost(points_.scan().clients()[member.lane]).lower;
      const double most = std::min(share * lane(solution.nearest.second, member.lane),
                                   rate * shape(sample_.reach()));
      if (most > 0) payers_[centre].push_back({member.image, rate, most});
    }
  }

  // What a centre's payers cost if it is at that site, less the penalties that it then averts.
  double burden(std::size_t centre, std::uint32_t site) const {
    const double* place = bounds_.site_image(site).data();
    double sum = unit_ * points_.scan().opening(site);
    for (const Payer& payer : payers_[centre])
      sum += std::min(payer.most, payer.rate * shape(sample_.separation(place, payer.image)));
    for (const Member* member : at_stake_)
      sum -= sample_.separation(place, member->image) > sample_.reach() ? 0 : member->penalty;
    return sum;
  }

  void note_dependants(std::size_t centre) {
    for (const std::uint32_t index : sample_.reached(centre)) {
      const Member& member = sample_.members()[index];
      if (member.reached_by == 1) at_stake_.push_back(&member);
    }
  }

  // The centres that would be missed the least.
  std::vector<std::size_t> idlest(std::size_t count) {
    std::vector<std::pair<double, std::size_t>> losses;
    for (std::size_t centre = 0; centre < payers_.size(); ++centre) {
      at_stake_.clear();
      note_dependants(centre);
      double loss = -burden(centre, sample_.sites()[centre]);
      for (const Payer& payer : payers_[centre]) loss += payer.most;
      losses.emplace_back(loss, centre);
    }
    std::sort(losses.begin(), losses.end());
    std::vector<std::size_t> centres(std::min(count, losses.size()));
    for (std::size_t k = 0; k < centres.size(); ++k) centres[k] = losses[k].second;
    return centres;
  }

  // In small batches, since of two neighbours either may be idle, but not both.
  void close_idlest(std::size_t count) {
    const std::size_t batch = 1 + count / 8;
    while (count > 0) {
      std::vector<std::size_t> centres = idlest(std::min(batch, count));
      std::ranges::sort(centres, std::greater());
      for (const std::size_t centre : centres) {
        sample_.close(centre);
        std::swap(payers_[centre], payers_.back());
        payers_.pop_back();
      }
      count -= centres.size();
    }
  }

  // Tries a centre at the sites near a point that lies that far from `from`, roughly towards `to`.
  void consider(std::size_t centre, const double* from, const double* to, double length,
                double jitter, Move& best) {
    const double apart = sample_.separation(from, to);
    std::vector<double> target(from, from + bounds_.dimension());
    for (std::size_t axis = 0; axis < target.size(); ++axis) {
      target[axis] +=
          (apart > 0 ? (to[axis] - from[axis]) / apart * length : 0) + jitter * (2 * uniform() - 1);
    }
    const std::size_t others = at_stake_.size();
    note_dependants(centre);
    const double before = burden(centre, sample_.sites()[centre]);
    for (const std::uint32_t site : points_.free_sites_near(target.data(), kChoices)) {
      if (sample_.is_open(site)) continue;
      const double change = burden(centre, site) - before;
      if (change < best.change) best = {change, centre, site};
    }
    at_stake_.resize(others);
  }

  // A step in the direction in which its payers pull, if that pays.
  void recentre(std::size_t centre) {
    const double* place = place_of(centre);
    std::vector<double> mean(bounds_.dimension());
    double mass = 0;
    for (const Payer& payer : payers_[centre]) {
      const double apart = std::max(sample_.separation(place, payer.image), sample_.reach() / 50);
      const double stiffness = payer.rate * shape(apart) / apart / apart;
      mass += stiffness;
      for (std::size_t axis = 0; axis < mean.size(); ++axis)
        mean[axis] += stiffness * payer.image[axis];
    }
    if (!std::isnormal(mass)) return;
    for (double& coordinate : mean) coordinate /= mass;
    const double length = 2 * uniform() * sample_.separation(place, mean.data());
    Move best;
    at_stake_.clear();
    consider(centre, place, mean.data(), length, length / 2, best);
    if (best.change < 0) sample_.move(centre, best.site);
  }

  // By the best move of one of its nearest centres, or of a spare one from anywhere.
  void reach_someone(std::size_t spare) {
    const double reach = sample_.reach();
    const std::vector<std::uint32_t>& left_out = sample_.left_out();
    const double* client = sample_.members()[left_out[random_() % left_out.size()]].image;
    at_stake_.clear();
    for (const std::uint32_t index : left_out) {
      const Member& member = sample_.members()[index];
      if (sample_.separation(client, member.image) <= 2 * reach) at_stake_.push_back(&member);
    }
    std::vector<std::pair<double, std::size_t>> near;
    for (std::size_t centre = 0; centre < payers_.size(); ++centre) {
      const double apart = sample_.separation(client, place_of(centre));
      if (apart < 2 * reach) near.emplace_back(apart, centre);
    }
    std::sort(near.begin(), near.end());
    near.resize(std::min(near.size(), kNearCentres));
    Move best;
    for (const auto& [apart, centre] : near) {
      const double depth = 0.1 * reach * uniform() * uniform();
      consider(centre, client, place_of(centre), reach - depth, uniform() * (apart - reach + depth),
               best);
    }
    consider(spare, client, client, 0, reach * uniform() * 0.7, best);
    if (best.change < 0) sample_.move(best.centre, best.site);
  }

  const PointProblem& points_;
  const StopCondition& stop_;
  const CostBounds& bounds_;
  std::size_t stride_;
  CoverSample sample_;
  FloorCurve curve_;
  bool is_count_decided_;
  double unit_ = 0;                         // penalties for a unit of cost
  std::vector<std::vector<Payer>> payers_;  // by centre, as at the start of the round
  std::vector<const Member*> at_stake_;     // those whom the centre in question may win or lose
  std::mt19937_64 random_{stride_};
  Work work_ = 0;
};

}  // namespace

// Left to themselves, sites would cost between a third and a half of the total.
bool is_decided_by_reach(const PointProblem& points, const PointSolution& solution) {
  const std::optional<OpenLimit> limit = points.limit();
  return !(limit && limit->exact) && solution.cost > 2.5 * solution.nearest.cost;
}

bool reaches_everyone(const PointProblem& points, const PointSolution& solution) {
  for (std::size_t k = 0; k < points.lane_count(); ++k) {
    if (is_missed(solution, k)) return false;
  }
  return true;
}

std::optional<PointSolution> cover_clients(const PointProblem& points, PointSolution solution,
                                           const StopCondition& stop) {
  const std::optional<OpenLimit> limit = points.limit();
  const bool fewer_may_pay = !(limit && limit->exact) && solution.cost > solution.nearest.cost;
  Covering covering(points, solution, stop);
  std::optional<PointSolution> best;
  for (std::size_t vain = 0, leap = solution.sites.size();;) {
    const bool is_whole = reaches_everyone(points, solution);
    const std::size_t count = solution.sites.size();
    std::size_t fewer = 0;
    if (is_whole && (!best || solution.cost < best->cost)) {
      leap = std::clamp<std::size_t>(vain < 20 ? 2 * leap : leap / 2, 1, 1 + count / 20);
      if (fewer_may_pay && count > 1) fewer = leap;
      if (fewer > 0 || !best || solution.cost < 0.999 * best->cost) vain = 0;
      best = solution;
    }
    if (vain >= kPatience && best && count + 1 < best->sites.size()) {
      solution = *best;
      fewer = leap = (best->sites.size() - count) / 2;
      vain = 0;
    }
    if (vain >= kPatience || covering.is_spent()) return best;
    vain += !is_whole && covering.reaches_sample() ? 1U : 6U;
    try {
      solution = covering.improve(solution, fewer);
    } catch (const Stopped&) {
      return best;
    }
  }
}

}  // namespace eufl::search
