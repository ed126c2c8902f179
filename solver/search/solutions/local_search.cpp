#include "solver/search/solutions/local_search.hpp"

#include <algorithm>
#include <deque>
#include <limits>
#include <queue>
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

// With this many sites, a price finds better moves than the limit itself allows.
constexpr std::size_t kPricedCount = 30;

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
        open_count_(count_of(start, SiteRule::open)),
        changed_(start.size()),
        work_(problem.arc_count() + 4 * candidate_arcs_.size()) {
    for (std::size_t client = 0; client < problem.client_count(); ++client) {
      const Service fallback = problem.fallback(client);
      const Scaled penalty = fallback.is_horizon() ? plan.horizon_penalty : 1;
      fallbacks_.push_back(static_cast<float>(penalty * fallback.cost));
      served_.push_back(serve(client));
      account(served_.back(), 1);
    }
  }

  // Lets the number of sites stray from the limit, at a price that rises as it does.
  void relax_limit(double price) {
    price_ = price;
    price_step_ = std::abs(price) * std::max(0.005, 3 / static_cast<double>(open_count_));
  }

  void enforce_limit() {
    price_ = price_step_ = 0;
    limit_ = problem_.limit();
    for (const std::uint32_t site : candidates_) note_change(site);
    while (limit_ && open_count_ > limit_->count) flip(best_drop());
    if (limit_ && limit_->exact) fill_up();
  }

  // Under a limit, a move anywhere can make a swap pay that did not before.
  void settle() {
    for (std::size_t pass = 0; pass < (limit_ ? 8 : 1) && (pass == 0 || !flips_.empty()); ++pass) {
      flips_.clear();
      for (const std::uint32_t site : candidates_) enqueue(site);
      descend();
    }
  }

  void descend() {
    // Rounding errors could otherwise send it round in circles.
    std::size_t moves_left = 20 * candidates_.size();
    for (std::size_t count = 1; !queue_.empty(); ++count) {
      const std::uint32_t site = queue_.front();
      queue_.pop_front();
      queued_[site] = 0;
      if (count % 64 == 0 && stop_.reached()) moves_left = 0;
      if (moves_left > 0 && site != pinned_ && try_move(site)) --moves_left;
    }
  }

  // Flips the site, lets the others adapt, and takes it all back unless that paid.
  void kick(std::uint32_t site) {
    flips_.clear();
    change_ = 0;
    pinned_ = site;
    flip(site);
    if (limit_ && open_count_ > limit_->count && best_drop() != kNoSite) flip(best_drop());
    descend();
    pinned_ = kNoSite;
    note_change(site);
    if (change_ <= 0 && (!limit_ || limit_->admits(open_count_))) {
      enqueue(site);
      descend();
      return;
    }
    undoing_ = true;
    for (const std::uint32_t flipped : std::vector(flips_)) flip(flipped);
    undoing_ = false;
  }

  // Those on which this solution and the relaxation disagree are the likeliest to gain by a kick.
  void kick_at_random(const LocalSearchPlan& plan, Work work) {
    std::mt19937_64 random(plan.seed);
    const Work limit = work_ + work;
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

  // What it costs to go from that many sites to one more.
  double surcharge(std::size_t count) const {
    if (price_step_ == 0) return 0;
    const double beyond = static_cast<double>(count) - static_cast<double>(problem_.limit()->count);
    return price_ + price_step_ * (beyond + 0.5);
  }

  void note_change(std::uint32_t site) {
    if (!limit_ || std::exchange(changed_[site], 1) != 0) return;
    changed_sites_.push_back(site);
  }

  // The open site that is missed the least. The heap may hold entries that are out of date.
  std::uint32_t best_drop() {
    if (drops_.size() > 4 * open_count_ + 64) {
      for (; !drops_.empty(); drops_.pop()) note_change(drops_.top().second);
    }
    for (const std::uint32_t site : changed_sites_) {
      changed_[site] = 0;
      if (is_open(site)) drops_.emplace(opening(site) - loss_[site], site);
    }
    changed_sites_.clear();
    for (; !drops_.empty(); drops_.pop()) {
      const auto [saving, site] = drops_.top();
      if (is_open(site) && site != pinned_ && saving == opening(site) - loss_[site]) return site;
    }
    return kNoSite;
  }

  // Adds the best sites one by one. Their profits only fall, so few need a second look.
  void fill_up() {
    std::priority_queue<std::pair<double, std::uint32_t>> profits;
    for (std::size_t k = 0; open_count_ < limit_->count && k < candidates_.size(); ++k) {
      if (!is_open(candidates_[k]))
        profits.emplace(std::numeric_limits<double>::infinity(), candidates_[k]);
    }
    while (open_count_ < limit_->count) {
      const std::uint32_t site = profits.top().second;
      profits.pop();
      const double profit = gain_of_adding(site) - opening(site);
      for (const std::uint32_t other : relieved_) relief_[other] = 0;
      if (profits.empty() || profit >= profits.top().first) {
        flip(site);
      } else {
        profits.emplace(profit, site);
      }
    }
  }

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
    if (served.site == kNoSite) return;
    loss_[served.site] += sign * (double{served.second} - served.first);
    note_change(served.site);
  }

  void enqueue(std::uint32_t site) {
    if (queued_[site] != 0) return;
    queued_[site] = 1;
    queue_.push_back(site);
  }

  void flip(std::uint32_t site) {
    change_ += is_open(site) ? -opening(site) - surcharge(--open_count_)
                             : opening(site) + surcharge(open_count_++);
    note_change(site);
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
    const double least_profit = 0x1p-30 * (opening(site) + std::abs(price_)) + 1;
    if (is_open(site)) {
      if (limit_ && limit_->exact) return false;
      if (opening(site) + surcharge(open_count_ - 1) - loss_[site] < least_profit) return false;
      flip(site);
      return true;
    }
    const double profit = gain_of_adding(site) - opening(site);
    double saving = -surcharge(open_count_);
    std::uint32_t dropped = kNoSite;
    if (limit_ && open_count_ >= limit_->count) {
      dropped = best_drop();
      saving = dropped == kNoSite ? -std::numeric_limits<double>::infinity()
                                  : opening(dropped) - loss_[dropped];
    }
    for (const std::uint32_t other : relieved_) {
      const double candidate = opening(other) - loss_[other] + std::exchange(relief_[other], 0);
      if (candidate <= saving || other == pinned_) continue;
      saving = candidate;
      dropped = other;
    }
    if (profit + saving < least_profit + 0x1p-30 * std::abs(saving)) return false;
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

  std::size_t open_count_;
  double price_ = 0;
  double price_step_ = 0;
  std::optional<OpenLimit> limit_;  // once it is enforced
  std::priority_queue<std::pair<double, std::uint32_t>> drops_;
  std::vector<std::uint8_t> changed_;  // by site: whether the heap lacks its present saving
  std::vector<std::uint32_t> changed_sites_;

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
  const auto price =
      static_cast<Scaled>(std::clamp(plan.price, 0.0, static_cast<double>(kCeiling)));
  std::vector<std::uint32_t> sites;
  for (std::uint32_t site = 0; site < solution.size(); ++site) {
    const bool nearly_paid =
        plan.reduced_costs[site] <= std::min(plan.gap, (problem.opening(site) + price) / divisor);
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
  const bool priced = problem.limit() && problem.limit()->count >= kPricedCount && plan.price > 0;
  if (priced) {
    search.relax_limit(plan.price);
    search.settle();
    search.kick_at_random(plan, plan.kick_work);
  }
  search.enforce_limit();
  search.settle();
  search.kick_at_random(plan, priced ? 0 : plan.kick_work);
  work += search.work();
  return search.solution();
}

}  // namespace eufl::search
