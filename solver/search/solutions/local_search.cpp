#include "solver/search/solutions/local_search.hpp"

#include <algorithm>
#include <deque>
#include <limits>
#include <random>
#include <utility>

namespace eufl::search {
namespace {

constexpr std::uint32_t kNoSite = std::numeric_limits<std::uint32_t>::max();

// A client's two cheapest services.
struct Served {
  float first;
  float second;
  std::uint32_t site;
};

class LocalSearch {
 public:
  LocalSearch(const ReducedProblem& problem, const States& start, const LocalSearchPlan& plan,
              const StopCondition& stop)
      : problem_(problem),
        stop_(stop),
        states_(start),
        candidates_(candidate_sites(problem, start, plan)),
        candidate_arcs_(problem, candidates_),
        queued_(start.size()),
        loss_(start.size()),
        relief_(start.size()),
        work_(problem.arc_count() + 4 * candidate_arcs_.size()) {
    for (const std::uint32_t site : candidates_) enqueue(site);
    for (std::size_t client = 0; client < problem.client_count(); ++client) {
      const Service fallback = problem.fallback(client);
      const Scaled penalty = fallback.is_horizon() ? plan.horizon_penalty : 1;
      fallbacks_.push_back(static_cast<float>(penalty * fallback.cost));
      served_.push_back(serve(client));
      account(served_.back(), 1);
    }
  }

  void descend() {
    // Rounding errors could otherwise send it round in circles.
    std::size_t moves_left = 20 * candidates_.size();
    for (std::size_t count = 1; !queue_.empty(); ++count) {
      const std::uint32_t site = queue_.front();
      queue_.pop_front();
      queued_[site] = 0;
      if (count % 1024 == 0 && stop_.reached()) moves_left = 0;
      if (moves_left > 0 && site != pinned_ && try_move(site)) --moves_left;
    }
  }

  // Flips the site, lets the others adapt, and takes it all back unless that paid.
  void kick(std::uint32_t site) {
    flips_.clear();
    change_ = 0;
    pinned_ = site;
    flip(site);
    descend();
    pinned_ = kNoSite;
    if (change_ <= 0) {
      enqueue(site);
      descend();
      return;
    }
    undoing_ = true;
    for (const std::uint32_t flipped : std::vector(flips_)) flip(flipped);
    undoing_ = false;
  }

  // Those on which this solution and the relaxation disagree are the likeliest to gain by a kick.
  void kick_at_random(const LocalSearchPlan& plan) {
    std::mt19937_64 random(plan.seed);
    const Work limit = work_ + plan.kick_work;
    while (work_ < limit && !candidates_.empty() && !stop_.reached()) {
      const std::uint32_t site = candidates_[random() % candidates_.size()];
      const float doubt = is_open(site) ? 1 - plan.openings[site] : plan.openings[site];
      work_ += 50;
      if (static_cast<float>(random() % 1024) < 1024 * doubt + 8) kick(site);
    }
  }

  const States& solution() const { return states_; }
  Work work() const { return work_; }

 private:
  bool is_open(std::size_t site) const { return states_[site] == SiteRule::open; }
  double opening(std::size_t site) const { return static_cast<double>(problem_.opening(site)); }

  Served serve(std::size_t client) const {
    Served served{fallbacks_[client], fallbacks_[client], kNoSite};
    for (const CandidateArc& arc : candidate_arcs_.sites_of(client)) {
      if (!is_open(arc.other)) continue;
      if (served.site != kNoSite) return {served.first, arc.cost, served.site};
      served = {arc.cost, served.second, arc.other};
    }
    return served;
  }

  void account(const Served& served, double sign) {
    change_ += sign * served.first;
    if (served.site != kNoSite) loss_[served.site] += sign * (double{served.second} - served.first);
  }

  void enqueue(std::uint32_t site) {
    if (queued_[site] != 0) return;
    queued_[site] = 1;
    queue_.push_back(site);
  }

  void flip(std::uint32_t site) {
    change_ += is_open(site) ? -opening(site) : opening(site);
    states_[site] = is_open(site) ? SiteRule::closed : SiteRule::open;
    flips_.push_back(site);
    for (const CandidateArc& arc : candidate_arcs_.clients_of(site)) {
      Served& served = served_[arc.other];
      if (arc.cost > served.second) continue;
      const Served before = std::exchange(served, serve(arc.other));
      account(before, -1);
      account(served, 1);
      work_ += 20 + candidate_arcs_.sites_of(arc.other).size();
      if (undoing_) continue;
      if (served.site != kNoSite) enqueue(served.site);
      if (before.first == served.first) continue;
      for (const CandidateArc& near : candidate_arcs_.sites_of(arc.other)) {
        if (near.cost > std::max(before.first, served.first)) break;
        enqueue(near.other);
      }
    }
  }

  // Drops an open site, or adds a closed one, alone or in place of another, if that pays.
  bool try_move(std::uint32_t site) {
    const double least_profit = 0x1p-30 * opening(site) + 1;
    if (is_open(site)) {
      if (opening(site) - loss_[site] < least_profit) return false;
      flip(site);
      return true;
    }
    const double profit = gain_of_adding(site) - opening(site);
    double saving = 0;
    std::uint32_t dropped = kNoSite;
    for (const std::uint32_t other : relieved_) {
      const double candidate = opening(other) - loss_[other] + std::exchange(relief_[other], 0);
      if (candidate <= saving || other == pinned_) continue;
      saving = candidate;
      dropped = other;
    }
    if (profit + saving < least_profit) return false;
    flip(site);
    if (dropped != kNoSite) flip(dropped);
    return true;
  }

  // Also notes by how much the new site would lessen the loss from dropping each open one.
  double gain_of_adding(std::uint32_t site) {
    double gain = 0;
    relieved_.clear();
    for (const CandidateArc& arc : candidate_arcs_.clients_of(site)) {
      const Served& served = served_[arc.other];
      gain += std::max(0.0, double{served.first} - arc.cost);
      const double relief = double{served.second} - std::max(arc.cost, served.first);
      if (relief <= 0) continue;
      if (relief_[served.site] == 0) relieved_.push_back(served.site);
      relief_[served.site] += relief;
    }
    work_ += 20 + 4 * candidate_arcs_.clients_of(site).size();
    return gain;
  }

  const ReducedProblem& problem_;
  const StopCondition& stop_;
  States states_;
  std::vector<std::uint32_t> candidates_;
  CandidateArcs candidate_arcs_;
  std::vector<float> fallbacks_;
  std::vector<Served> served_;

  std::deque<std::uint32_t> queue_;
  std::vector<std::uint8_t> queued_;
  std::vector<double> loss_;  // by open site: what its clients would pay more without it
  std::vector<double> relief_;
  std::vector<std::uint32_t> relieved_;

  std::vector<std::uint32_t> flips_;  // since the kick
  double change_ = 0;                 // of the cost, since the kick
  std::uint32_t pinned_ = kNoSite;
  bool undoing_ = false;
  Work work_;
};

}  // namespace

std::vector<std::uint32_t> candidate_sites(const ReducedProblem& problem, const States& solution,
                                           const LocalSearchPlan& plan) {
  // In a large problem, many sites are near copies of better ones.
  const Scaled divisor = problem.arc_count() > 1'000'000 ? 100 : 5;
  std::vector<std::uint32_t> sites;
  for (std::uint32_t site = 0; site < solution.size(); ++site) {
    const bool nearly_paid =
        plan.reduced_costs[site] <= std::min(plan.gap, problem.opening(site) / divisor);
    if (solution[site] == SiteRule::open || plan.openings[site] > 0 || nearly_paid) {
      sites.push_back(site);
    }
  }
  std::stable_sort(sites.begin(), sites.end(),
                   [&](auto a, auto b) { return plan.openings[a] > plan.openings[b]; });
  return sites;
}

States search_locally(const ReducedProblem& problem, const States& start,
                      const LocalSearchPlan& plan, const StopCondition& stop, Work& work) {
  LocalSearch search(problem, start, plan, stop);
  search.descend();
  search.kick_at_random(plan);
  work += search.work();
  return search.solution();
}

States round_openings(States states, std::span<const float> openings) {
  for (std::size_t site = 0; site < states.size(); ++site) {
    if (states[site] != SiteRule::free) continue;
    states[site] = openings[site] > 0.5F ? SiteRule::open : SiteRule::closed;
  }
  return states;
}

}  // namespace eufl::search
