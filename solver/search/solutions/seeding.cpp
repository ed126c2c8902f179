#include "solver/search/solutions/seeding.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>
#include <utility>

#include "solver/geometry/neighbours.hpp"

namespace eufl::search {
namespace {

using geometry::kLanes;
using geometry::kLeafLanes;
using geometry::lane;

constexpr float kUnserved = 0x1p110F;  // the level of a client without a site
constexpr float kDearest = 0x1p100F;
constexpr std::size_t kLeastHurried = 32;  // a round of fewer sites is quick in any case

class Seeding {
 public:
  Seeding(const geometry::ClientScan& scan, States start)
      : scan_(scan),
        instance_(scan.bounds().instance()),
        states_(std::move(start)),
        levels_{std::vector<geometry::Block>(scan.block_count())},
        unserved_(instance_.client_count()) {
    for (std::size_t k = 0; k < scan.clients().size(); ++k) {
      if (scan.clients()[k] != geometry::kNoPoint) lane(levels_.values, k) = kUnserved;
    }
    levels_ = scan.levels(std::move(levels_.values));
    for (const std::uint32_t site : open_sites(states_)) open({&site, 1});
  }

  Seeds run(const StopCondition& stop) {
    const std::optional<OpenLimit>& limit = instance_.open_limit();
    for (;;) {
      const std::size_t room = (limit ? limit->count : states_.size()) - open_count_;
      const std::size_t quota = std::min(room, 1 + open_count_ / 2);
      const bool is_hurried = unserved_ == 0 && quota > kLeastHurried && stop.reached();
      const std::size_t opened = is_hurried ? open_drawn(quota) : open_best(quota, stop);
      // The last few would take many rounds, and local search finds them sooner.
      if (opened == 0 || (unserved_ == 0 && opened < quota / 32 && !(limit && limit->exact))) break;
    }
    if (limit && limit->exact) fill_up(limit->count);
    const bool binds = limit && (limit->exact || open_count_ == limit->count);
    double cost = 0;
    for (std::size_t k = 0; k < scan_.clients().size(); ++k) {
      cost += lane(levels_.values, k) < kUnserved ? lane(levels_.values, k) : 0;
    }
    // Bids for unserved clients say nothing of the price. Too high a guess does less harm.
    if (unserved_ > 0) price_ = cost / static_cast<double>(open_count_ + 1);
    return {std::move(states_), cost, binds ? price_ / scan_.factor() : 0};
  }

 private:
  struct Bid {
    std::uint32_t site;
    std::size_t reached = 0;  // clients that had no site
    double profit = 0;
  };

  double opening(std::size_t site) const { return std::min<double>(scan_.opening(site), kDearest); }

  void open(std::span<const std::uint32_t> sites) {
    for (const std::uint32_t site : sites) states_[site] = SiteRule::open;
    open_count_ += sites.size();
    scan_.scan(sites, levels_, [&](std::size_t, std::size_t block, const auto& costs, float load) {
      for (std::size_t k = 0; load > 0 && k < kLeafLanes; ++k) {
        float& level = lane(levels_.values, block * kLanes + k);
        if (!(lane(costs, k) < level)) continue;
        unserved_ -= level == kUnserved ? 1U : 0U;
        level = std::min(lane(costs, k), kDearest);
      }
    });
  }

  // The best first.
  std::vector<Bid> bids_of(std::span<const std::uint32_t> sites) const {
    std::vector<Bid> bids;
    for (const std::uint32_t site : sites) bids.push_back({site, 0, -opening(site)});
    scan_.scan(sites, levels_,
               [&](std::size_t index, std::size_t block, const auto& costs, float load) {
                 Bid& bid = bids[index];
                 if (load < kUnserved / 2) {
                   bid.profit += load;
                   return;
                 }
                 for (std::size_t k = 0; k < kLeafLanes; ++k) {
                   const float level = lane(levels_.values, block * kLanes + k);
                   if (!(lane(costs, k) < level)) continue;
                   bid.reached += level == kUnserved ? 1U : 0U;
                   bid.profit += (level == kUnserved ? 0 : double{level}) - lane(costs, k);
                 }
               });
    std::stable_sort(bids.begin(), bids.end(),
                     [&](const Bid& a, const Bid& b) { return merit(a) > merit(b); });
    return bids;
  }

  // While clients lack a site, reaching them comes first, at the least cost for each.
  std::pair<double, double> merit(const Bid& bid) const {
    if (bid.reached == 0) return {0, bid.profit};
    const auto reached = static_cast<double>(bid.reached);
    return {instance_.open_limit() ? reached : 1, bid.profit / reached};
  }

  std::optional<std::uint32_t> free_site_near(std::uint32_t client) {
    if (instance_.clients_are_sites() && states_[client] == SiteRule::free) return client;
    if (!neighbours_) neighbours_.emplace(scan_.bounds());
    neighbours_->grow_to_length(client, 4);
    for (const geometry::Neighbour& near : neighbours_->list(client)) {
      if (states_[near.site] == SiteRule::free) return near.site;
    }
    return std::nullopt;
  }

  // The draws are evenly spaced, so near sites come together and none is missed.
  std::vector<std::uint32_t> draw_sites(std::size_t count) {
    levels_ = scan_.levels(std::move(levels_.values));
    double total = 0;
    for (std::size_t k = 0; k < scan_.clients().size(); ++k) total += lane(levels_.values, k);
    const double spacing = total / static_cast<double>(count);
    double due = spacing * static_cast<double>(random_() % 1024) / 1024;
    std::vector<std::uint32_t> sites;
    for (std::size_t k = 0; spacing > 0 && k < scan_.clients().size(); ++k) {
      due -= lane(levels_.values, k);
      if (due >= 0) continue;
      due -= spacing * std::floor(due / spacing);
      if (const auto site = free_site_near(scan_.clients()[k])) sites.push_back(*site);
    }
    return sites;
  }

  // Opens sites just as they are drawn, if most of a few of them would pay.
  std::size_t open_drawn(std::size_t quota) {
    const std::vector<Bid> bids = bids_of(draw_sites(kLeastHurried));
    if (bids.empty() || bids[bids.size() / 2].profit <= 0) return 0;
    price_ = bids.front().profit;
    std::vector<std::uint32_t> sites = draw_sites(quota);
    std::erase_if(sites, [&](std::uint32_t site) {
      return std::exchange(states_[site], SiteRule::open) == SiteRule::open;
    });
    for (; sites.size() > quota; sites.pop_back()) states_[sites.back()] = SiteRule::free;
    open(sites);
    return sites.size();
  }

  // Passes over the bids that those before them have spoilt.
  std::size_t open_best(std::size_t quota, const StopCondition& stop) {
    const std::vector<Bid> bids = bids_of(draw_sites(stop.reached() ? quota + 2 : 3 * quota + 8));
    price_ = bids.empty() ? 0 : bids.front().profit;
    std::size_t opened = 0;
    for (const Bid& stale : bids) {
      if (opened == quota) break;
      if (states_[stale.site] != SiteRule::free) continue;
      const Bid bid = opened == 0 ? stale : bids_of({&stale.site, 1}).front();
      const double lost = stale.profit - bid.profit;
      const bool pays = bid.profit > 0 && 4 * lost <= stale.profit;
      if (stale.reached > 0 ? 4 * bid.reached < 3 * stale.reached : !pays) continue;
      open({&bid.site, 1});
      ++opened;
    }
    return opened;
  }

  void fill_up(std::size_t count) {
    if (open_count_ >= count) return;
    levels_ = scan_.levels(std::move(levels_.values));
    std::vector<std::uint32_t> sites = free_sites(states_);
    // The cheapest to open are enough to choose from, and are taken from all over.
    std::vector<std::pair<double, std::uint64_t>> keys(states_.size());
    for (const std::uint32_t site : sites) keys[site] = {opening(site), random_()};
    std::sort(sites.begin(), sites.end(), [&](auto a, auto b) { return keys[a] < keys[b]; });
    sites.resize(std::min(sites.size(), 2 * (count - open_count_) + 8));
    const std::vector<Bid> bids = bids_of(sites);
    for (std::size_t k = 0; open_count_ < count; ++k) {
      open({&bids[k].site, 1});
      price_ = bids[k].profit;
    }
  }

  const geometry::ClientScan& scan_;
  const Instance& instance_;
  States states_;
  geometry::Levels levels_;  // what each client pays
  std::size_t unserved_;
  std::size_t open_count_ = 0;
  double price_ = 0;
  std::optional<geometry::NeighbourLists> neighbours_;
  std::mt19937_64 random_{states_.size()};
};

}  // namespace

// Brings the largest of a sample of costs to about 2^40.
double seeding_factor(const CostBounds& bounds) {
  const Instance& instance = bounds.instance();
  double largest = 0;
  const std::size_t stride = instance.client_count() / 1000 + 1;
  for (std::size_t client = 0; client < instance.client_count(); client += stride) {
    const std::size_t site = (7919 * client + 1) % instance.site_count();
    if (instance.has_distance(site, client)) {
      largest = std::max(largest, bounds.estimate(site, client).lower);
    }
  }
  return largest > 0x1p-900 ? std::ldexp(1.0, 40 - std::ilogb(largest)) : 1;
}

Seeds seed_sites(const geometry::ClientScan& scan, States start, const StopCondition& stop) {
  return Seeding(scan, std::move(start)).run(stop);
}

}  // namespace eufl::search
